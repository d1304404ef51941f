"""The least probability of each word of care, which is higher where its kind of word fits."""

from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.model import Model
from predictor.ngrams.storage import cache
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.prediction.shared_lexicon import SharedLexicon
from predictor.text.care_list import care_list_for
from predictor.text.tokens import fold

# A word's least probability where its kind is just as likely as anywhere.
_EVERYDAY = 4e-6
_OTHER = 2e-7
# How many times likelier or less likely a place can make a kind.
_WORST_FIT = 0.25
_BEST_FIT = 25.0


class _Kind(NamedTuple):
    like: Array  # The numbers of the words that show where it fits,
    frequency: float  # and their share of the training text.
    numbers: Array
    least: Array  # For each of `numbers`.


class CareWords:
    """Making one adds the words that the model lacks to a lexicon that has no new ones yet."""

    def __init__(self, model: Model, lexicon: SharedLexicon) -> None:
        self.listed = care_list_for(model.path)
        self._kinds: list[_Kind] = []
        words = [word for kind in self.listed.kinds for part in kind for word in part]
        if not words:
            return
        number_of = _numbered(list(dict.fromkeys(words)), model, lexicon)
        for kind in self.listed.kinds:
            like = np.array([number_of[word] for word in kind.like])
            frequency = float(model.vocabulary.frequency[like].sum())
            numbers = np.array([number_of[word] for word in kind.everyday + kind.other])
            least = np.full(len(numbers), _OTHER, np.float32)
            least[: len(kind.everyday)] = _EVERYDAY
            self._kinds.append(_Kind(like, frequency, numbers, least))

    def favour(self, chances: Array) -> None:
        """Raise those that are too low, in place. `chances` is by word number."""
        fits = [float(chances[kind.like].sum()) / kind.frequency for kind in self._kinds]
        for kind, fit in zip(self._kinds, fits, strict=True):
            least = kind.least * min(max(fit, _WORST_FIT), _BEST_FIT)
            chances[kind.numbers] = np.maximum(chances[kind.numbers], least)


def _numbered(words: list[str], model: Model, lexicon: SharedLexicon) -> dict[str, int]:
    """Each word's number, once the lexicon has them all."""
    # Finding so many would delay a launch.
    key = cache.key_of([model.identity, " ".join(words).encode()], [Vocabulary, CareWords])
    found = cache.mapped("care", key, lambda: _looked_up(words, model.vocabulary))
    numbers = found["numbers"].copy()
    lacking = np.flatnonzero(numbers == UNK)
    numbers[lacking] = lexicon.add_new([words[place] for place in lacking.tolist()])
    for place in np.flatnonzero(found["has_stray_capital"]).tolist():
        lexicon.add(words[place], own_case=True)
    return dict(zip(words, numbers.tolist(), strict=True))


def _looked_up(words: list[str], vocabulary: Vocabulary) -> dict[str, Array]:
    """The model's number for each, and whether it knows it only from titles: Headrest."""
    numbers = [vocabulary.number(fold(word), word) for word in words]
    has_stray_capital = [
        word.islower() and not vocabulary.form_of(number).islower()
        for word, number in zip(words, numbers, strict=True)
    ]
    return {"numbers": np.array(numbers), "has_stray_capital": np.array(has_stray_capital)}
