"""What a written word might have been meant as."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache, partial

import numpy as np
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.neighbours import Neighbours
from predictor.text.tokens import plain

NONE = -1
_REMEMBERED = 100_000
_LIKELY, _POSSIBLE = 3e-7, 1e-8  # The frequency that a candidate needs: for a word, for a non-word.
_KEPT = 14
# The most that these cost, however many edits they take.
_HOMOPHONE, _MEANT, _SOUND = 4.5, 5.0, 10.0
_SPLIT, _LISTED_SPLIT = 6.0, 1.0


class Candidates:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._vocabulary, self._knowledge = dictionary.vocabulary, dictionary.knowledge
        self._log_frequency = np.log(self._vocabulary.frequency + 1e-10).data  # Quick singly.
        self._found: dict[str, Array] = {}
        self._neighbours = cache(partial(Neighbours, self._vocabulary))  # By floor, when needed.

    def of(self, keys: Collection[str]) -> list[Array]:
        """For each word, rows of: a word's number, a second's or NONE, and the channel's cost."""
        if len(self._found) > _REMEMBERED:
            self._found.clear()
        groups = defaultdict(list)
        for key in keys:
            if key not in self._found:
                groups[len(key), self._dictionary.word(key).known].append(key)
        for (length, known), group in groups.items():
            for key, near in zip(group, self._near(group, length, known), strict=True):
                self._found[key] = self._options(key, known, near)
        return [self._found[key] for key in keys]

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
        own = self._dictionary.number(key)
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
        return self._dictionary.american(key) != self._dictionary.american(other)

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
