"""Which n-grams exist: one sorted layer per order.

An n-gram is a row of its layer. Its context, the same words without the last, is a row of the
layer below; its suffix, the same words without the first, is another. -1 stands for no row.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from predictor.ngrams import hash_index
from predictor.ngrams.arrays import Array, offsets_of, owners

_FEW = 200  # Up to this many look-ups, bisecting one at a time beats NumPy's overhead.


class Layer:
    """The n-grams after context c are rows `offsets[c]:offsets[c + 1]`, sorted by last word."""

    def __init__(self, offsets: Array, words: Array, slots: Array | None = None) -> None:
        self.offsets = offsets  # (contexts + 1,)
        self.words = words  # (rows,)
        # For each row, its suffix's row in the layer below. Kept when known, to save a search.
        self.suffixes: Array | None = None
        if slots is not None:
            self.slots = slots

    @classmethod
    def unigrams(cls, size: int) -> "Layer":
        layer = cls(np.array([0, size], np.uint32), np.arange(size, dtype=np.uint32))
        layer.suffixes = np.zeros(size, np.int32)
        return layer

    @classmethod
    def of(cls, contexts: Array, words: Array, context_count: int) -> "Layer":
        """From each n-gram's context and last word, which are already in order."""
        sizes = np.bincount(contexts, minlength=context_count)
        return cls(offsets_of(sizes), words.astype(np.uint32))

    def __len__(self) -> int:
        return len(self.words)

    @property
    def context_count(self) -> int:
        return len(self.offsets) - 1

    def contexts(self) -> Array:
        """The context of each row."""
        return owners(self.offsets)

    def subset(self, kept_contexts: Array, kept: Array) -> "Layer":
        """Only the `kept` rows, below which only the `kept_contexts` stay. Both are masks."""
        new_numbers = np.cumsum(kept_contexts) - 1
        contexts = new_numbers[self.contexts()[kept]]
        return Layer.of(contexts, self.words[kept], int(kept_contexts.sum()))

    def rows(self, context: int) -> slice:
        offsets, _ = self._views
        return slice(offsets[context], offsets[context + 1])

    def pieces(self, size: int = 1 << 16) -> Iterator[tuple[slice, slice, Array]]:
        """Runs of whole contexts that fit the CPU cache.

        Each is the contexts, their rows, and for each row its context's place in the run.
        """
        cut_rows = np.arange(size, len(self), size, dtype=np.uint32)
        cuts = np.searchsorted(self.offsets, cut_rows).tolist()
        for first, last in pairwise(sorted({0, *cuts, self.context_count})):
            offsets = self.offsets[first : last + 1]
            rows = slice(int(offsets[0]), int(offsets[-1]))
            yield slice(first, last), rows, owners(offsets)

    @cached_property
    def slots(self) -> Array:
        """The hash index, which only large batches need."""
        return hash_index.build(self._home_slots(), len(self))

    def _home_slots(self) -> Iterator[tuple[slice, Array]]:
        for contexts, rows, local in self.pieces():
            if len(local):
                context = local + contexts.start
                starts = self.offsets[context]
                ends = self.offsets[context + 1]
                yield rows, hash_index.home_slots(self.words[rows], starts, ends)

    @cached_property
    def _views(self) -> tuple[Sequence[int], Sequence[int]]:
        return _as_numbers(self.offsets), _as_numbers(self.words)

    def find_one(self, context: int, word: int) -> int:
        """The row of a word after a context."""
        if context < 0:
            return -1
        offsets, words = self._views
        end = offsets[context + 1]
        row = bisect_left(words, word, offsets[context], end)
        return row if row < end and words[row] == word else -1

    def find(self, contexts: Array, words: Array) -> Array:
        """The row of each word after its context."""
        if len(words) <= _FEW:
            return self._find_singly(contexts, words)
        starts, ends = self._ranges(contexts)
        found, unfinished = hash_index.probe(self.slots, self.words, words, starts, ends)
        found[unfinished] = self._find_singly(contexts[unfinished], words[unfinished])
        return found

    def bisect(self, contexts: Array, words: Array) -> Array:
        """As `find`, without the hash index: slower, but it reads half as much memory."""
        found = np.full(len(words), -1, np.int64)
        starts, ends = self._ranges(contexts)
        places = np.flatnonzero(ends > starts)
        wanted = words[places]
        # Each search narrows to the last row whose word is not past the wanted one.
        rows = starts[places].astype(np.int64)
        sizes = ends[places] - rows
        for _ in range(int(sizes.max(initial=0)).bit_length()):
            halves = sizes // 2
            is_past = self.words.take(rows + halves) > wanted
            rows += np.where(is_past, 0, halves)
            sizes -= halves
        is_hit = self.words.take(rows) == wanted
        found[places[is_hit]] = rows[is_hit]
        return found

    def _ranges(self, contexts: Array) -> tuple[Array, Array]:
        """The rows of each context. -1 reads the last offset and then the first: no rows."""
        return self.offsets.take(contexts), self.offsets.take(contexts + 1)

    def _find_singly(self, contexts: Array, words: Array) -> Array:
        rows = map(self.find_one, contexts.tolist(), words.tolist())
        return np.fromiter(rows, np.int64, len(words))


def _as_numbers(array: Array) -> Sequence[int]:
    """A memory view, one item of which is read far faster than one of an array."""
    if len(array) == 0:
        return []
    if array.itemsize == 2:
        return array.data.cast("B").cast("H")
    return array.data.cast("B").cast("I")


def find_row(layers: Sequence[Layer], words: Sequence[int]) -> int:
    """The row of one n-gram in its layer. The empty n-gram is row 0."""
    row = words[0] if words else 0  # A unigram's row is its word.
    if row >= len(layers[0]):
        return -1
    for n in range(1, len(words)):
        row = layers[n].find_one(row, words[n])
    return row


def rows_starting_with(layers: Sequence[Layer], word: int) -> slice:
    """The rows of the last layer whose first word is `word`."""
    start, stop = word, word + 1
    for layer in layers[1:]:
        start, stop = int(layer.offsets[start]), int(layer.offsets[stop])
    return slice(start, stop)


def suffixes_of(layer: Layer, below: Layer, suffixes_below: Array) -> Array:
    """The row in `below` of each n-gram's suffix."""
    if layer.suffixes is not None:
        return layer.suffixes
    is_unigrams = below.context_count == 1 and len(below) and below.words[-1] == len(below) - 1
    if is_unigrams:
        return layer.words.astype(np.int32)  # A unigram's row is its word.
    result = np.empty(len(layer), np.int32)
    for contexts, rows, local in layer.pieces():
        shorter_contexts = suffixes_below[contexts].take(local)
        result[rows] = below.find(shorter_contexts, layer.words[rows])
    return result


def suffix_links(layers: Sequence[Layer]) -> list[Array]:
    """For each layer, the row of each n-gram's suffix."""
    links = [np.zeros(len(layers[0]), np.int32)]
    for below, layer in pairwise(layers):
        links.append(suffixes_of(layer, below, links[-1]))
    return links


def spell_out(layers: Sequence[Layer], rows: Array) -> Array:
    """The words of rows of the last layer: (rows, order)."""
    columns = []
    for layer in reversed(layers):
        columns.append(layer.words[rows].astype(np.int64))
        rows = np.searchsorted(layer.offsets, rows.astype(np.uint32), "right") - 1
    return np.stack(columns[::-1], axis=1)
