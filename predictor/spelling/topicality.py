"""How well a word goes with the other content words of its sentence."""

from collections.abc import Mapping

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS

_SIDE = 5  # Content words on each side.
NO_EVIDENCE = -1.0


class Topicality:
    def __init__(self, arrays: Mapping[str, Array], size: int) -> None:
        numbers = arrays.get("numbers", np.zeros(0, int))
        self._vectors = arrays.get("vectors", np.zeros((1, 1), np.int8))
        self._row_of = np.full(size, -1)
        self._row_of[numbers] = np.arange(len(numbers))

    def of(self, words: Array, places: Array, context: Array) -> tuple[Array, Array]:
        """The mean and the greatest cosine, for each word if it stood in its place."""
        mean, greatest = np.full((2, len(words)), NO_EVIDENCE, np.float32)
        content = np.flatnonzero(self._row_of[context] >= 0)
        rows = np.flatnonzero(self._row_of[words] >= 0)
        if not len(content):
            return mean, greatest
        sentence = np.cumsum(context == BOS)
        for part in np.array_split(rows, len(rows) // 256 + 1):
            at = content.searchsorted(places[part])[:, None] + np.arange(-_SIDE, _SIDE + 1)
            near, place = content.take(at, mode="clip"), places[part, None]
            counted = (
                (at >= 0)
                & (at < len(content))
                & (near != place)
                & (sentence[near] == sentence[place])
            )
            own = self._vectors[self._row_of[words[part]]].astype(np.float32)
            others = self._vectors[self._row_of[context[near]]].astype(np.float32)
            cosines = (others @ own[:, :, None])[:, :, 0] / 127**2
            total = counted.sum(1)
            mean[part] = np.where(total, (cosines * counted).sum(1) / (total + 1), NO_EVIDENCE)
            greatest[part] = np.where(counted, cosines, NO_EVIDENCE).max(1)
        return mean, greatest
