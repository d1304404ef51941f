"""The models that say how well a word fits among its neighbours."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.prediction.engine import Engine
from predictor.prediction.probes import log_probabilities
from predictor.spelling.ranking.cloze import Cloze


class ContextModels:
    """`table` is the component with the most n-grams. The rows are those of the experts."""

    def __init__(self, engine: Engine, cloze: Cloze | None) -> None:
        self.mixture = engine.mixture
        self.vocabulary = engine.model.vocabulary
        self.cloze = cloze
        largest = max(engine.tables, key=lambda name: sum(engine.model.sizes[name]))
        self.table = engine.tables[largest]
        self.table_row = list(engine.tables).index(largest)
        has_plugins = len(engine.mixture.experts) > len(engine.tables)
        self.plugin_rows = slice(len(engine.tables) if has_plugins else 0, None)
        self.log_frequency = np.log(self.vocabulary.frequency + 1e-9)
        self.log_frequency[UNK] = -25
        self.log_frequency[BOS] = 0

    def log_bigram(self, previous: Array, words: Array) -> Array:
        """Log P(word | previous word)"""
        return log_probabilities(self.table.bigram_probabilities(previous, words), words)
