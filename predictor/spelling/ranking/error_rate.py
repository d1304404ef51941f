"""Letting the writer's other errors count as evidence, within bounds."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.ranking.ranker import USUAL_RATES, ErrorType, Verdict, probability

# By `ErrorType`: the least and the most that the writer's rate may multiply the odds by.
_CLEANEST = np.array([0.25, 0.5, 0.5, 0.5, 0.4, 0.8, 0.5])
_HASTIEST = np.array([4.0, 3.5, 3.5, 6.0, 2.0, 3.5, 2.0])
_TEMPERING = 0.5  # Few real-word errors are found, and those unsurely, so their rate says less.
_PRIOR_ERRORS = 1.0  # How many errors' worth of belief there is in the usual rates.
_MEANT_IN_DIALECT = 60  # For each slip.
# A document has more terms and names of its own than a message. The odds that an unknown word is an
# error fall towards this share, and are halfway there at this many words.
_IN_A_DOCUMENT, _DOCUMENT_WORDS = 0.4, 100
_STEPS = 6


def chances(verdict: Verdict, places: Array, words: int) -> Array:
    """The probability that each proposal is right, in a passage of so many checked words.

    The passage's rates of error are found by EM (Saerens et al., 2002). A place is no evidence for
    itself, so a sentence alone is judged at the usual rates.
    """
    types = verdict.type
    is_unknown = (types == ErrorType.NON_WORD) | (types == ErrorType.NAME)
    share = (_IN_A_DOCUMENT * words + _DOCUMENT_WORDS) / (words + _DOCUMENT_WORDS)
    log_odds = verdict.error + is_unknown * np.log(share)
    found = verdict.fix * probability(log_odds)
    for _ in range(_STEPS):
        factors = _rate_factors(found, types, places, words)
        factors **= np.where(is_unknown, 1, _TEMPERING)
        factors = factors.clip(_CLEANEST[types], _HASTIEST[types])
        found = verdict.fix * probability(log_odds + np.log(factors))
    return found


def _rate_factors(chances: Array, types: Array, places: Array, words: int) -> Array:
    """For each proposal, the rate of its type of error elsewhere, over the usual rate."""
    expected = words * USUAL_RATES
    by_type = np.bincount(types, chances, len(ErrorType))
    here = np.bincount(places, chances)[places]
    of_own_type = _ratio(by_type[types] - here, expected[types])
    # Those who make many non-words make some errors of the other types too.
    non_words = by_type[ErrorType.NON_WORD] - np.where(types == ErrorType.NON_WORD, here, 0)
    carelessness = _ratio(non_words, expected[ErrorType.NON_WORD])
    return np.maximum(of_own_type, carelessness / 2)


def in_dialect(chances: Array) -> Array:
    """The same for a writer of dialect, who mostly means what looks like a slip."""
    odds = chances / (1 - chances + 1e-9)
    result: Array = odds / (odds + _MEANT_IN_DIALECT)
    return result


def _ratio(found: Array, expected: Array) -> Array:
    return (found + _PRIOR_ERRORS) / (expected + _PRIOR_ERRORS)
