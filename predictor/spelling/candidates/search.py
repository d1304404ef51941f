"""What a written word might have been meant as."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np
from rapidfuzz.distance import OSA

from predictor.ngrams.arrays import Array, expanded_runs, offsets_of
from predictor.ngrams.table import GAP
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.candidates.neighbours import Neighbours
from predictor.spelling.lexicon.dictionary import Dictionary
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
    """`stored` is what `to_arrays` gave for the same vocabulary and orthography.

    A candidate is a row of: a word's number, a second's or NONE, and the channel's cost.
    """

    def __init__(self, dictionary: Dictionary, stored: Mapping[str, Array] | None = None) -> None:
        self._dictionary = dictionary
        self._vocabulary = dictionary.vocabulary
        self._orthography = dictionary.orthography
        self._number_of = dictionary.numbers.find
        self._log_frequency = np.log(self._vocabulary.frequency + 1e-10).data  # Quick singly.
        self._found: dict[str, Array] = {}
        self._neighbours = cache(partial(Neighbours, self._vocabulary))  # By floor, when needed.
        stored = stored or _nothing_stored(len(self._vocabulary))
        # By word number.
        self._is_stored = stored["is_stored"]
        self._stored_counts = stored["counts"]
        self._stored_starts = offsets_of(self._stored_counts)
        self._stored_columns = [stored[name] for name in ("first", "second", "cost")]

    def of(self, keys: Sequence[str]) -> list[Array]:
        """For each word, its candidates: (candidates, 3)."""
        table, starts, counts = self.table_of(keys)
        return [table[start : start + count] for start, count in zip(starts, counts, strict=True)]

    def table_of(self, keys: Sequence[str]) -> tuple[Array, Array, Array]:
        """The candidates of all the words in one table; and each word's first row, and count."""
        numbers = np.array(self._dictionary.numbers.find_all(keys), np.int64)
        is_stored = self._is_stored[numbers]
        stored_counts = self._stored_counts[numbers[is_stored]].astype(np.int64)
        rows = expanded_runs(self._stored_starts[numbers[is_stored]], stored_counts)
        stored = np.column_stack([column[rows] for column in self._stored_columns])
        searched = self._searched([keys[place] for place in np.flatnonzero(~is_stored).tolist()])

        # The table has the stored words first, and then the others.
        order = np.argsort(~is_stored, kind="stable")
        counts = np.empty(len(keys), np.int64)
        counts[order] = [*stored_counts.tolist(), *map(len, searched)]
        starts = np.empty(len(keys), np.int64)
        starts[order] = np.cumsum(counts[order]) - counts[order]
        return np.concatenate([stored, *searched]), starts, counts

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

    def _searched(self, keys: Sequence[str]) -> list[Array]:
        """The candidates of words that have none stored. Words of one length share a search."""
        if len(self._found) > _REMEMBERED:
            self._found.clear()
        groups = defaultdict(list)
        for key in keys:
            if key not in self._found:
                groups[len(key), self._dictionary.word(key).known].append(key)
        for (length, known), group in groups.items():
            for key, near in zip(group, self._near(group, length, known), strict=True):
                rows = [*self._single_words(key, known, near), *self._splits(key, known)]
                self._found[key] = np.array(rows).reshape(-1, 3)
        return [self._found[key] for key in keys]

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
            number = self._number_of(word)
            limits[number] = min(limit, limits.get(number, limit))
        rows = []
        for number, limit in limits.items():
            other = self._vocabulary.key_of(number)
            if number != UNK and self._may_replace(key, other):
                cost = self._orthography.channel.cost(other, key)
                rows.append((number, NONE, min(cost, limit)))
        rows.sort(key=lambda row: self._rank(row[0], row[2]))
        return rows[:_KEPT]

    def _alike(self, key: str, known: bool) -> Iterator[tuple[str, float]]:
        """Words that sound the same or that people have meant, each with the most that it costs."""
        if not known:
            for word in self._orthography.sounding_like(key):
                if OSA.distance(key, word) <= 1 + len(key) // 3:
                    yield word, _SOUND
        for word in self._orthography.homophones(key):
            yield word, _HOMOPHONE
        for word in self._orthography.meant_by(key):
            yield word, _MEANT
        for word in self._orthography.confusable_with(key):
            yield word, _CONFUSABLE

    def _may_replace(self, key: str, other: str) -> bool:
        """Accents and American or British spelling are the writer's choice."""
        if not (key.isascii() and other.isascii()) and plain(key) == plain(other):
            return False
        dictionary = self._dictionary
        return dictionary.american(key) != dictionary.american(other) and other not in misspelt()

    def _splits(self, key: str, known: bool) -> Iterator[_Row]:
        frequency = self._vocabulary.frequency
        for cut in range(1, len(key)):
            first = self._number_of(key[:cut])
            second = self._number_of(key[cut:]) if first else UNK
            if second == UNK:
                continue
            # Nearly any word can be cut into rare or short ones.
            has_short_part = min(cut, len(key) - cut) < 3
            floor = 1e-4 if known or has_short_part else 1e-6
            if self._orthography.is_listed(key, f"{key[:cut]} {key[cut:]}"):
                yield first, second, _LISTED_SPLIT
            elif min(frequency[first], frequency[second]) > floor:
                yield first, second, _SPLIT


def _nothing_stored(vocabulary_size: int) -> dict[str, Array]:
    return {
        "is_stored": np.zeros(vocabulary_size, bool),
        "counts": np.zeros(vocabulary_size, np.uint8),
        "first": np.zeros(0),
        "second": np.zeros(0),
        "cost": np.zeros(0),
    }
