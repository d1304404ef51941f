"""Gradient-boosted trees, evaluated for many rows at once."""

from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array

_BATCH = 128  # Rows whose nodes fit in the CPU cache.


class Trees:
    """Each tree is stored complete, so that node n leads to 2n + 1 and 2n + 2.

    `column` and `threshold` have a row for each tree and a value for each fork; `leaf` likewise.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._columns = arrays["column"].astype(np.intp)
        self._thresholds = arrays["threshold"]
        self._leaves = arrays["leaf"]

    def log_odds(self, matrix: Array) -> Array:
        """For each row of features."""
        batches = np.array_split(matrix, len(matrix) // _BATCH + 1)
        return np.concatenate([self._sum(batch) for batch in batches])

    def _sum(self, matrix: Array) -> Array:
        trees, forks = self._columns.shape
        row_starts = np.arange(len(matrix))[:, None] * matrix.shape[1]
        tree_starts = np.arange(trees) * forks
        nodes = np.zeros((len(matrix), trees), np.intp)
        for _ in range(forks.bit_length()):
            fork = tree_starts + nodes
            values = matrix.take(row_starts + self._columns.take(fork))
            goes_right = values > self._thresholds.take(fork)
            nodes += nodes + 1 + goes_right
        leaves = np.arange(trees) * (forks + 1) + nodes - forks
        total: Array = self._leaves.take(leaves).sum(1)
        return total
