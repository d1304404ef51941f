"""The back-off table that every smoother reduces to, and the two questions it answers."""

import mmap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from predictor.ngrams import quantized
from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.quantized import Column, Quantized
from predictor.ngrams.trie import Layer, find_row
from predictor.ngrams.vocabulary import BOS

GAP = -1  # In a run of word numbers: what follows has no history.
NEGLIGIBLE_MASS = 1e-9  # With less left in the lower order, there is nothing to back off to.
_BATCH = 1 << 15  # Small enough for the intermediate arrays to stay in the CPU cache.


class Match(NamedTuple):
    """At one order, for each word: its context's row in the layer below, and its own row, or -1."""

    contexts: Array
    rows: Array


@dataclass(eq=False, repr=False)
class Table:
    """P(w | h) is `probability` if the n-gram hw is listed, else `backoff`(h) × P(w | shorter h).

    Both lists have an array per order: `probability` by the layer's rows, `backoff` by its
    contexts. Each array ends in a spare 1, which is what row -1 reads.
    """

    layers: list[Layer]
    probability: list[Column]
    backoff: list[Column]
    # For a little work, which would otherwise map nearly the whole table just to read it once:
    # batches use no hash index, and let go of each layer when they have read it.
    low_memory: bool = False

    @property
    def order(self) -> int:
        return len(self.layers)

    @property
    def nbytes(self) -> int:
        """The size of what suggesting reads."""
        structure = sum(layer.offsets.nbytes + layer.words.nbytes for layer in self.layers)
        return structure + sum(column.nbytes for column in self.probability + self.backoff)

    def check(self) -> None:
        """Raise ValueError if the arrays cannot belong together."""
        for n, layer in enumerate(self.layers):
            if layer.words.dtype.kind != "u" or layer.words.max(initial=0) >= len(self.layers[0]):
                raise ValueError("a word is not in the vocabulary")
            quantized.check(self.probability[n], len(layer) + 1)
            quantized.check(self.backoff[n], layer.context_count + 1)

    def distribution(self, history: Sequence[int]) -> Array:
        """The probability of every word after `history`: (vocabulary,)."""
        return self.path(history).distribution()

    def path(self, history: Sequence[int]) -> "BackOffPath":
        """The contexts with followers that `history` ends in. None goes further back than <s>."""
        history = list(history[max(len(history) - self.order + 1, 0) :])
        while BOS in history[1:]:
            del history[0]
        contexts = []
        scale = 1.0
        for length in range(len(history), 0, -1):
            row = find_row(self.layers, history[-length:])
            if row >= 0:
                followers = self.layers[length].rows(row)
                if followers.stop > followers.start:
                    contexts.append(Context(length, row, followers, scale))
                scale *= self.backoff[length].item(row)
        return BackOffPath(self, contexts, self.probability[0][:-1], scale)

    def probabilities(self, words: Array) -> Array:
        """The probability of each word of a run after those before it. <s> starts afresh."""
        result = np.empty(len(words), np.float32)
        for start in range(0, len(words), _BATCH):
            lead = min(start, self.order - 1)  # The history of the batch's first word.
            part = words[start - lead : start + _BATCH].astype(np.int64, copy=False)
            result[start : start + _BATCH] = self._backed_off(part, self._matches(part))[lead:]
        return result

    def bigram_probabilities(self, previous: Array, words: Array) -> Array:
        """The probability of each word after just the one before it, far faster than in runs."""
        if self.order == 1:
            return self._backed_off(words, [])
        return self._backed_off(words, [Match(previous, self._find(1, previous, words))])

    def depths(self, words: Array) -> Array:
        """For each word of a run, the length of the longest listed n-gram that ends with it."""
        result = np.ones(len(words), np.int8)
        for match in self._matches(words):
            result += match.rows >= 0
        return result

    def _matches(self, words: Array) -> list[Match]:
        """Find the n-gram that ends in each word of a run, at each order from 2 up."""
        sentence_starts = np.flatnonzero(words == BOS)
        matches = []
        rows = words  # A unigram's row is its word.
        for n in range(1, self.order):
            contexts = shifted(rows)
            contexts[sentence_starts] = -1
            rows = self._find(n, contexts, words)
            matches.append(Match(contexts, rows))
        return matches

    def _find(self, n: int, contexts: Array, words: Array) -> Array:
        if not self.low_memory:
            return self.layers[n].find(contexts, words)
        rows = self.layers[n].bisect(contexts, words)
        self._release()
        return rows

    def _backed_off(self, words: Array, matches: Sequence[Match]) -> Array:
        """Each word's longest listed n-gram, times the back-off weights of the longer contexts."""
        result = np.ones(len(words), np.float32)
        # -1 once a word's n-gram is found. Any row with that is -1 too, which reads the spare 1.
        settled = np.zeros(len(words), np.int64)
        for n in range(len(matches), 0, -1):
            contexts, rows = matches[n - 1]
            result *= self.probability[n][rows | settled]
            settled |= ~rows >> 63  # -1 where there is a row, and otherwise 0.
            result *= self.backoff[n][contexts | settled]
            self._release()
        result *= self.probability[0][words | settled]
        return result

    def _release(self) -> None:
        if self.low_memory:
            _release_pages(self.layers[-1].words)

    def quantized(self, bits: int) -> "Table":
        """A copy in `bits`-bit codes. Unigrams are few and matter most, so they stay exact."""
        return Table(
            self.layers,
            self.probability[:1] + [Quantized.of(p[:], bits) for p in self.probability[1:]],
            self.backoff[:2] + [Quantized.of(weights[:], bits) for weights in self.backoff[2:]],
        )


class Context(NamedTuple):
    length: int  # In words, which is also the index of the layer that lists what follows it.
    row: int
    followers: slice  # Their rows in that layer.
    scale: float  # The product of the back-off weights of the longer contexts.


class BackOffPath(NamedTuple):
    """A table's distribution after one history, not yet written out.

    A word has the probability that the first of `contexts` lists, or else `scale` × `base`.
    """

    table: Table
    contexts: list[Context]  # The longest first.
    base: Array  # (vocabulary,)
    scale: float

    def distribution(self, weight: float = 1.0, out: Array | None = None) -> Array:
        """`weight` × each word's probability: (vocabulary,)."""
        result: Array = np.multiply(self.base, weight * self.scale, out=out, dtype=np.float32)
        for length, _, followers, scale in reversed(self.contexts):
            words = self.table.layers[length].words[followers].astype(np.intp)
            result[words] = self.table.probability[length][followers] * (weight * scale)
        return result

    def probability(self, word: int) -> float:
        if word >= len(self.base):
            return 0.0
        for length, row, _, scale in self.contexts:
            listed = self.table.layers[length].find_one(row, word)
            if listed >= 0:
                return scale * self.table.probability[length].item(listed)
        return self.scale * float(self.base[word])


def _release_pages(array: Array) -> None:
    """If the array lies in a mapped file, take all of that file out of this process's memory.

    The system keeps the pages for as long as it likes, and they come back when they are next read.
    """
    owner: object = array
    while isinstance(owner, np.ndarray):
        owner = owner.base
    file = owner.obj if isinstance(owner, memoryview) else None
    if isinstance(file, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
        file.madvise(mmap.MADV_DONTNEED)
