"""N-gram counts, with what a smoother needs to know of the n-grams that were pruned away."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.ngrams.trie import Layer


@dataclass(eq=False)
class Level:
    """The counts of one order."""

    layer: Layer
    count: Array
    # Kneser-Ney's count: how many different words precede the n-gram. It is the plain count at
    # the highest order and after <s>, where nothing can.
    adjusted: Array
    # Pairs (r, how many n-grams have count r) from before pruning.
    count_of_counts: Array
    adjusted_count_of_counts: Array
    # For each context, the pruned n-grams' number, count and adjusted count.
    dropped: Array | None = None

    @classmethod
    def of(cls, layer: Layer, count: Array, adjusted: Array) -> "Level":
        plain = count_of_counts(count)
        return cls(
            layer, count, adjusted, plain, plain if adjusted is count else count_of_counts(adjusted)
        )

    def context_totals(self) -> tuple[Array, Array, Array]:
        """For each context: its count, its types, and the part of the count that was pruned."""
        contexts, size = self.layer.contexts(), self.layer.context_count
        types, count, _ = np.zeros((3, size)) if self.dropped is None else self.dropped.T
        kept = np.bincount(contexts, self.count, size), np.bincount(contexts, self.count > 0, size)
        return kept[0] + count, kept[1] + types, count


def count_of_counts(counts: Array) -> Array:
    values, frequencies = np.unique(counts, return_counts=True)
    return np.stack([values.astype(np.int64), frequencies], axis=1)[values > 0]


def merge_count_of_counts(parts: Sequence[Array]) -> Array:
    pairs = np.concatenate(parts)
    values, place = np.unique(pairs[:, 0], return_inverse=True)
    return np.stack([values, np.bincount(place, pairs[:, 1]).astype(np.int64)], axis=1)


def select(levels: Sequence[Level], keep: Sequence[Array]) -> list[Level]:
    """Only the n-grams marked in `keep`, one mask per order from 2 up.

    Whatever is kept must have its context and its suffix kept too.
    """
    result = [levels[0]]
    below = np.ones(len(levels[0].layer), bool)
    for level, mask in zip(levels[1:], keep, strict=True):
        contexts, gone = level.layer.contexts(), ~mask
        columns = [None, level.count[gone], level.adjusted[gone]]
        dropped = np.stack([np.bincount(contexts[gone], c, len(below)) for c in columns])
        if level.dropped is not None:
            dropped += level.dropped.T
        layer = level.layer.subset(below, mask)
        dropped = dropped.T[below].astype(level.count.dtype)
        dropped[np.diff(layer.offsets) == 0] = 0  # Such a context just backs off.
        count = level.count[mask]
        adjusted = count if level.adjusted is level.count else level.adjusted[mask]
        result.append(replace(level, layer=layer, count=count, adjusted=adjusted, dropped=dropped))
        below = mask
    return result


def count_thresholds(min_counts: Sequence[int], order: int) -> list[int]:
    """A minimum count for each order; the last one given holds for the orders above it."""
    counts = [*min_counts, *[max(min_counts, default=1)] * order][:order]
    if counts[0] != 1 or counts != sorted(counts):
        raise PredictorError("minimum counts must start with 1 (unigrams) and never fall: 1,1,2")
    return counts


def prune_by_count(levels: Sequence[Level], minimum: Sequence[int]) -> list[Level]:
    """Keep n-grams seen `minimum[order - 1]` times, a list that does not decrease."""
    if max(minimum[1 : len(levels)], default=1) <= 1:
        return list(levels)
    return select(levels, [level.count >= minimum[n] for n, level in enumerate(levels) if n])
