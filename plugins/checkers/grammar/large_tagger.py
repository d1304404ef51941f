"""The tagger of `--thorough`, which the neural plugin runs."""

from collections.abc import Sequence
from typing import Protocol, runtime_checkable

from predictor.hooks import Array, Scorer

from .sentences import Sentence


class Network(Protocol):
    def probabilities(self, sentences: Sequence[tuple[str, ...]]) -> list[Array]:
        """Each token comes with the space before it, if it has one."""


@runtime_checkable
class HasTagger(Protocol):
    def tagger(self) -> Network | None:
        """None if it is not installed."""


class LargeTagger:
    def __init__(self, network: Network) -> None:
        self._network = network

    def tagged(self, sentences: Sequence[Sentence]) -> list[Array]:
        return self._network.probabilities(list(map(_with_spaces, sentences)))


def large_tagger(scorer: Scorer | None) -> LargeTagger | None:
    network = scorer.tagger() if isinstance(scorer, HasTagger) else None
    return LargeTagger(network) if network else None


def _with_spaces(sentence: Sentence) -> tuple[str, ...]:
    words = enumerate(sentence.words)
    return tuple(" " * sentence.is_spaced(place) + word for place, word in words)
