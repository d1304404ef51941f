"""N-gram counts, with what a smoother needs to know of the n-grams that were pruned away."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.ngrams.trie import Layer

# The columns of `Level.dropped`.
DROPPED_TYPES, DROPPED_COUNT, DROPPED_ADJUSTED = range(3)


class ContextTotals(NamedTuple):
    """Each array has shape (contexts,), and is from before pruning."""

    total: Array  # c(h •)
    types: Array  # N1+(h •): how many different words follow.
    pruned: Array  # The part of the total whose n-grams were pruned.


@dataclass(eq=False, repr=False)
class Level:
    """The counts of one order."""

    layer: Layer
    count: Array  # (n-grams,), by the layer's rows.
    # (n-grams,). Kneser-Ney's count: how many different words precede the n-gram. At the highest
    # order and after <s> none can, so it is the plain count, and may be the very same array.
    adjusted: Array
    # (different counts, 2). Rows of r and N(r), the number of n-grams with count r before pruning.
    count_of_counts: Array
    adjusted_count_of_counts: Array
    # (contexts, 3). The pruned n-grams' number, count and adjusted count. None if unpruned.
    dropped: Array | None = None

    @classmethod
    def of(cls, layer: Layer, count: Array, adjusted: Array) -> "Level":
        """A level from which nothing has been pruned."""
        of_count = count_of_counts(count)
        of_adjusted = of_count if adjusted is count else count_of_counts(adjusted)
        return cls(layer, count, adjusted, of_count, of_adjusted)

    def context_totals(self) -> ContextTotals:
        """Sum the counts over each context."""
        contexts = self.layer.contexts()
        context_count = self.layer.context_count
        total = np.bincount(contexts, self.count, context_count)
        types = np.bincount(contexts, self.count > 0, context_count)
        dropped = np.zeros((context_count, 3)) if self.dropped is None else self.dropped
        pruned = dropped[:, DROPPED_COUNT]
        return ContextTotals(total + pruned, types + dropped[:, DROPPED_TYPES], pruned)


def count_of_counts(counts: Array) -> Array:
    """Rows of r and N(r), for each count r above 0 that occurs, in rising order."""
    values, frequencies = np.unique(counts, return_counts=True)
    pairs = np.stack([values.astype(np.int64), frequencies], axis=1)
    return pairs[values > 0]


def merge_count_of_counts(parts: Sequence[Array]) -> Array:
    """Add up the counts-of-counts of sets that have no n-gram in common."""
    pairs = np.concatenate(parts)
    values, place = np.unique(pairs[:, 0], return_inverse=True)
    frequencies = np.bincount(place, pairs[:, 1]).astype(np.int64)
    return np.stack([values, frequencies], axis=1)


def select(levels: Sequence[Level], keep: Sequence[Array]) -> list[Level]:
    """Only the n-grams marked in `keep`, which has a mask of shape (n-grams,) from order 2 up.

    Whatever is kept must have its context and its suffix kept too.
    """
    result = [levels[0]]
    kept_contexts = np.ones(len(levels[0].layer), bool)
    for level, kept in zip(levels[1:], keep, strict=True):
        result.append(_subset(level, kept_contexts, kept))
        kept_contexts = kept
    return result


def _subset(level: Level, kept_contexts: Array, kept: Array) -> Level:
    layer = level.layer.subset(kept_contexts, kept)
    dropped = _dropped_totals(level, ~kept)[kept_contexts].astype(level.count.dtype)
    dropped[np.diff(layer.offsets) == 0] = 0  # A context with no n-gram left just backs off.
    count = level.count[kept]
    adjusted = count if level.adjusted is level.count else level.adjusted[kept]
    return replace(level, layer=layer, count=count, adjusted=adjusted, dropped=dropped)


def _dropped_totals(level: Level, removed: Array) -> Array:
    """What `level.dropped` becomes once the n-grams marked in `removed` are gone too."""
    contexts = level.layer.contexts()[removed]
    context_count = level.layer.context_count
    types = np.bincount(contexts, minlength=context_count)
    count = np.bincount(contexts, level.count[removed], context_count)
    adjusted = np.bincount(contexts, level.adjusted[removed], context_count)
    dropped: Array = np.stack([types, count, adjusted]).T  # Each column stays contiguous.
    if level.dropped is not None:
        dropped += level.dropped
    return dropped


def count_thresholds(min_counts: Sequence[int], order: int) -> list[int]:
    """A minimum count for each order; the last one given holds for the orders above it."""
    thresholds = list(min_counts[:order])
    while len(thresholds) < order:
        thresholds.append(max(min_counts, default=1))
    if thresholds[0] != 1 or thresholds != sorted(thresholds):
        raise PredictorError("minimum counts must start with 1 (unigrams) and never fall: 1,1,2")
    return thresholds


def prune_by_count(levels: Sequence[Level], minimum: Sequence[int]) -> list[Level]:
    """Keep n-grams seen `minimum[order - 1]` times, a list that does not decrease."""
    if max(minimum[1 : len(levels)], default=1) <= 1:
        return list(levels)
    keep = [levels[n].count >= minimum[n] for n in range(1, len(levels))]
    return select(levels, keep)
