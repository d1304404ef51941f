"""Held-out text, as a smoother sees it when it tunes its settings."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from predictor.ngrams.arrays import Array, shifted, values_at
from predictor.ngrams.counts import Level, select
from predictor.ngrams.smoothing import SupportsShares, smooth
from predictor.ngrams.table import Match
from predictor.ngrams.vocabulary import BOS, UNK, Vocabulary

_GOLDEN_SECTION = (5**0.5 - 1) / 2
_SEARCH_STEPS = 11  # They narrow the range to a two-hundredth.

S = TypeVar("S", bound=SupportsShares)


class TrainingCounts(NamedTuple):
    """What training counted, at one order, for each held-out word w and its context h.

    Each array has shape (components × scored words,).
    """

    count: Array  # type: ignore[assignment]  # c(hw)
    total: Array  # c(h •), or 0 if the context is unknown.
    types: Array  # N1+(h •)
    pruned: Array  # The part of the total whose n-grams were pruned.


class HeldOut:
    """A text to try settings on, with the counts that it needs.

    `words` has the word numbers of whole sentences. `components` has each component's weight
    and counts.
    """

    def __init__(
        self,
        words: Array,
        vocabulary: Vocabulary,
        components: Sequence[tuple[float, list[Level]]],
    ) -> None:
        self._words = words.astype(np.int64)
        self._vocabulary = vocabulary
        self._scored = words != BOS
        if vocabulary.closed:
            self._scored &= words != UNK
        self._components = [(weight, self._relevant(levels)) for weight, levels in components]
        self.vocabulary_size = int(np.count_nonzero(vocabulary.uniform()))

    def cross_entropy(self, smoother: SupportsShares) -> float:
        """Bits per token, with the counts smoothed by `smoother`."""
        probabilities = np.zeros(len(self._words))
        for weight, levels in self._components:
            table = smooth(levels, self._vocabulary, smoother.shares, notices=set())
            probabilities += weight * table.probabilities(self._words)
        with np.errstate(divide="ignore"):
            return float(-np.log2(probabilities[self._scored]).mean())

    def best(self, make: Callable[[float], S], low: float, high: float) -> S:
        """The smoother that `make` gives for the best number between `low` and `high`.

        This is golden-section search, so it finds the best only if there is one minimum.
        """
        best = low + _GOLDEN_SECTION * (high - low)
        best_entropy = self.cross_entropy(make(best))
        for _ in range(_SEARCH_STEPS):
            mirrored = low + high - best
            entropy = self.cross_entropy(make(mirrored))
            if entropy < best_entropy:
                worse = best
                best = mirrored
                best_entropy = entropy
            else:
                worse = mirrored
            if worse < best:
                low = worse
            else:
                high = worse
        return make(best)

    @cached_property
    def orders(self) -> list[TrainingCounts]:
        """From unigrams up. A model's components stand one after another in each array."""
        by_component = [self._training_counts(levels) for _, levels in self._components]
        by_order = zip(*by_component, strict=False)  # As far as the lowest component goes.
        return [TrainingCounts(*np.concatenate(parts, axis=1)) for parts in by_order]

    def _look_up(self, levels: Sequence[Level]) -> list[Match]:
        """Find the n-gram that ends in each word, at every order."""
        matches = [Match(contexts=np.zeros(len(self._words), np.int64), rows=self._words)]
        for level in levels[1:]:
            contexts = shifted(matches[-1].rows)
            matches.append(Match(contexts, level.layer.find(contexts, self._words)))
        return matches

    def _relevant(self, levels: list[Level]) -> list[Level]:
        """Only the contexts that the text uses, so that trying a setting is quick."""
        matches = self._look_up(levels)
        keep = [
            np.isin(level.layer.contexts(), match.contexts)
            for level, match in zip(levels[1:], matches[1:], strict=True)
        ]
        return select(levels, keep)

    def _training_counts(self, levels: Sequence[Level]) -> list[Array]:
        """For each order, an array of shape (4, scored words): the fields of `TrainingCounts`."""
        result = []
        for level, match in zip(levels, self._look_up(levels), strict=True):
            totals = level.context_totals()
            fields = [
                values_at(level.count, match.rows),
                values_at(totals.total, match.contexts),
                values_at(totals.types, match.contexts),
                values_at(totals.pruned, match.contexts),
            ]
            result.append(np.array(fields, np.float64)[:, self._scored])
        return result
