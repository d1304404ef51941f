"""Letting the writer's other errors count as evidence, within bounds."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.ranking.ranker import USUAL_RATES, ErrorType, Verdict, probability
from predictor.spelling.ranking.signs import log_odds_meant

# By `ErrorType`: the least and the most that the writer's rate may multiply the odds by.
_CLEANEST = np.array([0.25, 0.5, 0.5, 0.5, 0.4, 1.0, 0.5, 1.0])
_HASTIEST = np.array([4.0, 3.5, 3.5, 6.0, 2.0, 3.5, 2.0, 1.0])
_TEMPERING = 0.5  # Few real-word errors are found, and those unsurely, so their rate says less.
# Haste explains no more non-words than this share. One who makes more cannot spell, and has no such
# bounds. The share is judged as if there were so many more sound words.
_MOST_IN_HASTE, _SOUND_WORDS = 0.04, 20
# A document has more terms and names of its own than a message. The odds that an unknown word is an
# error are multiplied by the first of these, falling to the second; and halfway at so many words.
_IN_A_MESSAGE, _IN_A_DOCUMENT, _HALFWAY = 2.5, 0.35, 12
_STEPS = 6


def errors(verdict: Verdict, shortlisted: Shortlisted) -> Array:
    """For each proposal, the probability that its place is wrong.

    The passage's rates of error are found by EM (Saerens et al., 2002). A place is no evidence for
    itself, so a sentence alone is judged at the usual rates.
    """
    words = int(shortlisted.checked.sum())
    share = (_IN_A_DOCUMENT * words + _IN_A_MESSAGE * _HALFWAY) / (words + _HALFWAY)
    log_odds = verdict.error + (verdict.type == ErrorType.NON_WORD) * np.log(share)
    log_odds += (verdict.type == ErrorType.NAME) * np.log(min(share, 1))
    log_odds -= log_odds_meant(shortlisted)[shortlisted.proposals.place]
    found = probability(log_odds)
    for _ in range(_STEPS):
        chances = verdict.fix * found
        factors = _rate_factors(chances, verdict.type, shortlisted.proposals.place, words)
        factors *= _beyond_haste(chances, verdict.type, shortlisted, words)
        found = probability(log_odds + np.log(factors))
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
    factors = np.maximum(of_own_type, carelessness / 2)
    is_uncommon = (types == ErrorType.NON_WORD) | (types == ErrorType.NAME)
    factors **= np.where(is_uncommon, 1, _TEMPERING)
    bounded: Array = factors.clip(_CLEANEST[types], _HASTIEST[types])
    return bounded


def _beyond_haste(chances: Array, types: Array, shortlisted: Shortlisted, words: int) -> Array:
    """A further factor for a poor speller. A sentence with no non-word may be someone else's."""
    places = shortlisted.proposals.place
    non_words = np.where(types == ErrorType.NON_WORD, chances, 0)
    elsewhere = non_words.sum() - np.bincount(places, non_words)[places]
    excess = np.maximum(elsewhere / (words + _SOUND_WORDS) / _MOST_IN_HASTE - 1, 0)
    sentences = shortlisted.passage.sentence[places]
    is_theirs = np.bincount(sentences, non_words)[sentences].clip(max=1)
    factors: Array = 1 + excess * is_theirs
    return factors


def _ratio(found: Array, expected: Array) -> Array:
    """With one error's worth of belief in the usual rate."""
    ratio: Array = (found + 1) / (expected + 1)
    return ratio
