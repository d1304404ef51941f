"""What a written word might have been meant as."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.spelling.knowledge import LARGE, Knowledge
from predictor.spelling.neighbours import Neighbours
from predictor.text.tokens import plain

NONE = -1
_REMEMBERED = 100_000
_LIKELY, _POSSIBLE = 3e-7, 1e-8  # The frequency that a candidate needs: for a word, for a non-word.
_KEPT = 14
# The most that these cost, however many edits they take.
_HOMOPHONE, _MEANT, _SOUND = 4.5, 5.0, 10.0
_SPLIT, _LISTED_SPLIT = 6.0, 1.0


class Word(NamedTuple):
    number: int  # As the language model should read it.
    size: int
    known: bool
    options: Array  # A row each: the first word's number, the second's or NONE, the channel's cost.


class Candidates:
    """`american` maps British spellings to the ones that the model knows better."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        knowledge: Knowledge,
        american: Mapping[str, str],
    ) -> None:
        self._vocabulary, self._knowledge = vocabulary, knowledge
        self._american = american
        self._log_frequency = np.log(vocabulary.frequency + 1e-10).data  # Quick to read singly.
        self._words: dict[str, Word] = {}
        self._neighbours = cache(partial(Neighbours, vocabulary))  # By floor, once it is needed.

    def number(self, key: str) -> int:
        numbers = self._vocabulary.by_key
        return numbers.get(self._american.get(key, key)) or numbers.get(key, UNK)

    def of(self, keys: Collection[str]) -> list[Word]:
        if len(self._words) > _REMEMBERED:
            self._words.clear()
        groups = defaultdict(list)
        for key in keys:
            if key not in self._words:
                size = self._knowledge.size(key)
                known = size <= LARGE or self._vouches(key)
                groups[len(key), known].append((key, size))
        for (length, known), group in groups.items():
            near = self._near([key for key, _ in group], length, known)
            for (key, size), numbers in zip(group, near, strict=True):
                self._words[key] = Word(
                    self.number(key), size, known, self._options(key, known, numbers)
                )
        return [self._words[key] for key in keys]

    def _vouches(self, key: str) -> bool:
        """A rare name or acronym in the vocabulary says little for the same letters."""
        vocabulary = self._vocabulary
        number = vocabulary.by_key.get(key, UNK)
        doubtful = vocabulary.capital_rate[number] > 0.5 and vocabulary.frequency[number] < 1e-6
        return bool(number) and not doubtful

    def _near(self, keys: list[str], length: int, known: bool) -> Iterator[list[int]]:
        """For words of one length, the likeliest of the words within a few edits."""
        reach = 1 if known or length < 4 else 2 if length < 8 else 3
        for near in self._neighbours(_LIKELY if known else _POSSIBLE).of(keys, reach):
            if len(near) > 2 * _KEPT:
                near.sort(key=lambda word: 5.0 * word[1] - 0.6 * self._log_frequency[word[0]])
            yield [number for number, _ in near[: 2 * _KEPT]]

    def _options(self, key: str, known: bool, near: Iterable[int]) -> Array:
        knowledge, vocabulary = self._knowledge, self._vocabulary
        limits = dict.fromkeys(near, math.inf)
        alike = [(_HOMOPHONE, knowledge.homophones(key)), (_MEANT, knowledge.meant_by(key))]
        for limit, words in alike if known else [(_SOUND, knowledge.sounding_like(key)), *alike]:
            for word in words:
                if limit < _SOUND or OSA.distance(key, word) <= 1 + len(key) // 3:
                    limits[vocabulary.by_key.get(word, UNK)] = limit
        own = self.number(key)
        # A common word is not a slip for one far rarer.
        floor = self._log_frequency[own] - 5.5 if own else -math.inf
        rows = [
            (number, NONE, min(knowledge.channel.cost(vocabulary.keys[number], key), limit))
            for number, limit in limits.items()
            if number
            and (self._log_frequency[number] > floor or limit < math.inf)
            and self._differs(key, vocabulary.keys[number])
        ]
        rows.sort(key=lambda row: row[2] - 0.6 * self._log_frequency[row[0]])
        return np.array([*rows[:_KEPT], *self._splits(key, known)]).reshape(-1, 3)

    def _differs(self, key: str, other: str) -> bool:
        """Accents and American or British spelling are the writer's choice."""
        if not (key.isascii() and other.isascii()) and plain(key) == plain(other):
            return False
        return self._american.get(key, key) != self._american.get(other, other)

    def _splits(self, key: str, known: bool) -> Iterator[tuple[int, int, float]]:
        numbers, frequency = self._vocabulary.by_key, self._vocabulary.frequency
        for cut in range(1, len(key)):
            parts = key[:cut], key[cut:]
            if (first := numbers.get(parts[0])) and (second := numbers.get(parts[1])):
                short = min(map(len, parts)) < 3
                if min(frequency[first], frequency[second]) > (1e-4 if known or short else 1e-6):
                    yield (
                        first,
                        second,
                        _LISTED_SPLIT
                        if self._knowledge.is_listed(key, " ".join(parts))
                        else _SPLIT,
                    )
