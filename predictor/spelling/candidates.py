"""What a written word might have been meant as."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache, partial

import numpy as np
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array, offsets_of
from predictor.ngrams.table import GAP
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.dictionary import Dictionary
from predictor.spelling.neighbours import Neighbours
from predictor.text.tokens import plain
from predictor.text.word_lists import misspelt

NONE = GAP  # In place of a second word.
_REMEMBERED = 100_000
_LIKELY, _POSSIBLE = 1e-7, 1e-8  # The frequency that a candidate needs: for a word, for a non-word.
_COMMON = 5e-8  # The frequency from which a word's candidates are worth storing.
_RARER = 5.5  # A word is no slip for one that is rarer by more than this, as a log.
_KNOWN_LENGTHS, _UNKNOWN_LENGTHS = (7,), (4, 8)  # From each, one more edit is tried.
_KEPT = 14
_EDIT, _FREQUENCY_WEIGHT = 5.0, 0.6  # For a first ranking: an edit's cost, against log frequency.
# The most that these cost, however many edits they take.
_CONFUSABLE, _HOMOPHONE, _MEANT, _SOUND = 3.0, 4.5, 5.0, 10.0
_SPLIT, _LISTED_SPLIT = 6.0, 1.0
_Row = tuple[int, int, float]


class Candidates:
    """`stored` is what `to_arrays` gave for the same vocabulary and knowledge."""

    def __init__(self, dictionary: Dictionary, stored: Mapping[str, Array] | None = None) -> None:
        self._dictionary = dictionary
        self._vocabulary, self._knowledge = dictionary.vocabulary, dictionary.knowledge
        self._log_frequency = np.log(self._vocabulary.frequency + 1e-10).data  # Quick singly.
        self._found: dict[str, Array] = {}
        self._neighbours = cache(partial(Neighbours, self._vocabulary))  # By floor, when needed.
        self._is_stored = np.zeros(len(self._vocabulary), bool)
        if stored:
            self._is_stored = stored["is_stored"]
            self._offsets = offsets_of(stored["counts"])
            columns = [stored[name].astype(np.float32) for name in ("first", "second", "cost")]
            self._table = np.column_stack(columns)  # Word numbers are exact in 32 bits.

    def of(self, keys: Collection[str]) -> list[Array]:
        """For each word, rows of: a word's number, a second's or NONE, and the channel's cost."""
        if len(self._found) > _REMEMBERED:
            self._found.clear()
        groups = defaultdict(list)
        for key in keys:
            if key in self._found:
                continue
            number = self._vocabulary.by_key.get(key, UNK)
            if self._is_stored[number]:
                self._found[key] = self._table[self._offsets[number] : self._offsets[number + 1]]
            else:
                groups[len(key), self._dictionary.word(key).known].append(key)
        for (length, known), group in groups.items():
            for key, near in zip(group, self._near(group, length, known), strict=True):
                rows = [*self._single_words(key, known, near), *self._splits(key, known)]
                self._found[key] = np.array(rows).reshape(-1, 3)
        return [self._found[key] for key in keys]

    def to_arrays(self) -> dict[str, Array]:
        """The candidates of the common words, which otherwise take most of a run to find."""
        vocabulary = self._vocabulary
        is_stored = vocabulary.is_word & (vocabulary.frequency > _COMMON)
        found = self.of([vocabulary.keys[number] for number in np.flatnonzero(is_stored)])
        counts = np.zeros(len(vocabulary), np.uint8)
        counts[is_stored] = list(map(len, found))
        first, second, cost = np.concatenate(found).T
        return {
            "is_stored": is_stored,
            "counts": counts,
            "first": first.astype(np.int32),
            "second": second.astype(np.int32),
            "cost": cost.astype(np.float16),
        }

    def _near(self, keys: list[str], length: int, known: bool) -> Iterator[list[int]]:
        """For words of one length, the likeliest of the words within a few edits."""
        reach = 1 + bisect_right(_KNOWN_LENGTHS if known else _UNKNOWN_LENGTHS, length)
        for near in self._neighbours(_LIKELY if known else _POSSIBLE).of(keys, reach):
            if len(near) > 2 * _KEPT:
                near.sort(key=lambda word: self._rank(word[0], _EDIT * word[1]))
            yield [number for number, _ in near[: 2 * _KEPT]]

    def _rank(self, number: int, cost: float) -> float:
        """Lower is likelier."""
        return cost - _FREQUENCY_WEIGHT * self._log_frequency[number]

    def _single_words(self, key: str, known: bool, near: Iterable[int]) -> list[_Row]:
        own = self._dictionary.number(key)
        floor = -math.inf if own == UNK else self._log_frequency[own] - _RARER
        limits = {number: math.inf for number in near if self._log_frequency[number] > floor}
        for word, limit in self._alike(key, known):
            number = self._vocabulary.by_key.get(word, UNK)
            limits[number] = min(limit, limits.get(number, limit))
        rows = []
        for number, limit in limits.items():
            other = self._vocabulary.keys[number]
            if number != UNK and self._may_replace(key, other):
                rows.append((number, NONE, min(self._knowledge.channel.cost(other, key), limit)))
        rows.sort(key=lambda row: self._rank(row[0], row[2]))
        return rows[:_KEPT]

    def _alike(self, key: str, known: bool) -> Iterator[tuple[str, float]]:
        """Words that sound the same or that people have meant, each with the most that it costs."""
        for word in () if known else self._knowledge.sounding_like(key):
            if OSA.distance(key, word) <= 1 + len(key) // 3:
                yield word, _SOUND
        for word in self._knowledge.homophones(key):
            yield word, _HOMOPHONE
        for word in self._knowledge.meant_by(key):
            yield word, _MEANT
        for word in self._knowledge.confusable_with(key):
            yield word, _CONFUSABLE

    def _may_replace(self, key: str, other: str) -> bool:
        """Accents and American or British spelling are the writer's choice."""
        if not (key.isascii() and other.isascii()) and plain(key) == plain(other):
            return False
        dictionary = self._dictionary
        return dictionary.american(key) != dictionary.american(other) and other not in misspelt()

    def _splits(self, key: str, known: bool) -> Iterator[_Row]:
        numbers, frequency = self._vocabulary.by_key, self._vocabulary.frequency
        for cut in range(1, len(key)):
            first, second = numbers.get(key[:cut]), numbers.get(key[cut:])
            if not (first and second):
                continue
            # Nearly any word can be cut into rare or short ones.
            has_short_part = min(cut, len(key) - cut) < 3
            floor = 1e-4 if known or has_short_part else 1e-6
            if self._knowledge.is_listed(key, f"{key[:cut]} {key[cut:]}"):
                yield first, second, _LISTED_SPLIT
            elif min(frequency[first], frequency[second]) > floor:
                yield first, second, _SPLIT
