"""The weight of those signs of a word being meant that the ranker's text has too few of."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.lexicon.orthography import SHORT_WORD
from predictor.spelling.passages.language import TELLING_WORD
from predictor.spelling.passages.tokens import Case

# Log odds, set on the development data. Enough other evidence outweighs any of them.
_TELLING, _DIALECT, _JARGON = 3.5, 5.3, 11.0
_LEAST_ELIDED, _ELIDED_SHARE = 4, 0.002  # Of the words in a text of dialect: a number, and a share.


def log_odds_meant(shortlisted: Shortlisted) -> Array:
    """For each token that has a proposal, what to take from the log odds of an error."""
    passage, evidence = shortlisted.passage, shortlisted.evidence
    is_short = passage.ends - passage.starts <= SHORT_WORD
    is_name = (evidence["after_title"] | is_short & ~passage.known) & (passage.case == Case.CAPITAL)
    is_letter = passage.by_token([len(key) == 1 and key not in "ai" for key in passage.distinct])
    is_foreign = evidence["foreign_phrase"] >= TELLING_WORD
    weights = _TELLING * (is_name | is_letter | is_foreign | evidence["compound"])
    places = np.unique(shortlisted.proposals.place)
    # A habit is one error, however often it shows.
    for place in places[evidence["project_term"][places]].tolist():
        weights[place] += np.log(max(passage.terms.uses(passage.keys[place]) / 2, 1))
    for place in places[evidence["listed_term"][places]].tolist():
        weights[place] += _JARGON * passage.terms.is_jargon(passage.keys[place])
    total: Array = weights + _for_the_passage(shortlisted)
    return total


def _for_the_passage(shortlisted: Shortlisted) -> Array:
    """In much dialect, or among sentences of another language, any word may be one of theirs."""
    passage = shortlisted.passage
    words = passage.word_count
    foreign = np.array([counts.total() for counts in shortlisted.foreign.words])[passage.owner]
    ours = 1 - foreign / (words + 1)
    elided = passage.by_passage(shortlisted.evidence["elided"])
    in_dialect = elided >= np.maximum(_LEAST_ELIDED, _ELIDED_SHARE * words)
    weights: Array = _DIALECT * in_dialect - 2 * np.log(ours)
    return weights
