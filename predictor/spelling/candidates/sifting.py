"""Sparing the ranker the everyday words that it would pass, which are most of a shortlist."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.lexicon.orthography import COMMON
from predictor.spelling.passages.arrays import PassageArrays

# What is added to a change's log odds. These come from a logistic regression, on the training sets
# of errors, of whether the ranker gives a change a chance above 3%.
_PER_LETTER, _MOST_LETTERS = 0.94, 5
_FREQUENCY, _LEAST_LOG_FREQUENCY = 0.58, -10
_TWO_WORDS = -1.29
_OLD_PROMINENCE, _NEW_PROMINENCE = -0.7, 0.96
# The score that a place's best change needs. It about halves the ranker's work, and loses 2 of
# 1,165 confident findings of such words in the training sets.
_WORTH_RANKING = -5.0


def sifted(
    passage: PassageArrays, proposals: Proposals, log_odds: Array, log_frequency: Array
) -> Proposals:
    """Those of the places that are worth ranking. Rivals stay or go together."""
    first = proposals.place
    last = first + proposals.span - 1
    old = passage.numbers[first]
    letters = passage.ends[last] - passage.starts[first]
    scores = log_odds + _PER_LETTER * np.minimum(letters, _MOST_LETTERS)
    scores += _FREQUENCY * np.maximum(log_frequency[old], _LEAST_LOG_FREQUENCY)
    scores += _TWO_WORDS * ~proposals.is_one_for_one
    scores += _OLD_PROMINENCE * np.log1p(passage.prominence(old, first))
    scores += _NEW_PROMINENCE * np.log1p(passage.prominence(proposals.first, first))
    is_uncommon = np.maximum(passage.level[first], passage.level[last]) > COMMON
    is_worth_ranking = np.zeros(len(passage.keys), bool)
    is_worth_ranking[first[is_uncommon | (scores > _WORTH_RANKING)]] = True
    return proposals[np.flatnonzero(is_worth_ranking[first])]
