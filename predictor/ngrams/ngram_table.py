"""A smoothed n-gram model for a plugin's own use, over words or any other numbered symbols."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from predictor.ngrams import hash_index
from predictor.ngrams.arrays import Array
from predictor.ngrams.counts import Level
from predictor.ngrams.smoothing import SupportsShares, smooth
from predictor.ngrams.storage import cache, table_arrays
from predictor.ngrams.storage.container import Container, Section, prefixed
from predictor.ngrams.table import Table
from predictor.ngrams.trie import Layer
from predictor.ngrams.vocabulary import SPECIAL, Vocabulary

_WORTH_QUANTIZING = 500_000  # N-grams. With fewer, the codebooks cost more than they save.
_WORTH_CACHING = 200_000  # Fewer are indexed in a moment.


class NgramTable:
    """The table that `trained` gave under `name`. `data` is `Setup.data`.

    Symbols are numbered from 0, and the first three are UNK, BOS and EOS.
    """

    def __init__(self, data: Mapping[str, Array], name: str) -> None:
        self._data = data
        self._name = name
        self._table = table_arrays.from_arrays(Section(data, name))

    @staticmethod
    def trained(
        name: str, counts: Sequence[Level], smoother: SupportsShares, *, closed: bool = False
    ) -> dict[str, Array]:
        """Arrays for `Mixin.train` to return, from what `TrainingText.count` gave.

        Their names start with `name` and a slash. A `closed` table gives UNK no probability.
        """
        size = len(counts[0].layer)
        symbols = {str(number): 1 for number in range(len(SPECIAL), size)}
        vocabulary = Vocabulary.of_forms(symbols, verbatim=True, closed=closed)
        table = smooth(counts, vocabulary, smoother.shares, set())
        if sum(map(len, table.layers)) > _WORTH_QUANTIZING:
            table = table.quantized(16)
        arrays = {}
        for key, array in table_arrays.to_arrays(table, ready=True).items():
            if key.endswith("/words") and size <= 1 << 16:
                arrays[key] = array.astype(np.uint16)
            elif not key.endswith("/slots"):  # The hash index belongs in the cache.
                arrays[key] = array
        return prefixed(name, arrays)

    @property
    def order(self) -> int:
        return self._table.order

    def distribution(self, history: Sequence[int]) -> Array:
        """The probability of every symbol after `history`: (symbols,)."""
        return self._table.distribution(history)

    def probabilities(self, symbols: Array) -> Array:
        """The probability of each symbol after those before it. GAP and BOS start afresh."""
        return self._indexed.probabilities(symbols)

    @cached_property
    def _indexed(self) -> Table:
        """The table, with the hash index that batches need mapped from the cache if it can be."""
        layers = {str(order): layer for order, layer in enumerate(self._table.layers[1:], 2)}
        is_large = sum(map(len, layers.values())) > _WORTH_CACHING
        if is_large and isinstance(self._data, Container | Section) and self._data.identity:
            inputs = [self._data.identity, self._name.encode()]
            key = cache.key_of(inputs, [Layer, hash_index, NgramTable])
            slots = cache.mapped("index", key, lambda: {n: layers[n].slots for n in layers})
            for order, layer in layers.items():
                layer.slots = slots[order]
        return self._table
