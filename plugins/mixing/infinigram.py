"""The ∞-gram (Liu et al., 2024): what followed the longest context that the text has at all."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from predictor.hooks import (
    BOS,
    EOS,
    GAP,
    UNK,
    Array,
    Estimate,
    Expert,
    Mixin,
    Probe,
    Range,
    Setup,
    TrainingText,
    Vocabulary,
    hookimpl,
)

from .shared.content_words import require_training, training_libraries

_SURE = 3  # Tokens of context that a phrase needs.
_LONGEST_PHRASE = 24


@dataclass(frozen=True)
class Infinigram(Mixin):
    """Continues a sentence as your own documents did, and offers the rest as a phrase."""

    name = "infinigram"
    weight: Annotated[float, Range(0, 0.99)] = 0.15

    def train(self, vocabulary: Vocabulary, texts: Sequence[TrainingText]) -> Mapping[str, Array]:
        with training_libraries(self.name):
            from pydivsufsort import divsufsort

        # Backwards, so that the places which share a context are neighbours in the suffix array.
        text = np.concatenate([words for text in texts for words in text])[::-1].astype(np.int32)
        suffixes = divsufsort(text)
        usable = (text[suffixes] != EOS) & (text[suffixes - 1] != UNK)
        return {"text": text, "suffixes": suffixes[usable].astype(np.int32)}

    def load(self, setup: Setup) -> Expert:
        require_training(self.name, setup.data)
        return SuffixArray(setup.data["text"], setup.data["suffixes"])


class SuffixArray(Expert):
    """A context runs back as far as the start of its sentence. The longer, the stronger."""

    def __init__(self, text: Array, suffixes: Array) -> None:
        self._text = text
        self._suffixes = suffixes

    def predict(self, document: Array) -> Estimate:
        length, following = self._following(document)
        chances = np.bincount(following) / np.float32(max(len(following), 1))
        return Estimate(chances, float(_strength(length)))

    def continuation(self, document: Array) -> list[int]:
        """The words that followed this context, for as long as most of its uses agree."""
        words: list[int] = []
        while len(words) < _LONGEST_PHRASE:
            length, following = self._following(np.append(document, np.array(words, int)))
            word = int(np.bincount(following, minlength=1).argmax())
            if length < _SURE or word == EOS or np.mean(following == word) <= 0.5:
                break
            words.append(word)
        return words

    def score(self, document: Array, probe: Probe) -> Estimate:
        words = probe.words.astype(np.int64)
        # For each word: the length of its longest context so far, and that range of the suffixes.
        length = np.zeros(len(words), np.int64)
        low = np.zeros(len(words), np.int64)
        high = np.full(len(words), len(self._suffixes))
        growing = np.arange(1, len(words))
        depth = 0
        while len(growing):
            wanted = words[growing - depth - 1]
            first = self._search(low[growing], high[growing], depth, wanted)
            end = self._search(low[growing], high[growing], depth, wanted + 1)
            found = (end > first) & (wanted != UNK) & (wanted != GAP)
            depth += 1
            low[growing[found]] = first[found]
            high[growing[found]] = end[found]
            length[growing[found]] = depth
            growing = growing[found & (wanted != BOS) & (growing > depth)]
        first = self._stamps.searchsorted(words << 32 | low)
        end = self._stamps.searchsorted(words << 32 | high)
        return Estimate((end - first) / np.maximum(high - low, 1), _strength(length))

    def _following(self, document: Array) -> tuple[int, Array]:
        """The length of the longest context found, and the word after each of its uses."""
        text = self._text
        suffixes = self._suffixes
        low, high = 0, len(suffixes)
        depth = 0

        def word_at(place: int) -> int:
            return int(text[place + depth])

        for word in map(int, document[::-1]):
            first = bisect_left(suffixes, word, low, high, key=word_at)
            end = bisect_right(suffixes, word, first, high, key=word_at)
            if word == UNK or first == end:
                break
            low, high = first, end
            depth += 1
            if word == BOS:
                break
        return depth, text[suffixes[low : high if depth else 0] - 1]

    def _search(self, low: Array, high: Array, depth: int, wanted: Array) -> Array:
        """Many binary searches at once."""
        while (open_ := low < high).any():
            middle = (low + high) // 2
            places = self._suffixes.take(middle, mode="clip") + depth
            less = self._text.take(places, mode="clip") < wanted
            low = np.where(open_ & less, middle + 1, low)
            high = np.where(less, high, middle)
        return low

    @cached_property
    def _stamps(self) -> Array:
        """Each next word with its place in the array, so that two searches count it in a range."""
        following = self._text[self._suffixes - 1].astype(np.int64)
        return np.sort(following << 32 | np.arange(len(following)))


def _strength(length: Array | int) -> Array:
    strength: Array = np.minimum(length, 8) ** 2 / 16
    return strength


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Infinigram]
