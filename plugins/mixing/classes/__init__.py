"""The IBM class model (Brown et al., 1992): P(w | h) = P(class of w | classes of h) P(w | class)"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from predictor import PredictorError
from predictor.hooks import (
    Array,
    Expert,
    Lexicon,
    Mixin,
    Pairs,
    Range,
    Setup,
    TrainingText,
    Vocabulary,
    hookimpl,
)

from ..shared.votes import Voter, Votes
from .expert import ClassExpert
from .own_classes import neighbouring_words, own_classes, read_own

# The entries' expert answers after only a few words, so its share is small and its boost is large.
_ENTRIES_SHARE = 0.01
_ENTRIES_BOOST = 600
_COMMON = 2e-4  # A commoner word, as in "the park", says that much less of what follows it.


@dataclass(frozen=True)
class Classes(Mixin):
    """Predicts the kind of word from the kinds before it, and offers the words of classes.txt."""

    name = "classes"
    weight: Annotated[float, Range(0, 0.99)] = 0.16
    classes: Annotated[int, Range(8, 2000)] = 500
    order: Annotated[int, Range(2, 6)] = 4
    own_share: Annotated[float, Range(0, 0.9)] = 0.4

    def train(self, vocabulary: Vocabulary, texts: Sequence[TrainingText]) -> Mapping[str, Array]:
        from .training import train

        return train(vocabulary, texts, self.classes, self.order)

    def load(self, setup: Setup) -> Mapping[str, tuple[float, Expert]]:
        if not setup.data:
            raise PredictorError("this model has no classes; train it with `--mix classes`")
        listed = read_own(setup)
        own = own_classes(listed, setup)
        experts: dict[str, tuple[float, Expert]] = {}
        for corpus in sorted({name.partition("/")[0] for name in setup.data}):
            share = float(setup.data[f"{corpus}/share"][0])
            experts[corpus] = share, ClassExpert(setup, corpus, own, self.own_share)
        if pairs := neighbouring_words(listed, setup.lexicon):
            experts["entries"] = _ENTRIES_SHARE, _entries_expert(pairs, setup.lexicon)
        return experts


def _entries_expert(pairs: Sequence[tuple[int, int]], lexicon: Lexicon) -> Expert:
    """Keeps together the words of an entry of classes.txt: Anne follows Mary."""
    first, second = np.array(pairs, np.int64).T
    frequency = np.append(lexicon.vocabulary.frequency, 0).take(first, mode="clip")
    counts = Pairs.summing(first, second, _COMMON / np.maximum(frequency, _COMMON))
    return Votes([Voter((1,), counts, _ENTRIES_BOOST, 1)], len(lexicon))


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Classes]
