"""Gradient-boosted trees, evaluated for many rows at once."""

from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array

_BATCH = 64  # Rows whose nodes fit in the CPU cache.


class Trees:
    """Each tree is stored complete, so that node n leads to 2n + 1 and 2n + 2.

    `column` and `threshold` are (trees, forks), and `leaf` is (trees, forks + 1).
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._tree_count, forks = arrays["column"].shape
        self._depth = forks.bit_length()
        # Each level's nodes of all the trees side by side: node n leads to 2n and 2n + 1 below.
        self._columns = []
        self._thresholds = []
        for level in range(self._depth):
            nodes = slice(2**level - 1, 2 ** (level + 1) - 1)
            self._columns.append(arrays["column"][:, nodes].astype(np.intp).ravel())
            self._thresholds.append(arrays["threshold"][:, nodes].ravel())
        self._leaves = arrays["leaf"].ravel()

    def log_odds(self, features: Array) -> Array:
        """For each row of `features`, which is (rows, columns)."""
        batches = np.array_split(features, len(features) // _BATCH + 1)
        return np.concatenate([self._sum(batch) for batch in batches])

    def _sum(self, features: Array) -> Array:
        row_starts = np.arange(len(features))[:, None] * features.shape[1]
        roots_go_right = features.take(self._columns[0], axis=1) > self._thresholds[0]
        nodes = 2 * np.arange(self._tree_count) + roots_go_right  # (rows, trees)
        # No index wraps, but that mode is the fastest.
        for columns, thresholds in zip(self._columns[1:], self._thresholds[1:], strict=True):
            cells = columns.take(nodes, mode="wrap")
            cells += row_starts
            goes_right = features.take(cells, mode="wrap") > thresholds.take(nodes, mode="wrap")
            nodes += nodes
            nodes += goes_right
        total: Array = self._leaves.take(nodes, mode="wrap").sum(1)
        return total
