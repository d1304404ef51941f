"""The letters of every word in one array, so that all the words can be read at once."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.lexicon import Lexicon
from predictor.text.tokens import fold, is_in_group

WORD_END = "\n"
_CONTEXT = 2  # Letters from which the next is guessed, in a word that the model lacks.
_SHORTER_CONTEXT = 5  # The weight of a context's shorter form, as a count.


class Cursors(NamedTuple):
    """Words, each with the place in the index of its next letter."""

    numbers: Array
    places: Array
    slips: Array  # How many of its letters so far were not on the key that was pressed.

    def where(self, is_kept: Array) -> "Cursors":
        return Cursors(self.numbers[is_kept], self.places[is_kept], self.slips[is_kept])


class LetterIndex:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._index(WORD_END + "".join(key + WORD_END for key in lexicon.vocabulary.keys))
        self.guess_after = lru_cache(1000)(self._guess_after)

    def cursors(self, numbers: Array, typed: int) -> Cursors:
        """The words with these numbers, after their first `typed` letters."""
        lexicon = self._lexicon
        if numbers.max(initial=0) >= len(self._starts):
            new = range(len(self._starts), len(lexicon))
            self._index(self._text + "".join(fold(lexicon.form(n)) + WORD_END for n in new))
        places = np.minimum(self._starts[numbers] + typed, self._ends[numbers])
        return Cursors(numbers, places, np.zeros(len(numbers), np.int8))

    def after_groups(self, cursors: Cursors, groups: Sequence[str], most_slips: int) -> Cursors:
        """The words that go on with a letter of each group. Accents and apostrophes are free."""
        for group in groups:
            cursors = self.past_apostrophe(cursors)
            cursors = cursors.where(~self.is_at_end(cursors))
            is_wrong = ~np.isin(self._codes[cursors.places], self._codes_in(group))
            cursors = Cursors(cursors.numbers, cursors.places + 1, cursors.slips + is_wrong)
            cursors = cursors.where(cursors.slips <= most_slips)
        return cursors

    def past_apostrophe(self, cursors: Cursors) -> Cursors:
        return cursors._replace(places=cursors.places + (self._codes[cursors.places] == ord("'")))

    def is_at_end(self, cursors: Cursors) -> Array:
        is_at_end: Array = self._codes[cursors.places] == ord(WORD_END)
        return is_at_end

    def by_next_letter(self, cursors: Cursors, weights: Array) -> dict[str, float]:
        """The sum of the words' weights, by the letter that comes next or else WORD_END."""
        sums = np.bincount(self._codes[cursors.places], weights)
        return {chr(code): float(sums[code]) for code in np.flatnonzero(sums).tolist()}

    def guess(self, prefix: str) -> dict[str, float]:
        """The chance of each letter, and of WORD_END, after the start of an unknown word."""
        return self.guess_after((WORD_END + prefix)[-_CONTEXT:])

    def _guess_after(self, context: str) -> dict[str, float]:
        if not context:
            return {letter: n / len(self._text) for letter, n in self._letters.items()}
        counts = Counter(re.findall(f"(?s){re.escape(context)}(.)", self._text))
        total = counts.total() + _SHORTER_CONTEXT
        return {
            letter: (counts[letter] + _SHORTER_CONTEXT * chance) / total
            for letter, chance in self.guess_after(context[1:]).items()
        }

    def _codes_in(self, group: str) -> list[int]:
        return [ord(each) for each in self._letters if is_in_group(each, group)]

    def _index(self, text: str) -> None:
        self._text = text
        self._codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
        breaks = np.flatnonzero(self._codes == ord(WORD_END))
        self._starts = breaks[:-1] + 1
        self._ends = breaks[1:]
        counts = np.bincount(self._codes)
        self._letters = {chr(code): int(counts[code]) for code in np.flatnonzero(counts).tolist()}
