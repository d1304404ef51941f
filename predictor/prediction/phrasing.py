"""Carrying a suggested word on into the next few, for as long as they are likely all together."""

from collections.abc import Callable, Iterator

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.prediction.mixture import Mixture

# Below this, reading a phrase costs more than the keys that it may save.
LEAST_PROBABILITY = 0.2
_LONGEST = 12


def likely_run(
    mixture: Mixture, weights: Array, document: Array, may_write: Callable[[int], bool]
) -> Iterator[tuple[int, float]]:
    """The likeliest token again and again, each with the probability of the run up to it."""
    together = 1.0
    for _ in range(_LONGEST):
        chances = mixture.blend(mixture.estimates(document), weights)
        number = int(chances.argmax())
        together *= float(chances[number] / (chances.sum() or 1))
        if together < LEAST_PROBABILITY or not may_write(number):
            return
        yield number, together
        document = np.append(document, number)
