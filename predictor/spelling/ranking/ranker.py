"""From features to two judgements: is there an error here, and if so, is this its fix?"""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, group_sums, run_starts, unpack_strings
from predictor.ngrams.storage.container import Section
from predictor.spelling.lexicon.orthography import COMMON
from predictor.spelling.passages.tokens import Case
from predictor.spelling.ranking.features import Columns, as_matrix
from predictor.spelling.ranking.trees import Trees

NAME = "ranker"  # Its data is kept with the model, like a plugin's.


class ErrorType(IntEnum):
    NON_WORD = 0
    SMALL_WORD = 1  # A slip that the training texts have, such as its for it's.
    OTHER_WORD = 2
    NAME = 3
    DOUBLED = 4
    CONFUSABLE = 5  # Such as breaks for brakes.
    ENDING = 6
    REPEATED = 7  # Doubled, though people write the word twice on purpose.


# Errors per word that can be found in a short message, by `ErrorType`.
USUAL_RATES = np.array([68e-4, 2.4e-4, 4.8e-4, 12e-5, 12e-5, 9e-5, 1e-4, 2e-6])
# The noisy channel's log odds of an error, and what each kind of old word adds to them.
_PRIOR, _KNOWN, _NAME, _UNSEEN = -5, -2, -6, -12
_UNSEEN_FREQUENCY = -20  # As a log.
_TEMPERING = 0.7  # Its log odds are too sure as they stand.


class Verdict(NamedTuple):
    """An entry per proposal. Rivals for a place share their `error` and `type`."""

    error: Array  # The log odds of an error there, in text with the usual rates.
    fix: Array  # The probability that this is what was meant, given an error.
    type: Array


def error_types(columns: Columns) -> Array:
    """The type of error that each proposal would mend."""
    common = (columns["confusions"] > 1) | (columns["apostrophe"] != 0) | (columns["span"] > 1)
    of_known = np.where(columns["inflection"], ErrorType.ENDING, ErrorType.OTHER_WORD)
    of_known = np.where(common, ErrorType.SMALL_WORD, of_known)
    of_known = np.where(columns["confusable"], ErrorType.CONFUSABLE, of_known)
    of_known = np.where(columns["doubled"], ErrorType.DOUBLED, of_known)
    of_known = np.where(columns["repeatable"], ErrorType.REPEATED, of_known)
    of_uncommon = np.where(columns["case"] == Case.CAPITAL, ErrorType.NAME, ErrorType.NON_WORD)
    # A slip lands on one of the dictionary's oddities by the same chance as on no word at all.
    is_uncommon = (columns["known"] == 0) | (columns["level"] > COMMON)
    return np.where(is_uncommon & (columns["doubled"] == 0), of_uncommon, of_known)


class Classifier:
    """One forest picks each place's best fix, and another says whether that place is wrong.

    Known and unknown words have little in common, so each kind has its own of the second.
    """

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._names = unpack_strings(arrays["columns"])
        self._misused = Trees(Section(arrays, "misused"))
        self._misspelt = Trees(Section(arrays, "misspelt"))
        self._fix = Trees(Section(arrays, "fix"))
        self._shifts = np.log(USUAL_RATES / arrays["rates"])  # Training had far more errors.

    def weigh(self, columns: Columns, places: Array) -> Verdict:
        matrix = as_matrix(columns, self._names)
        fix = probability(self._fix.log_odds(matrix))
        leaders, place_of = leading(fix, places)
        types = error_types(columns)[leaders]
        is_known = columns["known"][leaders]
        error = self._shifts[types]
        error[is_known] += self._misused.log_odds(matrix[leaders[is_known]])
        error[~is_known] += self._misspelt.log_odds(matrix[leaders[~is_known]])
        # Each fix was judged alone, but one at most is right. For a non-word or a doubled word,
        # one mostly is.
        total = np.bincount(place_of, fix)
        has_fix = np.isin(types, (ErrorType.NON_WORD, ErrorType.DOUBLED))
        scale = np.where((total < 1) & has_fix, np.sqrt(total), total.clip(1))
        return Verdict(error[place_of], fix / scale[place_of], types[place_of])


class NoisyChannel:
    """For a model that no classifier was trained for: the channel and the language model alone."""

    def weigh(self, columns: Columns, places: Array) -> Verdict:
        # A word that the dictionary has and this model lacks is no error for that.
        unseen = columns["known"] & (columns["old_frequency"] < _UNSEEN_FREQUENCY)
        is_name = columns["case"] > Case.OPENING
        prior = _PRIOR + _KNOWN * columns["known"] + _NAME * is_name + _UNSEEN * unseen
        log_odds = columns["odds"] + prior
        leaders, place_of = leading(log_odds, places)
        leader = leaders[place_of]
        shares = np.exp(log_odds - log_odds[leader])
        shares /= group_sums(place_of, shares)
        return Verdict(_TEMPERING * log_odds[leader], shares, error_types(columns)[leader])


def probability(log_odds: Array) -> Array:
    result: Array = 1 / (1 + np.exp(-log_odds.clip(-30, 30)))
    return result


def leading(scores: Array, places: Array) -> tuple[Array, Array]:
    """The best row for each place, and for each row the number of its place. Places are sorted."""
    starts = run_starts(places)
    return np.lexsort((-scores, places))[starts], np.cumsum(starts) - 1
