"""Deciding a passage's proposals together."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.spelling.candidates import NONE
from predictor.spelling.evidence import Witness
from predictor.spelling.passage import Passage
from predictor.spelling.proposals import REACH, Proposals
from predictor.spelling.ranker import USUAL_RATES, Classifier, NoisyChannel, Verdict

# For each type of error, the belief before any evidence: so many errors in so many words. It is
# far above the usual rates, as a line is checked because it is suspect. A long text outweighs it.
_PRIOR_ERRORS, _PRIOR_WORDS = np.array([1.5, 3, 3, 1]), np.array([8, 600, 1200, 3000])
_CLEANEST, _WORST = 0.35, 100
_ROUNDS = 2


def judge(
    passage: Passage,
    proposals: Proposals,
    witness: Witness,
    ranker: Classifier | NoisyChannel,
    words: int,
) -> Array:
    """The probability that each proposal is right, in a passage of so many checked `words`.

    Likely changes are put into the context, and their neighbours weighed again: one error no longer
    hides the next, and one oddity is not blamed on two words.
    """
    context = passage.numbers
    columns = witness.gather(passage, proposals, context)
    verdict, real = ranker.weigh(columns, proposals.place), columns["known"]
    for _ in range(_ROUNDS):
        chances = _for_this_writer(verdict, words)
        settled = passage.numbers.copy()
        single = (proposals.span == 1) & (proposals.second == NONE)
        chosen = _winners(chances * single, proposals.place, real, len(settled))
        settled[proposals.place[chosen]] = proposals.first[chosen]
        changed = settled != context
        nearby = np.convolve(changed, np.ones(2 * REACH + 1))[REACH:-REACH] - changed > 0
        again, context = np.flatnonzero(nearby[proposals.place]), settled
        if not len(again):
            return chances
        columns = witness.gather(passage, proposals[again], context)
        for old, new in zip(verdict, ranker.weigh(columns, proposals.place[again]), strict=True):
            old[again] = new
    return _for_this_writer(verdict, words)


def _winners(chances: Array, places: Array, real: Array, size: int) -> Array:
    """The likeliest change at each place, if likely; of real words side by side, only one."""
    top = np.zeros(size + 1)
    np.maximum.at(top, places, chances)
    unbeaten = (chances > top[places - 1]) & (chances >= top[places + 1])
    return np.flatnonzero(
        (chances == top[places]) & np.where(real, unbeaten & (chances > 0.5), chances > 0.3)
    )


def _for_this_writer(verdict: Verdict, words: int) -> Array:
    """Probabilities under the text's own rates of error, found by EM (Saerens et al., 2002).

    A doubtful word is likelier to be wrong in a hasty draft than in a page that is otherwise clean.
    """
    odds, factors = np.exp(verdict.error.clip(-30, 30)), np.ones(len(USUAL_RATES))
    for _ in range(12):
        chances: Array = verdict.fix * (1 - 1 / (1 + odds * factors[verdict.type]))
        found = np.bincount(verdict.type, chances, len(factors))
        factors = (found + _PRIOR_ERRORS) / (words + _PRIOR_WORDS) / USUAL_RATES
        # Those who make many errors of one kind make some of the other.
        carelessness = (found[0] + 1) / (words * USUAL_RATES[0] + 1)
        factors = np.maximum(factors, carelessness / 2).clip(_CLEANEST, _WORST)
    return chances
