"""The weighted mixture of a model's components and the mixing plugins."""

from collections.abc import Collection, Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from predictor.hooks import Expert, Probe
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.prediction.answers import scored, scored_together
from predictor.prediction.blend import Blend
from predictor.prediction.em import adapt_weights

WINDOW = 80  # The words that the weights adapt to,
_RECENCY = (0.98 ** np.arange(WINDOW)[::-1]).astype(np.float32)  # the latest most.
_BATCH = 512  # Windows adapted to at once.


class Mixture:
    """P(w) = Σ weight × strength × P_expert(w) / Σ weight × strength

    With an `inertia`, the weights follow the text, and the given ones count as that many words.
    The experts named in `fixed` keep their weights, and the text is not held to their credit.
    """

    def __init__(
        self,
        lexicon: Lexicon,
        experts: Mapping[str, Expert],
        weights: Mapping[str, float],
        inertia: float | None = None,
        fixed: Collection[str] = (),
    ) -> None:
        self.lexicon = lexicon
        self.experts = dict(experts)
        self.weights = np.array([weights[name] for name in experts], np.float32)
        self._adapting = np.flatnonzero([name not in fixed for name in experts])
        self.inertia = inertia if len(self._adapting) > 1 else None

    def blend(self, document: Array, weights: Array) -> Blend:
        """The prediction of the word after `document`, with these weights: (experts,)."""
        return Blend(self.lexicon, self.experts, weights, document)

    def distribution(self, document: Array) -> Array:
        """The probability of each word number next, with the weights as given."""
        return self.blend(document, self.weights).distribution

    def expert_scores(self, document: Array, probe: Probe) -> tuple[Array, Array]:
        """The probabilities and the strengths for the probe's words, each (experts, words)."""
        probabilities = np.empty((len(self.experts), len(probe.words)), np.float32)
        strengths = np.empty_like(probabilities)
        for row, (name, expert) in enumerate(self.experts.items()):
            probabilities[row], strengths[row] = scored(name, expert, document, probe)
        return probabilities, strengths

    def scores_together(self, documents: Array, starts: Array, probe: Probe) -> tuple[Array, Array]:
        """As `expert_scores`, for documents that lie end to end from their `starts`."""
        scores = [scored_together(*each, documents, starts, probe) for each in self.experts.items()]
        probabilities, strengths = np.stack(scores, axis=1)
        return probabilities, strengths

    def probabilities(self, document: Array, probe: Probe | None = None) -> Array:
        """Score `probe` with the given weights, or else the document with adapted ones."""
        if probe is not None:
            return weighted(*self.expert_scores(document, probe), self.weights[:, None])
        itself = Probe(document, np.arange(len(document)))
        probabilities, strengths = self.expert_scores(document, itself)
        weights = self._weights_along(document, probabilities, strengths)
        return weighted(probabilities, strengths, weights)

    def adapted_weights(self, probabilities: Array, strengths: Array) -> Array:
        """The weights after each of several windows of text: (windows, experts).

        The experts' `probabilities` and `strengths` there are (windows, WINDOW, experts).
        """
        assert self.inertia is not None
        adapting = self._adapting
        given = self.weights[adapting]
        total = given.sum()  # The fixed experts keep the rest.
        fitted = adapt_weights(
            probabilities.take(adapting, axis=2),
            strengths.take(adapting, axis=2),
            _RECENCY,
            given / total,
            self.inertia,
        )
        weights = self.weights[None].repeat(len(fitted), axis=0)
        weights[:, adapting] = total * fitted
        return weights

    def _weights_along(self, document: Array, probabilities: Array, strengths: Array) -> Array:
        """The weights before each token. They, and the experts' scores, are (experts, tokens)."""
        weights = np.repeat(self.weights[:, None], len(document), axis=1)
        if self.inertia is None:
            return weights
        words = np.flatnonzero(self.lexicon.are_words(document))
        probability_windows = _windows(probabilities[:, words])
        strength_windows = _windows(strengths[:, words])
        words_before = np.searchsorted(words, np.arange(len(document)))
        for first in range(0, len(document), _BATCH):
            batch = slice(first, first + _BATCH)
            chosen = words_before[batch]
            adapted = self.adapted_weights(probability_windows[chosen], strength_windows[chosen])
            weights[:, batch] = adapted.T
        return weights


def _windows(scores: Array) -> Array:
    """From (experts, words) to the window before each word: (words + 1, WINDOW, experts)."""
    padded = np.pad(np.ascontiguousarray(scores.T), ((WINDOW, 0), (0, 0)))
    return sliding_window_view(padded, WINDOW, axis=0).mT


def weighted(probabilities: Array, strengths: Array, weights: Array) -> Array:
    """The mixture's formula. The arguments are (experts, words); `weights` may be (experts, 1)."""
    if len(probabilities) == 1:
        return np.array(probabilities[0])
    shares = strengths * weights
    result: Array = (shares * probabilities).sum(0) / shares.sum(0)
    return result
