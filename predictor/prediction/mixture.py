"""The weighted mixture of a model's components and the mixing plugins."""

from collections.abc import Mapping

import numpy as np

from predictor.hooks import Estimate, Expert, Probe
from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.table import Table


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
    """P(w) = Σ weight × strength × P_expert(w) / Σ weight × strength"""

    def __init__(
        self, lexicon: Lexicon, experts: Mapping[str, Expert], weights: Mapping[str, float]
    ) -> None:
        self.lexicon = lexicon
        self.experts = dict(experts)
        self.weights = np.array([weights[name] for name in experts], np.float32)

    def distribution(self, document: Array) -> Array:
        estimates = [expert.predict(document) for expert in self.experts.values()]
        shares = self.weights * np.array([e.strength for e in estimates], np.float32)
        result = np.zeros(len(self.lexicon), np.float32)
        for estimate, share in zip(estimates, shares / shares.sum(), strict=True):
            if share:
                result[: len(estimate.probability)] += share * estimate.probability
        return result

    def opinions(self, document: Array, probe: Probe) -> tuple[Array, Array]:
        """Each expert's probabilities and strengths, an expert to a row."""
        probabilities, strengths = np.empty((2, len(self.experts), len(probe.words)), np.float32)
        for row, expert in enumerate(self.experts.values()):
            probabilities[row], strengths[row] = expert.score(document, probe)
        return probabilities, strengths

    def probabilities(self, document: Array, probe: Probe | None = None) -> Array:
        """The probability of each word of `probe`, by default of the document itself."""
        probe = probe or Probe(document, np.arange(len(document)))
        probabilities, strengths = self.opinions(document, probe)
        shares = strengths * self.weights[:, None]
        result: Array = (shares * probabilities).sum(0) / shares.sum(0)
        return result
