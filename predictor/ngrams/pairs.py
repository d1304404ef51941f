"""A sparse table of numbers, by context and word."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from predictor.ngrams.arrays import Array, run_starts
from predictor.ngrams.trie import Layer


class Pairs:
    """A context is any whole number. A negative one, or one not in the table, has no words."""

    def __init__(self, contexts: Array, layer: Layer, values: Array) -> None:
        self._contexts = contexts  # The distinct ones, in order: the contexts of `layer`.
        self._layer = layer
        self._values = values  # By the rows of `layer`.

    @classmethod
    def summing(cls, contexts: Array, words: Array, values: Array | float = 1.0) -> "Pairs":
        """The values of a pair that occurs more than once are added up."""
        kept = contexts >= 0
        distinct, rows = np.unique(contexts[kept].astype(np.int64), return_inverse=True)
        pairs, place = np.unique(rows << 32 | words[kept], return_inverse=True)
        sums = np.bincount(place, np.broadcast_to(values, kept.shape)[kept], len(pairs))
        layer = Layer.of(pairs >> 32, pairs & 0xFFFFFFFF, len(distinct))
        return cls(distinct, layer, sums.astype(np.float32))

    def entries(self) -> tuple[Array, Array, Array]:
        """Contexts, words and values, in order."""
        layer = self._layer
        return self._contexts[layer.contexts()], layer.words.astype(np.int64), self._values

    def after(self, context: int) -> tuple[Array, Array]:
        """The words that the context has, and their values."""
        row = int(self._contexts.searchsorted(context))
        found = row < len(self._contexts) and self._contexts[row] == context
        rows = self._layer.rows(row) if found else slice(0)
        return self._layer.words[rows], self._values[rows]

    def values(self, contexts: Array, words: Array) -> Array:
        """The value of each pair, or 0 for one that is not there."""
        if not len(self._values):
            return np.zeros(len(words))
        rows = self._layer.find(np.where(words < 0, -1, self._rows(contexts)), words)
        return np.where(rows < 0, 0.0, self._values[rows])

    def totals(self, contexts: Array) -> Array:
        return self._totals[self._rows(contexts)]

    @cached_property
    def _totals(self) -> Array:
        starts = np.flatnonzero(run_starts(self._layer.contexts()))
        return np.append(np.add.reduceat(self._values, starts, dtype=np.float64), 0)

    def _rows(self, contexts: Array) -> Array:
        if not len(self._contexts):
            return np.full(len(contexts), -1)
        rows = self._contexts.searchsorted(contexts)
        return np.where(self._contexts.take(rows, mode="clip") == contexts, rows, -1)

    def to_arrays(self) -> dict[str, Array]:
        return {
            "contexts": self._contexts,
            "offsets": self._layer.offsets,
            "words": self._layer.words,
            "values": self._values,
        }

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Pairs":
        return cls(arrays["contexts"], Layer(arrays["offsets"], arrays["words"]), arrays["values"])
