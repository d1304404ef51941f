"""The mixture's distribution of the next word, at one place in a text."""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.hooks import Expert
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.table import BackOffPath
from predictor.prediction.answers import predicted, require_finite
from predictor.prediction.table_expert import TableExpert

_RECENT = 3000  # Tokens.


class Blend:
    """`distribution` is by word number; `weights`, `strengths` and `shares` are by expert.

    `from_model` is the part of `distribution` that the model's components gave to each of the
    document's `recent` words, and `model_share` is their share.
    """

    def __init__(
        self, lexicon: Lexicon, experts: Mapping[str, Expert], weights: Array, document: Array
    ) -> None:
        self.weights = weights
        self._answers: list[BackOffPath | Array] = []
        strengths = []
        for name, expert in experts.items():
            if isinstance(expert, TableExpert):
                self._answers.append(expert.path(document))
                strengths.append(1.0)
            else:
                probability, strength = predicted(name, expert, document, lexicon)
                self._answers.append(probability)
                strengths.append(strength)
        self.strengths = np.array(strengths, np.float32)
        self.shares = weights * self.strengths / (weights @ self.strengths)

        terms = list(zip(self._answers, self.shares.tolist(), strict=True))
        paths = [(answer, share) for answer, share in terms if isinstance(answer, BackOffPath)]
        self.distribution = _sum_of(paths, len(lexicon))
        self.recent = document[-_RECENT:]
        self.from_model = self.distribution[self.recent]
        self.model_share = sum(share for _, share in paths)
        for answer, share in terms:
            if not isinstance(answer, BackOffPath):
                self.distribution[: len(answer)] += np.multiply(answer, share, dtype=np.float32)
        if not np.isfinite(self.distribution.max()):
            for name, (answer, _), strength in zip(experts, terms, strengths, strict=True):
                if not isinstance(answer, BackOffPath):
                    require_finite(name, "predict", answer * strength)

    def by_expert(self, word: int) -> Array:
        """The probability that each expert gave a word: (experts,)."""
        probabilities = np.zeros(len(self._answers), np.float32)
        for place, answer in enumerate(self._answers):
            if isinstance(answer, BackOffPath):
                probabilities[place] = answer.probability(word)
            elif word < len(answer):
                probabilities[place] = answer[word]
        return probabilities


def _sum_of(paths: Sequence[tuple[BackOffPath, float]], size: int) -> Array:
    """The weighted sum of the paths' distributions, and then zeros up to `size`."""
    (path, weight), *others = paths
    result = np.empty(size, np.float32)
    result[len(path.base) :] = 0
    # Each pass over the vocabulary counts, so the sum starts from its first term and not from 0.
    total = path.distribution(weight, out=result[: len(path.base)])
    for path, weight in others:
        total += path.distribution(weight)
    return result
