"""What stands around the old words, and how the rest of the passage uses them."""

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.candidates.doubling import may_be_meant
from predictor.spelling.candidates.proposals import Proposals
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case
from predictor.spelling.ranking.context_models import ContextModels

_MOST_REPEATS = 4
_LEAST_EXPECTED = 0.3


def setting_features(
    passage: PassageArrays, proposals: Proposals, context: Array, models: ContextModels
) -> dict[str, Array]:
    first = proposals.place
    last = first + proposals.span - 1
    before = first - 1
    after = last + 1
    old, new = passage.numbers[first], proposals.first
    frequency = models.vocabulary.frequency
    tokens = np.diff(passage.bounds)[passage.owner[first]]
    old_expected = np.where(old == UNK, 0, tokens * frequency[old]) + _LEAST_EXPECTED
    new_expected = tokens * frequency[new] + _LEAST_EXPECTED
    case = _telling_cases(passage)
    is_doubled = (proposals.span > 1) & (new == old)
    is_repeatable = np.zeros(len(proposals), bool)
    is_repeatable[is_doubled] = [may_be_meant(passage, at) for at in first[is_doubled].tolist()]
    return {
        # −log probability of making this slip, by the error channel.
        "cost": proposals.cost,
        # How many words are replaced: 2 for a split or doubled word.
        "span": proposals.span,
        # Whether one of two equal words is removed, and whether people write both on purpose.
        "doubled": is_doubled,
        "repeatable": is_repeatable,
        # Whether the dictionary or the model has the old words.
        "known": passage.known[first] & passage.known[last],
        # The SCOWL level of the rarer one.
        "level": np.maximum(passage.level[first], passage.level[last]),
        # The `Case` of the old words, and of their neighbours (-1 for what is no word).
        "case": case[first],
        "last_case": case[last],
        "case_before": np.where(passage.is_word[before], case[before], -1),
        "case_after": np.where(passage.is_word[after], case[after], -1),
        # Log frequency of the neighbours. Little is known of what goes with a rare one.
        "frequency_before": models.log_frequency[context[before]],
        "frequency_after": models.log_frequency[context[after]],
        # Whether a mark is attached before; and after, with 2 if it joins on a word, as a hyphen.
        "touched_before": passage.touches(first, -1),
        "touched_after": passage.touches(last, 1) * (1 + passage.touches(after, 1)),
        # The share of rare words in the sentence.
        "strangeness": passage.strangeness[first],
        # The word's other uses in the passage, in different surroundings,
        "repeats": np.minimum(passage.uses[first] - 1, _MOST_REPEATS),
        # and those beside one of its present neighbours.
        "pair_repeats": np.minimum(passage.pair_uses[first] - 2, _MOST_REPEATS),
        # Whether these three words stood earlier too, so that the text seems to vouch for them.
        "copied": passage.is_copy[first],
        # Each word's uses in the passage, over those that its frequency predicts.
        "old_topical": (passage.uses[first] - 1) / old_expected,
        "new_topical": passage.occurrences(new, first) / new_expected,
        # The same for its uses beyond the first, whatever their surroundings.
        "old_prominence": passage.prominence(old, first),
        "new_prominence": passage.prominence(new, first),
    }


def _telling_cases(passage: PassageArrays) -> Array:
    """Each token's `Case`. In a sentence of capitals, they say nothing about a known word."""
    is_upper = passage.case == Case.UPPER
    is_lower = passage.is_word & (passage.case == Case.LOWER)
    shouted = (passage.by_sentence(is_upper) > 1) & (passage.by_sentence(is_lower) == 0)
    return np.where(shouted & is_upper & passage.known, Case.LOWER, passage.case)
