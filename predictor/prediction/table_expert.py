"""A model's smoothed component, as an expert of the mixture."""

from functools import lru_cache

from predictor.hooks import UNK, Estimate, Expert, Probe
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.table import BackOffPath, Table

# So many words follow "the" or a comma that listing them is most of a keystroke. The whole
# distribution after such a word is kept, for a few of them.
_MANY_FOLLOWERS = 8000
_MOST_KEPT = 32


class TableExpert(Expert):
    """Answers from a table. It reads a new word as <unk>, and never predicts it."""

    def __init__(self, table: Table, lexicon: Lexicon) -> None:
        self.table = table
        self._lexicon = lexicon
        self._after_word = lru_cache(_MOST_KEPT)(lambda word: table.distribution([word]))

    def predict(self, document: Array) -> Estimate:
        return Estimate(self.table.distribution(self._history(document)))

    def score(self, document: Array, probe: Probe) -> Estimate:
        known = self._lexicon.known(probe.words)
        return Estimate(self.table.probabilities(known) * (known == probe.words))

    def score_together(self, documents: Array, starts: Array, probe: Probe) -> Estimate:
        return self.score(documents, probe)  # It reads only the probe's own runs.

    def path(self, document: Array) -> BackOffPath:
        """What `predict` gives, before it is written out for every word."""
        path = self.table.path(self._history(document))
        if not path.contexts:
            return path
        *longer, shortest = path.contexts
        followers = shortest.followers.stop - shortest.followers.start
        if shortest.length == 1 and followers > _MANY_FOLLOWERS:
            return BackOffPath(self.table, longer, self._after_word(shortest.row), shortest.scale)
        return path

    def _history(self, document: Array) -> list[int]:
        """The last few words, as the table reads them."""
        size = len(self.table.layers[0])
        return [word if word < size else UNK for word in document[-self.table.order :].tolist()]
