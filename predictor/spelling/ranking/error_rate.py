"""Letting the writer's other errors count as evidence, within bounds."""

import numpy as np

from predictor.ngrams.arrays import Array, group_sums
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.ranking.ranker import USUAL_RATES, ErrorType, Verdict, probability
from predictor.spelling.ranking.signs import log_odds_meant

# By `ErrorType`: the least and the most that the writer's rate may multiply the odds by.
_CLEANEST = np.array([0.25, 0.5, 0.5, 0.5, 0.4, 1.0, 0.5, 1.0])
_HASTIEST = np.array([4.0, 3.5, 3.5, 6.0, 2.0, 3.5, 2.0, 1.0])
# Few real-word errors are found, and those unsurely, so their rate says less.
_POWERS = np.array([1.0, 0.5, 0.5, 1.0, 0.5, 0.5, 0.5, 0.5])
# Haste explains no more non-words than this share. One who makes more cannot spell, and has no such
# bounds. The share is judged as if there were so many more sound words.
_MOST_IN_HASTE, _SOUND_WORDS = 0.04, 20
# A document has more terms and names of its own than a message. The odds that an unknown word is an
# error are multiplied by the first of these, falling to the second; and halfway at so many words.
_IN_A_MESSAGE, _IN_A_DOCUMENT, _HALFWAY = 2.5, 0.35, 12
_STEPS = 6


class ErrorRates:
    """Each passage's rates of error, found by EM (Saerens et al., 2002).

    A place is no evidence for itself, so a sentence alone is judged at the usual rates. Arrays have
    an entry per proposal.
    """

    def __init__(self, shortlisted: Shortlisted) -> None:
        passage = shortlisted.passage
        self._places = shortlisted.proposals.place
        self._sentences = passage.sentence[self._places]
        self._owners = passage.owner[self._places]
        self._words = passage.by_passage(shortlisted.checked)[self._places]
        self._log_odds_meant = log_odds_meant(shortlisted)[self._places]

    def errors(self, verdict: Verdict) -> Array:
        """The probability that the proposal's place is wrong."""
        words = self._words
        share = (_IN_A_DOCUMENT * words + _IN_A_MESSAGE * _HALFWAY) / (words + _HALFWAY)
        is_non_word = verdict.type == ErrorType.NON_WORD
        log_odds = verdict.error + is_non_word * np.log(share)
        log_odds += (verdict.type == ErrorType.NAME) * np.log(np.minimum(share, 1))
        log_odds -= self._log_odds_meant
        found = probability(log_odds)
        for _ in range(_STEPS):
            chances = verdict.fix * found
            non_words = chances * is_non_word
            elsewhere = group_sums(self._owners, non_words) - group_sums(self._places, non_words)
            factors = self._rate_factors(chances, verdict.type, elsewhere)
            factors *= self._beyond_haste(non_words, elsewhere)
            found = probability(log_odds + np.log(factors))
        return found

    def _rate_factors(self, chances: Array, types: Array, non_words_elsewhere: Array) -> Array:
        """The rate of the proposal's type of error elsewhere, over the usual rate."""
        of_type = group_sums(self._owners * len(ErrorType) + types, chances)
        elsewhere = of_type - group_sums(self._places, chances)
        of_own_type = _ratio(elsewhere, self._words * USUAL_RATES[types])
        # Those who make many non-words make some errors of the other types too.
        carelessness = _ratio(non_words_elsewhere, self._words * USUAL_RATES[ErrorType.NON_WORD])
        factors = np.maximum(of_own_type, carelessness / 2)
        factors **= _POWERS[types]
        bounded: Array = np.minimum(np.maximum(factors, _CLEANEST[types]), _HASTIEST[types])
        return bounded

    def _beyond_haste(self, non_words: Array, elsewhere: Array) -> Array:
        """A further factor for a poor speller. A sentence with no non-word may be another's."""
        excess = np.maximum(elsewhere / (self._words + _SOUND_WORDS) / _MOST_IN_HASTE - 1, 0)
        is_theirs = np.minimum(group_sums(self._sentences, non_words), 1)
        factors: Array = 1 + excess * is_theirs
        return factors


def _ratio(found: Array, expected: Array) -> Array:
    """With one error's worth of belief in the usual rate."""
    ratio: Array = (found + 1) / (expected + 1)
    return ratio
