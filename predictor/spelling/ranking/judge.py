"""Deciding each passage's proposals together."""

from functools import partial

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.prediction.probes import REACH
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.candidates.shortlist import Shortlisted
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.ranking.error_rate import ErrorRates
from predictor.spelling.ranking.features import Features
from predictor.spelling.ranking.ranker import Classifier, NoisyChannel

_ROUNDS = 2
# The chance from which a change goes into the context: of a known word, and of an unknown one.
_LIKELY_FOR_KNOWN, _LIKELY_FOR_UNKNOWN = 0.5, 0.3


def judge(
    shortlisted: Shortlisted, features: Features, ranker: Classifier | NoisyChannel
) -> tuple[Array, Array]:
    """For each proposal, the probability that its place is wrong, and that it is the fix.

    Likely changes are put into the context, and their neighbours weighed again. So one error no
    longer hides the next, and one oddity is not blamed on two words.
    """
    passage = shortlisted.passage
    proposals = shortlisted.proposals
    context = shortlisted.context
    features_of = partial(features.of, passage, shortlisted.evidence)
    verdict = ranker.weigh(features_of(proposals, context), proposals.place)
    rates = ErrorRates(shortlisted)
    errors = rates.errors(verdict)
    for _ in range(_ROUNDS):
        settled = _settled(passage, proposals, errors * verdict.fix)
        rows = np.flatnonzero(_is_near(settled != context)[proposals.place])
        if not len(rows):
            break
        context, again = settled, proposals[rows]
        revised = ranker.weigh(features_of(again, context), again.place)
        for column, new in zip(verdict, revised, strict=True):
            column[rows] = new
        errors = rates.errors(verdict)
    return errors, errors * verdict.fix


def _settled(passage: PassageArrays, proposals: Proposals, chances: Array) -> Array:
    """The passage's words with each place's best change, if it is likely and one for one."""
    place = proposals.place
    chances = np.where(proposals.is_one_for_one, chances, 0)
    best = np.zeros(len(passage.numbers) + 1)
    np.maximum.at(best, place, chances)
    # Of known words side by side, only one is to blame.
    unbeaten = (chances > best[place - 1]) & (chances >= best[place + 1])
    likely = np.where(
        passage.known[place],
        unbeaten & (chances > _LIKELY_FOR_KNOWN),
        chances > _LIKELY_FOR_UNKNOWN,
    )
    chosen = likely & (chances == best[place])
    settled: Array = passage.numbers.copy()
    settled[place[chosen]] = proposals.first[chosen]
    return settled


def _is_near(changed: Array) -> Array:
    """For each token, whether another within reach of it has changed. No reach spans passages."""
    around = np.convolve(changed, np.ones(2 * REACH + 1))[REACH:-REACH]
    return around - changed > 0
