"""A small pretrained language model, which reads the text itself and not its words' numbers."""

from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Annotated

import numpy as np

from predictor import PredictorError
from predictor.hooks import Array, Estimate, Expert, Mixin, Probe, Range, Scorer, Setup, hookimpl

from .command import NeuralCommand
from .folder import FOLDER, check

if TYPE_CHECKING:
    from .network import Network


class NeuralExpert(Expert):
    """It adds nothing to the sum of the mixture, and loads its network only when that is needed."""

    def __init__(self, folder: Path, threads: int) -> None:
        self._folder, self._threads = folder, threads
        self._network: Network | None = None
        self._loading = Lock()

    def predict(self, document: Array) -> Estimate:
        return Estimate(np.zeros(0, np.float32), 0.0)

    def score(self, document: Array, probe: Probe) -> Estimate:
        return Estimate(np.zeros(len(probe.words), np.float32), 0.0)

    def scorer(self) -> Scorer:
        network = self._loaded()
        from .scoring import SentenceScorer

        return SentenceScorer(network)

    def _loaded(self) -> "Network":
        try:
            from .network import Network
        except ImportError as error:
            raise PredictorError('the neural plugin needs `pip install ".[neural]"`') from error
        with self._loading:
            if self._network is None:
                check(self._folder)
                self._network = Network(self._folder, self._threads)
            return self._network


@dataclass(frozen=True)
class Neural(Mixin):
    """A small pretrained language model. `predictor neural install` sets it up."""

    name = "neural"
    weight: Annotated[float, Range(0, 0)] = 0.0
    threads: Annotated[int, Range(1, 64)] = 2

    def load(self, setup: Setup) -> Expert:
        folder = setup.home / FOLDER
        if not folder.is_dir():
            raise PredictorError("its model is missing; run `predictor neural install`")
        return NeuralExpert(folder, self.threads)


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Neural]


@hookimpl
def predictor_commands() -> list[type[NeuralCommand]]:
    return [NeuralCommand]
