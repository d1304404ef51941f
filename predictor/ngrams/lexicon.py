"""A model's vocabulary, plus the words that have turned up since it was loaded."""

from bisect import bisect_left, insort

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.text.tokens import fold

_RARE = 1e-5


class Lexicon:
    """Numbers below `len(vocabulary)` are the model's; new words take the numbers after them."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._known = len(vocabulary)
        self._numbers: dict[str, int] = {}
        self._sorted: list[str] = []
        self._forms: list[str] = []
        self._respelt: dict[int, str] = {}

    def __len__(self) -> int:
        return self._known + len(self._forms)

    def find(self, word: str) -> int:
        """The number of a word, or UNK."""
        key = fold(word)
        return self.vocabulary.number(key, word) or self._numbers.get(key, UNK)

    def add(self, word: str, *, case_is_telling: bool = True, own_case: bool = False) -> int:
        """The number of a word, which is given one if it is new.

        A new word is offered as it was last written where its case was telling, which at the
        start of a sentence it is not. With `own_case`, so is a rare word that the model has.
        """
        number = self.find(word)
        if number == UNK:
            number = self._numbers[fold(word)] = len(self)
            insort(self._sorted, fold(word))
            self._forms.append(word)
        elif number >= self._known and case_is_telling:
            self._forms[number - self._known] = word
        elif own_case and number < self._known and self.vocabulary.frequency[number] < _RARE:
            self._respelt[number] = word
        return number

    def form(self, number: int) -> str:
        """A word in its usual case."""
        if number >= self._known:
            return self._forms[number - self._known]
        return self._respelt.get(number) or self.vocabulary.form_of(number)

    def capital_rates(self, numbers: Array) -> Array:
        rates = self.vocabulary.capital_rate.take(numbers, mode="clip")
        for place in np.flatnonzero(numbers >= self._known).tolist():
            rates[place] = 0.9 if self.form(numbers[place])[0].isupper() else 0.1
        return rates

    def are_words(self, numbers: Array) -> Array:
        known: Array = self.vocabulary.is_word.take(numbers, mode="clip")
        return known | (numbers >= self._known)

    def new_words(self, prefix: str = "") -> Array:
        """The numbers of the added words whose keys start with `prefix`."""
        if not prefix:
            return np.arange(self._known, len(self))
        first = bisect_left(self._sorted, prefix)
        keys = self._sorted[first : bisect_left(self._sorted, prefix + "\U0010ffff", first)]
        return np.array([self._numbers[key] for key in keys], np.int64)

    def known(self, words: Array) -> Array:
        """`words` as the base model reads them: the new ones are UNK."""
        return np.where(words < self._known, words, UNK)
