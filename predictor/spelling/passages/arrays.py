"""Passages of prose as arrays."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import compress

import numpy as np

from predictor.ngrams.arrays import Array, group_sums, run_starts, sort_order
from predictor.ngrams.vocabulary import BOS, UNK
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import COMMON
from predictor.spelling.passages.tokens import Case, Role, TokenArrays, token_arrays
from predictor.spelling.terms.terms import Terms
from predictor.text.tokens import PARAGRAPH

_RARE = 3e-6
_NO_WORD = -1
_NEARBY = 50  # Tokens on each side.
_OWNER_SHIFT = 32  # Bits, enough for a word's number or a place in a text.


class PassageArrays:
    """Arrays, and the list `keys`, have an entry per token, counting <s> and </s>.

    The passages lie end to end, each from an <s> to another, since an array operation costs hardly
    more for many short ones than for one. None may bear on another, so whatever looks beyond a
    sentence must stop at the edge of its passage, as the methods here do.
    """

    def __init__(self, texts: Sequence[str], dictionary: Dictionary, terms: Terms) -> None:
        self.texts = texts
        self.dictionary = dictionary
        self.terms = terms  # Those of the whole project.

        tokens = token_arrays([text.removesuffix(PARAGRAPH) + PARAGRAPH for text in texts])
        self.owner = tokens.owners  # The number of the token's passage.
        # The place of each passage's first token, and then the number of tokens.
        self.bounds = self.owner.searchsorted(np.arange(len(texts) + 1))
        self.keys: list[str] = np.array(tokens.keys, object)[tokens.key_places].tolist()
        self.starts = tokens.starts  # In the text of its own passage.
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
        self._in_order = np.sort(self.owner << _OWNER_SHIFT | self.numbers)
        self.word_count = self.by_passage(self.is_word)  # Of the token's passage.
        # A number for each different token of each passage, which tells unknown words apart too.
        token = np.where(self.is_word, self.entry + self.numbers.max() + 1, self.numbers)
        _, self._identity = _distinct_pairs(self.owner, token)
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

    def asked(self, question: Callable[[str], float], chosen: Array) -> Array:
        """The answer for the key of each chosen word. Other tokens get 0 or False."""
        is_asked = np.zeros(len(self.distinct), bool)
        places = np.flatnonzero(chosen & self.is_word)
        is_asked[self.entry[places]] = True
        answers = np.array([False, *map(question, compress(self.distinct, is_asked.tolist()))])
        by_token = np.zeros(len(chosen), answers.dtype)
        by_token[places] = answers[is_asked.cumsum()[self.entry[places]]]
        return by_token

    def by_sentence(self, values: Array) -> Array:
        """For each token, the sum of `values` over its sentence."""
        return group_sums(self.sentence, values)

    def by_passage(self, values: Array) -> Array:
        """For each token, the sum of `values` over its passage."""
        return group_sums(self.owner, values)

    def by_key(self, values: Array) -> Array:
        """For each token, the sum of `values` over the uses of the same word in its passage."""
        return group_sums(self._identity, values)

    def nearby(self, marked: Array) -> Array:
        """For each token, how many of those around it are marked."""
        before = np.append(0, np.cumsum(marked))
        places = np.arange(len(marked))
        first = np.maximum(places - _NEARBY, self.bounds[self.owner])
        end = np.minimum(places + _NEARBY + 1, self.bounds[self.owner + 1])
        counts: Array = before[end] - before[first] - marked
        return counts

    def occurrences(self, numbers: Array, places: Array) -> Array:
        """How often each word stands in the passage of its place. <unk> is no word."""
        wanted = self.owner[places] << _OWNER_SHIFT | numbers
        counts = self._in_order.searchsorted(wanted, "right") - self._in_order.searchsorted(wanted)
        return np.where(numbers == UNK, 0, counts)

    def prominence(self, numbers: Array, places: Array) -> Array:
        """Those occurrences beyond the first, over those that the word's frequency predicts."""
        repeats = np.maximum(self.occurrences(numbers, places) - 1, 0)
        expected = self.word_count[places] * self.dictionary.vocabulary.frequency[numbers]
        prominence: Array = repeats / (expected + 1)
        return prominence

    def within(self, by_text: Iterable[Iterable[re.Match[str]]]) -> Array:
        """For each token, whether it starts inside one of the matches in its own text."""
        edges = [
            owner << _OWNER_SHIFT | edge
            for owner, matches in enumerate(by_text)
            for match in matches
            for edge in match.span()
        ]
        count = len(self.starts)
        if not edges:
            return np.zeros(count, bool)
        places = (self.owner << _OWNER_SHIFT | self.starts).searchsorted(edges)
        opened = np.bincount(places[::2], minlength=count)[:count]
        closed = np.bincount(places[1::2], minlength=count)[:count]
        inside: Array = np.cumsum(opened - closed) > 0
        return inside

    def _count_uses(self) -> None:
        """A word's other uses vouch for it, but not mere copies, as in a quoted message."""
        token = self._identity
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
        return self.text_at(first)[self.starts[first] : self.ends[last]]

    def text_at(self, place: int) -> str:
        """That of the token's passage."""
        return self.texts[int(self.owner[place])]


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
