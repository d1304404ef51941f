"""How often this writer slips, which the plain slips nearby tell."""

from collections.abc import Sequence

import numpy as np

from predictor.hooks import Array

from .sentences import Sentence

WORDS_TO_A_SLIP = 400  # In a careful writer's file. The confidence is fitted for that.
_NEIGHBOURS = 12  # Sentences on each side.


def haste(sentences: Sequence[Sentence], plain_slips: Array) -> Array:
    """For each sentence, the logarithm of how much more often than usual a slip comes there.

    `plain_slips` has their number in each sentence. Its own do not count, or a wrong one would
    vouch for itself.
    """
    slips = _around(plain_slips) - plain_slips
    words = _around(np.array([len(sentence.words) for sentence in sentences]))
    rate = (slips + 1) / (words + WORDS_TO_A_SLIP)
    result: Array = np.log(np.maximum(rate * WORDS_TO_A_SLIP, 1))
    return result


def _around(counts: Array) -> Array:
    sums: Array = np.convolve(counts, np.ones(2 * _NEIGHBOURS + 1))[_NEIGHBOURS:-_NEIGHBOURS]
    return sums
