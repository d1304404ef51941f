"""The distribution of the next word, kept current at little cost while a text is typed."""

import numpy as np

from predictor.hooks import Estimate, Probe
from predictor.ngrams.arrays import Array
from predictor.prediction.mixture import WINDOW, Mixture, TableExpert

_CONTEXT = 32  # The tokens that identify a place in the text, wherever it has moved to.
_LEAD = 8


class Forecast:
    def __init__(self, mixture: Mixture) -> None:
        self._mixture = mixture
        self.estimates: list[Estimate] = []
        self.weights = mixture.weights
        self._length, self._context = -1, b""
        # What each expert said of each recent word: its probabilities, and its strengths.
        self._opinions: dict[bytes, Array] = {}
        self.distribution = np.zeros(0, np.float32)

    def update(self, document: Array, unchanged: int) -> bool:
        """`unchanged` leading words are as they were last time. Returns whether anything is new."""
        if unchanged == len(document) == self._length:
            return False
        if self._mixture.inertia is not None:
            self.weights = self._mixture.adapted(self._window(document)[None])[0]
        self.estimates, self._length = self._mixture.estimates(document), len(document)
        self._context = _key(document, len(document))
        self.distribution = self._mixture.blend(self.estimates, self.weights)
        return True

    def of_the_model(self, words: Array) -> tuple[Array, float]:
        """The probabilities of the model's own words without the plugins, and the model's share."""
        shares = self._mixture.shares(self.estimates, self.weights).tolist()
        total, model_share = np.zeros(len(words), np.float32), 0.0
        for expert, estimate, share in zip(
            self._mixture.experts.values(), self.estimates, shares, strict=True
        ):
            if isinstance(expert, TableExpert):
                total += share * estimate.probability[words]
                model_share += share
        return total / (model_share or 1), model_share

    def contributions(self, numbers: list[int]) -> dict[str, float]:
        """The part of these words' probability that each expert gave."""
        shares = self._mixture.shares(self.estimates, self.weights)
        parts = shares * sum(self._chances(number) for number in numbers)
        return dict(zip(self._mixture.experts, (parts / (parts.sum() or 1)).tolist(), strict=True))

    def _chances(self, word: int) -> Array:
        return np.array([p[word] if word < len(p) else 0 for p, _ in self.estimates], np.float32)

    def _window(self, document: Array) -> Array:
        mixture, first = self._mixture, max(len(document) - 8 * WINDOW, 0)
        places = first + np.flatnonzero(mixture.lexicon.are_words(document[first:]))[-WINDOW:]
        keys = {place: _key(document, place) for place in places.tolist()}
        for place, key in keys.items():
            # The last forecast holds the opinions of the word that then came.
            if key[: -document.itemsize] == self._context:
                strengths = [estimate.strength for estimate in self.estimates]
                self._opinions[key] = np.array(
                    [self._chances(document[place]), strengths], np.float32
                )
        if missing := [place for place, key in keys.items() if key not in self._opinions]:
            run = np.arange(max(missing[0] - _LEAD, 0), missing[-1] + 1)
            opinions = np.array(mixture.opinions(document, Probe(document[run], run)))
            self._opinions |= {keys[place]: opinions[:, :, place - run[0]] for place in missing}
        window = np.zeros((WINDOW, 2, len(mixture.experts)), np.float32)
        if keys:
            window[-len(keys) :] = [self._opinions[key] for key in keys.values()]
        self._opinions = {key: self._opinions[key] for key in keys.values()}
        return window


def _key(document: Array, place: int) -> bytes:
    return document[max(place - _CONTEXT, 0) : place + 1].tobytes()
