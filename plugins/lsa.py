"""Latent semantic analysis (Coccaro and Jurafsky, 1998): P(w | h) ∝ P(w) exp(k cos(w, h))"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from predictor.hooks import Array, Expert, Mixin, Range, Setup, TrainingText, Vocabulary, hookimpl

from .content_words import (
    ContentExpert,
    latent_space,
    passage_counts,
    require_training,
    training_libraries,
)


@dataclass(frozen=True)
class Lsa(Mixin):
    """Favours words whose meaning is close to that of the text so far."""

    name = "lsa"
    weight: Annotated[float, Range(0, 0.99)] = 0.02
    sharpness: Annotated[float, Range(0, 40)] = 6.0
    words: Annotated[int, Range(10, 100_000)] = 20_000
    dimensions: Annotated[int, Range(2, 1000)] = 100

    def train(self, vocabulary: Vocabulary, texts: Sequence[TrainingText]) -> Mapping[str, Array]:
        with training_libraries(self.name):
            numbers, counts = passage_counts(vocabulary, texts, self.words)
            vectors = latent_space(counts, self.dimensions)[1]
        return {
            "numbers": numbers,
            "vectors": np.round(127 * vectors).astype(np.int8),
            "counts": np.asarray(counts.sum(0), np.float32).ravel() + 1,
        }

    def load(self, setup: Setup) -> Expert:
        require_training(self.name, setup.data)
        return Meanings(setup.data, self.sharpness)


class Meanings(ContentExpert):
    def __init__(self, data: Mapping[str, Array], sharpness: float) -> None:
        super().__init__(data["numbers"])
        self._vectors, self._sharpness = data["vectors"] / np.float32(127), sharpness
        self._counts = data["counts"]
        self._telling = np.log(self._counts.sum() / self._counts)  # A rare word says more.

    def distributions(self, rows: Array, says: Array) -> tuple[Array, Array]:
        history = ((says * self._telling[rows])[:, None, :] @ self._vectors[rows])[:, 0]
        history *= self._sharpness / (np.linalg.norm(history, axis=1, keepdims=True) + 1e-9)
        chances = history @ self._vectors.T
        np.exp(chances, out=chances)
        chances *= self._counts
        chances /= chances.sum(1, keepdims=True)
        return chances, says.sum(1) / (says.sum(1) + 2)


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Lsa]
