"""Which n-grams exist: one sorted layer per order.

An n-gram is a row of its layer. Its context, the same words without the last, is a row of the
layer below; its suffix, the same words without the first, is another. -1 stands for no row.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of, owners

_EMPTY = 0xFFFFFFFF
_FEW = 200  # Up to this many look-ups, bisecting one at a time beats NumPy's overhead.
_STRAGGLERS = 16  # So it does for the last few long probes of a batch.


class Layer:
    """The n-grams after context c are rows `offsets[c]:offsets[c + 1]`, sorted by last word."""

    def __init__(self, offsets: Array, words: Array, slots: Array | None = None) -> None:
        self.offsets = offsets
        self.words = words
        # Kept when known, to save looking them up.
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
        sizes = np.bincount(contexts, minlength=context_count)
        return cls(offsets_of(sizes), words.astype(np.uint32))

    def __len__(self) -> int:
        return len(self.words)

    @property
    def context_count(self) -> int:
        return len(self.offsets) - 1

    def contexts(self) -> Array:
        return owners(self.offsets)

    def subset(self, kept_contexts: Array, kept: Array) -> "Layer":
        contexts = (np.cumsum(kept_contexts) - 1)[self.contexts()[kept]]
        return Layer.of(contexts, self.words[kept], int(kept_contexts.sum()))

    def rows(self, context: int) -> slice:
        return slice(int(self.offsets[context]), int(self.offsets[context + 1]))

    def pieces(self, size: int = 1 << 16) -> Iterator[tuple[slice, slice, Array]]:
        """Runs of whole contexts that fit the CPU cache.

        Each is the contexts, their rows, and for each row its context's place in the run.
        """
        cuts = np.searchsorted(self.offsets, np.arange(size, len(self), size, dtype=np.uint32))
        for first, last in pairwise(sorted({0, *cuts.tolist(), self.context_count})):
            offsets = self.offsets[first : last + 1]
            yield slice(first, last), slice(int(offsets[0]), int(offsets[-1])), owners(offsets)

    @cached_property
    def slots(self) -> Array:
        """A linear-probing hash index in which each context owns two slots per n-gram."""
        parts, filled = [], 0
        for contexts, rows, local in self.pieces():
            if len(local) == 0:
                continue
            context = local + contexts.start
            start, end = self.offsets[context], self.offsets[context + 1]
            packed = _home(self.words[rows], start, end) - 2 * rows.start << 31
            rank = np.arange(len(local))
            packed |= rank
            packed.sort()
            homes = np.maximum((packed >> 31) + (2 * rows.start - filled), 0)
            places = np.maximum.accumulate(homes - rank) + rank
            part = np.full(places[-1] + 1, _EMPTY, np.uint32)
            part[places] = (packed & 0x7FFFFFFF) + rows.start
            parts.append(part)
            filled += len(part)
        parts.append(np.full(max(2 * len(self) - filled, 0) + 1, _EMPTY, np.uint32))
        return np.concatenate(parts)

    @cached_property
    def _views(self) -> tuple[Sequence[int], Sequence[int]]:
        return _as_numbers(self.offsets), _as_numbers(self.words)

    def find_one(self, context: int, word: int) -> int:
        if context < 0:
            return -1
        offsets, words = self._views
        end = offsets[context + 1]
        row = bisect_left(words, word, offsets[context], end)
        return row if row < end and words[row] == word else -1

    def find(self, contexts: Array, words: Array) -> Array:
        """The row of each word after its context."""
        if len(words) <= _FEW:
            return np.array(list(map(self.find_one, contexts.tolist(), words.tolist())), np.int64)
        found = np.full(len(words), -1, np.int64)
        # Context -1 reads the last offset and then the first: an empty range.
        start, end = self.offsets.take(contexts), self.offsets.take(contexts + 1)
        todo = np.flatnonzero(end > start)
        start, end, wanted = start.take(todo), end.take(todo), words.take(todo).astype(np.uint32)
        slot = _home(wanted, start, end)
        while len(todo) > _STRAGGLERS:
            row = self.slots.take(slot)
            more = row < end  # Slots are in row order by context, so a later row ends the search.
            hit = self.words.take(row, mode="clip") == wanted
            hit &= more
            hit &= row >= start
            hits = np.flatnonzero(hit)
            found[todo.take(hits)] = row.take(hits)
            rest = np.flatnonzero(more ^ hit)
            todo, start, end = todo.take(rest), start.take(rest), end.take(rest)
            wanted, slot = wanted.take(rest), slot.take(rest) + 1
        found[todo] = list(map(self.find_one, contexts[todo].tolist(), wanted.tolist()))
        return found


def _as_numbers(array: Array) -> Sequence[int]:
    return array.data.cast("B").cast("H" if array.itemsize == 2 else "I") if len(array) else []


def _home(words: Array, start: Array, end: Array) -> Array:
    home: Array = (words * np.uint32(0x9E3779B1)).astype(np.int64)
    home *= end - start
    home >>= 31
    home += start
    home += start
    return home


def find_row(layers: Sequence[Layer], words: Sequence[int]) -> int:
    """The row of one n-gram in its layer. The empty n-gram is row 0."""
    row = 0
    for layer, word in zip(layers, words, strict=False):
        row = layer.find_one(row, word)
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
    if below.context_count == 1 and len(below) and below.words[-1] == len(below) - 1:
        return layer.words.astype(np.int32)  # A unigram's row is its word.
    result = np.empty(len(layer), np.int32)
    for contexts, rows, local in layer.pieces():
        result[rows] = below.find(suffixes_below[contexts].take(local), layer.words[rows])
    return result


def suffix_links(layers: Sequence[Layer]) -> list[Array]:
    links = [np.zeros(len(layers[0]), np.int32)]
    for below, layer in pairwise(layers):
        links.append(suffixes_of(layer, below, links[-1]))
    return links


def spell_out(layers: Sequence[Layer], rows: Array) -> Array:
    """The words of rows of the last layer, an n-gram to a line."""
    columns = []
    for layer in reversed(layers):
        columns.append(layer.words[rows].astype(np.int64))
        rows = np.searchsorted(layer.offsets, rows.astype(np.uint32), "right") - 1
    return np.stack(columns[::-1], axis=1)
