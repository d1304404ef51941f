"""A complete third-party plugin, with one model of each kind. docs/plugins.md walks through it."""

from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np

from predictor.hooks import (
    Array,
    Estimate,
    Expert,
    HeldOut,
    Interpolate,
    Mixin,
    Ngrams,
    Probe,
    Range,
    Setup,
    Smoother,
    hookimpl,
)


@dataclass(frozen=True)
class Dirichlet(Smoother):
    """Adds mu imaginary words, drawn from the lower order, to every context."""

    name = "dirichlet"
    mu: Annotated[float, Range(0.01)] = 10.0

    def shares(self, ngrams: Ngrams) -> Interpolate:
        return Interpolate(ngrams.count / (ngrams.total + self.mu))

    def tuned(self, held_out: HeldOut) -> Self:
        return held_out.best(lambda mu: replace(self, mu=mu), 0.1, 200)


@dataclass(frozen=True)
class Favourites(Mixin):
    """Offers the words that you list a little more readily."""

    name = "favourites"
    weight: Annotated[float, Range(0, 0.99)] = 0.01
    words: tuple[str, ...] = ("please", "thanks")

    def load(self, setup: Setup) -> Expert:
        return EvenChances(np.unique([setup.lexicon.add(word) for word in self.words]))


class EvenChances(Expert):
    def __init__(self, numbers: Array) -> None:
        self._numbers = numbers.astype(int)
        self._strength = float(len(numbers) > 0)

    def predict(self, document: Array) -> Estimate:
        return Estimate(np.bincount(self._numbers) / max(len(self._numbers), 1), self._strength)

    def score(self, document: Array, probe: Probe) -> Estimate:
        chances = np.isin(probe.words, self._numbers) / max(len(self._numbers), 1)
        return Estimate(chances, self._strength)


@hookimpl
def predictor_smoothers() -> list[type[Smoother]]:
    return [Dirichlet]


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Favourites]
