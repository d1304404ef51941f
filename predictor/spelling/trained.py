"""The parts of the corrector that were trained for one language model's vocabulary."""

from collections.abc import Mapping
from typing import NamedTuple

from predictor import paths
from predictor.ngrams.arrays import Array
from predictor.ngrams.model import Model
from predictor.ngrams.storage.container import Section
from predictor.spelling.ranking import cloze, ranker


class Trained(NamedTuple):
    ranker: ranker.Classifier | ranker.NoisyChannel
    cloze: cloze.Cloze | None
    candidates: Mapping[str, Array]  # Those of the common words, found beforehand.


def trained_for(model: Model) -> Trained:
    """The English model's, for it and for those made from it. Others get a plain noisy channel.

    A model made from the English one carries a copy of the ranker of its day, whose features may
    have changed since. Its words keep their numbers, so today's parts serve in place of that copy.
    """
    english = _english_behind(model)
    if english is None:
        return Trained(ranker.NoisyChannel(), None, {})
    trees = english.plugin_data(ranker.NAME)
    size = len(model.vocabulary)
    # Words that were added since would be missing from the lists.
    candidates = Section(trees, "candidates") if size == len(english.vocabulary) else {}
    network = cloze.Cloze(english.plugin_data(cloze.NAME), size)
    return Trained(ranker.Classifier(trees), network, candidates)


def _english_behind(model: Model) -> Model | None:
    if model.path == paths.DEFAULT_MODEL:
        return model
    if not model.plugin_data(ranker.NAME):
        return None
    english = Model.load(paths.DEFAULT_MODEL)
    keys = english.vocabulary.keys
    return english if model.vocabulary.keys[: len(keys)] == keys else None
