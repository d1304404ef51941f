"""From evidence to two judgements: is there an error here, and if so, is this its fix?"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, run_starts, unpack_strings
from predictor.ngrams.container import Section
from predictor.spelling.evidence import Columns, as_matrix
from predictor.spelling.passage import Case

NAME = "ranker"  # Its data is kept with the model, like a plugin's.
# Errors per word that can be found in ordinary text, by `error_types`.
USUAL_RATES = np.array([0.0022, 0.0010, 0.0005, 0.0003])


def error_types(columns: Columns) -> Array:
    """0: a non-word; 1: a common confusion, such as its for it's; 2: another word; 3: a name."""
    common = (columns["confusions"] > 0) | (columns["apostrophe"] != 0) | (columns["span"] > 1)
    return np.where(columns["known"], np.where(common, 1, 2), 3 * (columns["case"] == Case.CAPITAL))


class Verdict(NamedTuple):
    """An entry per proposal. Rivals for a place share their `error` and `type`."""

    error: Array  # The log odds of an error there, in text with the usual rates.
    fix: Array  # The probability that this is what was meant, given an error.
    type: Array


class Trees:
    """Gradient-boosted trees, each stored complete, so that node n leads to 2n + 1 and 2n + 2."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._columns = arrays["column"].astype(np.intp)
        self._thresholds, self._leaves = arrays["threshold"], arrays["leaf"]

    def log_odds(self, matrix: Array) -> Array:
        return np.concatenate(
            [self._sum(part) for part in np.array_split(matrix, len(matrix) // 128 + 1)]
        )

    def _sum(self, matrix: Array) -> Array:
        trees, forks = self._columns.shape
        rows, roots = np.arange(len(matrix))[:, None] * matrix.shape[1], np.arange(trees) * forks
        nodes = np.zeros((len(matrix), trees), np.intp)
        for _ in range(forks.bit_length()):
            at = nodes + roots
            nodes += (
                nodes + 1 + (matrix.take(self._columns.take(at) + rows) > self._thresholds.take(at))
            )
        total: Array = self._leaves.take(nodes + roots + np.arange(trees) - forks).sum(1)
        return total


class Classifier:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._names = unpack_strings(arrays["columns"])
        self._error, self._fix = Trees(Section(arrays, "error")), Trees(Section(arrays, "fix"))
        self._shifts = np.log(USUAL_RATES / arrays["rates"])  # Training had far more errors.

    def weigh(self, columns: Columns, places: Array) -> Verdict:
        matrix = as_matrix(columns, self._names)
        fix = 1 / (1 + np.exp(-self._fix.log_odds(matrix)))
        leaders, leader_of = leading(fix, places)
        types = error_types(columns)[leaders]
        error = self._error.log_odds(matrix[leaders]) + self._shifts[types]
        total = np.bincount(leader_of, fix)
        # Each was judged alone. What a non-word was meant as is nearly always one of them.
        fix /= np.where((total < 1) & (types == 0), total**0.8, total.clip(1))[leader_of]
        return Verdict(error[leader_of], fix, types[leader_of])


class NoisyChannel:
    """For a model that no classifier was trained for: the channel and the language model alone."""

    def weigh(self, columns: Columns, places: Array) -> Verdict:
        # A word that the dictionary has and this model lacks is no error for that.
        unseen = columns["known"] & (columns["old_frequency"] < -20)
        odds = columns["odds"] - 5 - 2 * columns["known"] - 6 * (columns["case"] > 1) - 12 * unseen
        leaders, leader_of = leading(odds, places)
        shares = np.exp(odds - odds[leaders][leader_of])
        shares /= np.bincount(leader_of, shares)[leader_of]
        leader = leaders[leader_of]
        return Verdict(0.7 * odds[leader], shares, error_types(columns)[leader])


def leading(scores: Array, places: Array) -> tuple[Array, Array]:
    """The best row for each place, and for each row the number of its place. Places are sorted."""
    starts = run_starts(places)
    return np.lexsort((-scores, places))[starts], np.cumsum(starts) - 1
