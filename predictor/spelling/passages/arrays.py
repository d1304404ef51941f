"""A stretch of prose as arrays."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from predictor.ngrams.arrays import Array, run_starts, sort_order
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import COMMON
from predictor.spelling.passages.tokens import Case, Role, TokenArrays, token_arrays
from predictor.spelling.terms.terms import Terms

_RARE = 3e-6
_NO_WORD = -1


class PassageArrays:
    """Arrays, and the list `keys`, have an entry per token, counting <s> and </s>."""

    def __init__(self, text: str, dictionary: Dictionary, terms: Terms) -> None:
        self.text = text
        self.dictionary = dictionary
        self.terms = terms  # Those of the whole project.
        self.curly = text.count("’") + text.count("“") > text.count("'") + text.count('"') // 2

        tokens = token_arrays(text)
        self.keys: list[str] = np.array(tokens.keys, object)[tokens.key_places].tolist()
        self.starts = tokens.starts
        self.ends = tokens.ends
        self.case = tokens.cases
        self.is_word: Array = tokens.roles == Role.WORD
        self.sentence = np.cumsum(tokens.roles == Role.SENTENCE_START) - 1

        # `entry` is the token's place in `distinct` and `words`, or -1 if it is no word.
        self.distinct, self.entry = _distinct_keys(tokens, self.is_word)
        self.words = [dictionary.word(key) for key in self.distinct]
        self.known = self.by_token([word.known for word in self.words]) | ~self.is_word
        self.level = self.by_token([word.level for word in self.words])
        self.term = self.by_token([word.term for word in self.words])
        self.numbers = self._numbers(tokens)
        self._count_uses()
        self.strangeness = self._strangeness(dictionary.vocabulary.frequency)

    def _numbers(self, tokens: TokenArrays) -> Array:
        """The tokens as the language model reads them."""
        other_keys, other_entry = _distinct_keys(tokens, ~self.is_word)
        of_others = np.array(self.dictionary.numbers.find_all(other_keys))[other_entry]
        of_words = self.by_token([word.number for word in self.words])
        numbers = np.where(self.is_word, of_words, of_others)
        numbers[tokens.roles == Role.SENTENCE_START] = BOS
        # In lower case, an unknown word must not pass for a rare name with the same letters.
        numbers[~self.known & (self.case == Case.LOWER)] = UNK
        return numbers

    def by_token(self, by_word: Sequence[float]) -> Array:
        """Values for the `distinct` words, spread over the tokens. Other tokens get 0 or False."""
        return np.array([*by_word, False])[self.entry]  # -1 reads the last.

    def by_sentence(self, values: Array) -> Array:
        """For each token, the sum of `values` over its sentence."""
        sums: Array = np.bincount(self.sentence, values).take(self.sentence)
        return sums

    def within(self, matches: Sequence[re.Match[str]]) -> Array:
        """For each token, whether it starts inside one of the matches."""
        depth = np.zeros(len(self.starts) + 1, int)
        np.add.at(depth, self.starts.searchsorted([match.start() for match in matches]), 1)
        np.add.at(depth, self.starts.searchsorted([match.end() for match in matches]), -1)
        inside: Array = depth.cumsum()[:-1] > 0
        return inside

    def _count_uses(self) -> None:
        """A word's other uses vouch for it, but not mere copies, as in a quoted message."""
        # A number for each different token, which tells unknown words apart too.
        token = np.where(self.is_word, self.entry + self.numbers.max() + 1, self.numbers)
        left_firsts, with_left = _distinct_pairs(token, np.roll(token, 1))
        right_firsts, with_right = _distinct_pairs(token, np.roll(token, -1))
        firsts, _ = _distinct_pairs(with_left, with_right)
        # Whether the token stood earlier with the same neighbours.
        self.is_copy = np.ones(len(token), bool)
        self.is_copy[firsts] = False
        # How many different neighbours it has, on the side where it has fewer.
        left_neighbours = np.bincount(token[left_firsts])[token]
        right_neighbours = np.bincount(token[right_firsts])[token]
        self.uses = np.minimum(left_neighbours, right_neighbours)
        # How often it stands beside each of its present neighbours, added up.
        beside_left = np.bincount(with_left[firsts])[with_left]
        beside_right = np.bincount(with_right[firsts])[with_right]
        self.pair_uses = beside_left + beside_right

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


def _distinct_keys(tokens: TokenArrays, chosen: Array) -> tuple[list[str], Array]:
    """The different keys of the chosen tokens, and each token's place among them or -1."""
    is_used = np.zeros(len(tokens.keys), bool)
    is_used[tokens.key_places[chosen]] = True
    keys = list(compress(tokens.keys, is_used.tolist()))
    places = np.cumsum(is_used) - 1
    return keys, np.where(chosen, places[tokens.key_places], _NO_WORD)


def _distinct_pairs(first: Array, second: Array) -> tuple[Array, Array]:
    """Where each different pair first stands; and for each place, the number of its pair."""
    ordered, order = sort_order(first * (second.max() + 1) + second)
    is_new = run_starts(ordered)
    numbers = np.empty(len(order), np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return order[is_new], numbers
