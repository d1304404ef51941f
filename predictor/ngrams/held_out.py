"""Held-out text, as a smoother sees it when it tunes its settings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, TypeVar

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.ngrams.counts import Level, select
from predictor.ngrams.smoothing import BackOff, Interpolate, Ngrams, smooth
from predictor.ngrams.vocabulary import BOS, UNK, Vocabulary


class _Formula(Protocol):
    def shares(self, ngrams: Ngrams) -> Interpolate | BackOff: ...


S = TypeVar("S", bound=_Formula)


@dataclass(frozen=True)
class Seen:
    """What training saw, at one order, for each held-out word and its context."""

    count: Array
    total: Array  # 0 if the context is unknown.
    types: Array
    pruned: Array  # The part of the total whose n-grams were pruned.


class HeldOut:
    def __init__(
        self,
        words: Array,
        vocabulary: Vocabulary,
        components: Sequence[tuple[float, list[Level]]],
    ) -> None:
        self._words, self._vocabulary = words.astype(np.int64), vocabulary
        self._scored = (words != BOS) & ((words != UNK) | (not vocabulary.closed))
        self._components = [(weight, self._relevant(levels)) for weight, levels in components]
        self.vocabulary_size = int(np.count_nonzero(vocabulary.uniform()))

    def cross_entropy(self, smoother: _Formula) -> float:
        """Bits per token."""
        total = np.zeros(len(self._words))
        for weight, levels in self._components:
            table = smooth(levels, self._vocabulary, smoother.shares, set())
            total += weight * table.probabilities(self._words)
        with np.errstate(divide="ignore"):
            return float(-np.log2(total[self._scored]).mean())

    def best(self, make: Callable[[float], S], low: float, high: float) -> S:
        """The smoother that `make` gives for the best number between `low` and `high`."""
        ratio = (5**0.5 - 1) / 2  # Golden-section search.
        inner = low + ratio * (high - low)
        score = self.cross_entropy(make(inner))
        for _ in range(11):
            other = low + high - inner
            if (other_score := self.cross_entropy(make(other))) < score:
                inner, other, score = other, inner, other_score
            low, high = (other, high) if other < inner else (low, other)
        return make(inner)

    @cached_property
    def orders(self) -> list[Seen]:
        """From unigrams up. A model's components stand one after another in each array."""
        parts = [self._seen(levels) for _, levels in self._components]
        return [Seen(*np.concatenate(order, axis=1)) for order in zip(*parts, strict=False)]

    def _walk(self, levels: Sequence[Level]) -> list[tuple[Array, Array]]:
        """For each order, the context and the row of each word."""
        steps = [(np.zeros(len(self._words), np.int64), self._words)]
        for level in levels[1:]:
            contexts = shifted(steps[-1][1])
            steps.append((contexts, level.layer.find(contexts, self._words)))
        return steps

    def _relevant(self, levels: list[Level]) -> list[Level]:
        """Only the contexts that the text uses, so that trying a setting is quick."""
        steps = zip(levels[1:], self._walk(levels)[1:], strict=True)
        return select(
            levels, [np.isin(lv.layer.contexts(), contexts) for lv, (contexts, _) in steps]
        )

    def _seen(self, levels: Sequence[Level]) -> list[Array]:
        result = []
        for level, (contexts, rows) in zip(levels, self._walk(levels), strict=True):
            total, types, pruned = (np.append(a, 0)[contexts] for a in level.context_totals())
            columns = np.append(level.count, 0)[rows], total, types, pruned
            result.append(np.array(columns, np.float64)[:, self._scored])
        return result
