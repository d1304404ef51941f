"""The weighted mixture of a model's components and the mixing plugins."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from predictor.hooks import Estimate, Expert, Probe
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.table import Table

WINDOW = 80  # The words that the weights adapt to,
_RECENCY = (0.98 ** np.arange(WINDOW)[::-1]).astype(np.float32)  # the latest most.
_EM_STEPS = 4


class TableExpert(Expert):
    """A smoothed component. It reads a new word as <unk>, and never predicts one."""

    def __init__(self, table: Table, lexicon: Lexicon) -> None:
        self.table = table
        self._lexicon = lexicon

    def predict(self, document: Array) -> Estimate:
        history = self._lexicon.known(document[-self.table.order :])
        return Estimate(self.table.distribution(history.tolist()))

    def score(self, document: Array, probe: Probe) -> Estimate:
        known = self._lexicon.known(probe.words)
        return Estimate(self.table.probabilities(known) * (known == probe.words))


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

    def estimates(self, document: Array) -> list[Estimate]:
        return [expert.predict(document) for expert in self.experts.values()]

    def shares(self, estimates: Sequence[Estimate], weights: Array) -> Array:
        shares: Array = weights * np.array([e.strength for e in estimates], np.float32)
        shares /= shares.sum()
        return shares

    def blend(self, estimates: Sequence[Estimate], weights: Array) -> Array:
        result, scratch = (
            np.zeros(len(self.lexicon), np.float32),
            np.empty(len(self.lexicon), np.float32),
        )
        for (probability, _), share in zip(estimates, self.shares(estimates, weights), strict=True):
            if share:
                result[: len(probability)] += np.multiply(
                    probability, share, scratch[: len(probability)]
                )
        return result

    def distribution(self, document: Array) -> Array:
        """With the weights as given."""
        return self.blend(self.estimates(document), self.weights)

    def opinions(self, document: Array, probe: Probe) -> tuple[Array, Array]:
        """Each expert's probabilities and strengths, an expert to a row."""
        probabilities, strengths = np.empty((2, len(self.experts), len(probe.words)), np.float32)
        for row, expert in enumerate(self.experts.values()):
            probabilities[row], strengths[row] = expert.score(document, probe)
        return probabilities, strengths

    def probabilities(self, document: Array, probe: Probe | None = None) -> Array:
        """For the words of `probe`, with the weights as given; or else for the document itself."""
        opinions = self.opinions(document, probe or Probe(document, np.arange(len(document))))
        if probe is None:
            return weighted(*opinions, self._weights_along(document, *opinions))
        return weighted(*opinions, self.weights[:, None])

    def _weights_along(self, document: Array, probabilities: Array, strengths: Array) -> Array:
        """The weights before each token, a column each, from the opinions of the text."""
        places = np.arange(len(document))
        weights = np.repeat(self.weights[:, None], len(places), axis=1)
        if self.inertia is not None:
            words = np.flatnonzero(self.lexicon.are_words(document))
            evidence = np.stack([probabilities[:, words].T, strengths[:, words].T], axis=1)
            padded = np.pad(evidence, ((WINDOW, 0), (0, 0), (0, 0)))
            windows = np.moveaxis(sliding_window_view(padded, WINDOW, axis=0), 3, 1)
            written = np.searchsorted(words, places)
            for first in range(0, len(places), 512):
                weights[:, first : first + 512] = self.adapted(
                    windows[written[first : first + 512]]
                ).T
        return weights

    def adapted(self, windows: Array) -> Array:
        """The weights after each window, a row each.

        The axes of `windows`: window, word, probability or strength, expert.
        """
        assert self.inertia is not None
        given = self.weights[self._adapting]
        total = given.sum()
        probabilities = windows[:, :, 0].take(self._adapting, axis=2)
        strengths = windows[:, :, 1].take(self._adapting, axis=2)
        weights = np.tile(self.weights, (len(windows), 1))
        fitted = _em(probabilities, strengths, given / total, self.inertia)
        weights[:, self._adapting] = total * fitted
        return weights


def _em(probabilities: Array, strengths: Array, prior: Array, inertia: float) -> Array:
    """A few steps of EM from `prior`. The axes of the first two: window, word, expert."""
    votes = probabilities * strengths
    recency = (_RECENCY * (votes @ prior > 1e-20))[:, None, :]
    weights = np.tile(prior, (len(votes), 1))

    def summed_share(parts: Array) -> Array:
        """Over the words, each expert's part divided by the weighted sum of all the parts."""
        totals = (parts @ weights[:, :, None]).mT + 1e-25
        sums: Array = ((recency / totals) @ parts)[:, 0]
        return sums

    for _ in range(_EM_STEPS):
        explained = weights * summed_share(votes)
        weights = (inertia * prior + explained) / (inertia + summed_share(strengths))
        weights /= weights.sum(1, keepdims=True)
    return weights


def weighted(probabilities: Array, strengths: Array, weights: Array) -> Array:
    if len(probabilities) == 1:
        return np.array(probabilities[0])
    shares = strengths * weights
    result: Array = (shares * probabilities).sum(0) / shares.sum(0)
    return result
