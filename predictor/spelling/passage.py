"""A stretch of prose as arrays."""

from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import BOS, EOS, UNK
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.knowledge import COMMON
from predictor.spelling.terms import Terms
from predictor.text.tokens import Kind, tokenize

_LONGEST_WORD = 30
_RARE = 3e-6
_NO_WORD = -1


class Case(IntEnum):
    LOWER = 0
    OPENING = 1  # A capital at the start of a sentence, which tells nothing.
    CAPITAL = 2
    UPPER = 3
    MIXED = 4


class Passage:
    """Arrays have an entry per token, counting <s> and </s>."""

    def __init__(self, text: str, dictionary: Dictionary, terms: Terms) -> None:
        self.text = text
        self.dictionary = dictionary
        self.terms = terms  # Those of the whole project.
        self.curly = text.count("’") + text.count("“") > text.count("'") + text.count('"') // 2
        self.keys = [""]
        index: dict[str, int] = {}
        columns = self._tokenize(dictionary, index)
        # `entry` is the token's place in `distinct`, or -1 if it is no word.
        self.starts, self.ends, self.numbers, self.entry, self.case = columns
        self.distinct = list(index)
        self.words = [dictionary.word(key) for key in self.distinct]
        self.is_word = self.entry != _NO_WORD
        self.numbers += self.by_token([word.number for word in self.words])
        self.known = self.by_token([word.known for word in self.words]) | ~self.is_word
        self.numbers[~self.known & (self.case == Case.LOWER)] = UNK  # Not the name that it spells.
        self.level = self.by_token([word.level for word in self.words])
        self.term = self.by_token([word.term for word in self.words])
        self.sentence = np.cumsum(self.numbers == BOS) - 1
        self._count_uses()
        self.strangeness = self._strangeness(dictionary.vocabulary.frequency)

    def _tokenize(self, dictionary: Dictionary, index: dict[str, int]) -> Array:
        """Rows of starts, ends, numbers, entries and cases. It fills `keys` and `index` too."""
        text, keys = self.text, self.keys
        rows, opening = [0, 0, BOS, _NO_WORD, 0], True
        boundary, word = Kind.BOUNDARY, Kind.WORD  # Enum members are slow to look up.
        for start, end, key, kind in tokenize(text, wrapped=True):
            keys.append(key)
            if kind is boundary:
                rows += start, end, EOS, _NO_WORD, 0
                rows += start, end, BOS, _NO_WORD, 0
                keys.append("")
                opening = True
            elif kind is word and len(key) <= _LONGEST_WORD:
                written = text[start:end]
                case = 0 if written.islower() else _case(written, opening)
                rows += start, end, 0, index.setdefault(key, len(index)), case
                opening = False
            else:
                rows += start, end, dictionary.number(key), _NO_WORD, 0
                opening = key in "“‘" or (opening and kind is Kind.MARK)
        return np.array(rows, np.int64).reshape(-1, 5).T.copy()

    def by_token(self, by_word: Sequence[float]) -> Array:
        """Values for the `distinct` words, spread over the tokens. Other tokens get 0 or False."""
        spread: Array = np.array([*by_word, False])[self.entry]
        return spread

    def by_sentence(self, values: Array) -> Array:
        """For each token, the sum of `values` over its sentence."""
        sums: Array = np.bincount(self.sentence, values)[self.sentence]
        return sums

    def is_any_of(self, keys: frozenset[str]) -> Array:
        return self.by_token([key in keys for key in self.distinct])

    def _count_uses(self) -> None:
        """A word's other uses vouch for it, but not mere copies, as in a quoted message."""
        same = np.where(self.is_word, self.entry + self.numbers.max() + 1, self.numbers)
        left, right = (
            np.unique(same << 32 | np.roll(same, by), return_inverse=True)[1] for by in (1, -1)
        )
        _, firsts = np.unique(left << 32 | right, return_index=True)
        self.is_copy = np.ones(len(same), bool)  # Of an earlier word with the same neighbours.
        self.is_copy[firsts] = False
        sides = (np.unique(side, return_index=True)[1] for side in (left, right))
        self.uses = np.minimum(*(np.bincount(same[distinct])[same] for distinct in sides))
        self.pair_uses = np.bincount(left[firsts])[left] + np.bincount(right[firsts])[right]

    def _strangeness(self, frequency: Array) -> Array:
        """The share of the sentence's other uncapitalised words that are not everyday ones."""
        plain = self.is_word & (self.case <= Case.OPENING)
        rare = (self.numbers == UNK) | (frequency[self.numbers] < _RARE)
        strange = plain & rare & (self.level > COMMON)
        share: Array = (self.by_sentence(strange) - strange) / (self.by_sentence(plain) + 1)
        return share

    def touches(self, places: Array, offset: int) -> Array:
        """Whether no space separates each token from the one before (-1) or after (1) it."""
        other = np.clip(places + offset, 0, len(self.starts) - 1)
        first, second = (places, other) if offset > 0 else (other, places)
        adjacent = self.ends[first] == self.starts[second]
        touching: Array = adjacent & (self.ends[other] > self.starts[other])
        return touching

    def written(self, first: int, last: int) -> str:
        """The text from one token to another, both included."""
        return self.text[self.starts[first] : self.ends[last]]


def _case(written: str, opening: bool) -> Case:
    if written.isupper() and len(written) > 1:
        return Case.UPPER
    if written[1:] != written[1:].lower():
        return Case.MIXED
    if not written[0].isupper():
        return Case.LOWER
    if opening or written == "I" or written.startswith(("I'", "I’")):
        return Case.OPENING
    return Case.CAPITAL
