"""What a written word might have been meant as."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np

from predictor.ngrams.arrays import Array, expanded_runs, offsets_of
from predictor.ngrams.table import GAP
from predictor.ngrams.vocabulary import UNK
from predictor.sounds.search import SoundSearch
from predictor.spelling.candidates.neighbours import Neighbours
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import EVERYDAY, SHORT_WORD
from predictor.text.tokens import plain
from predictor.text.word_lists import misspelt

NONE = GAP  # In place of a second word.
_REMEMBERED = 100_000
_LIKELY, _POSSIBLE = 1e-7, 1e-8  # The frequency that a candidate needs: for a word, for a non-word.
_COMMON = 5e-8  # The frequency from which a word's candidates are worth storing.
_RARER = 5.5  # A word is no slip for one that is rarer by more than this, as a log.
_LONG_WORD = 7  # From so many letters a second edit is tried, even for a known word.
_KEPT = 16  # Twice as many are looked at, and kept for an unknown word.
_EDIT, _FREQUENCY_WEIGHT = 5.0, 0.6  # For a first ranking: an edit's cost, against log frequency.
# The most that these cost, however many edits they take.
_CONFUSABLE, _HOMOPHONE, _MEANT = 3.0, 4.5, 5.0
_BY_EAR = 3.5  # The cost of spelling by ear at all, to which that of the letters is added.
_CLOSE_SOUND = 4.5  # The most that those letters cost, where they make a word or a part of one.
_BY_LETTER = 1.4  # The most for each letter, where they make none.
_SPLIT, _LISTED_SPLIT, _MISSED_SPACE = 6.0, 1.0, 8.0
_BY_THE_SPACE_BAR = "cvbnm"
_Row = tuple[int, int, float]


class Candidates:
    """`stored` is what `to_arrays` gave for the same vocabulary and orthography.

    A candidate is a row of: a word's number, a second's or NONE, and the channel's cost. Without
    `sounds`, there are only slips of the fingers and known confusions.
    """

    def __init__(
        self,
        dictionary: Dictionary,
        sounds: SoundSearch | None,
        stored: Mapping[str, Array] | None = None,
    ) -> None:
        self._dictionary = dictionary
        self._sounds = sounds
        self._vocabulary = dictionary.vocabulary
        self._orthography = dictionary.orthography
        self._number_of = dictionary.numbers.find
        self._log_frequencies = np.log(self._vocabulary.frequency + 1e-10)
        self._log_frequency = self._log_frequencies.data  # Quick singly.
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
        near: dict[str, list[int]] = {}
        for (length, known), group in groups.items():
            near.update(zip(group, self._near(group, length, known), strict=True))
        for key in sorted(near):  # Words that start alike share a part of the search by sound.
            known = self._dictionary.word(key).known
            rows = [*self._single_words(key, known, near[key]), *self._splits(key, known)]
            self._found[key] = np.array(rows).reshape(-1, 3)
        return [self._found[key] for key in keys]

    def _near(self, keys: list[str], length: int, known: bool) -> Iterator[list[int]]:
        """For words of one length, the likeliest of the words within a few edits."""
        reach = 1 + (length >= (_LONG_WORD if known else SHORT_WORD))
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
        limits = dict.fromkeys(near, math.inf)
        limits.update(self._by_ear(key, _CLOSE_SOUND if known else _BY_LETTER * len(key)))
        limits = {n: limit for n, limit in limits.items() if self._log_frequency[n] > floor}
        for word, limit in self._alike(key):
            number = self._number_of(word)
            limits[number] = min(limit, limits.get(number, limit))
        rows = []
        for number, limit in limits.items():
            other = self._vocabulary.key_of(number)
            if number != UNK and self._may_replace(key, other):
                cost = self._orthography.channel.cost(other, key)
                rows.append((number, NONE, min(cost, limit)))
        rows.sort(key=lambda row: self._rank(row[0], row[2]))
        return rows[: _KEPT if known else 2 * _KEPT]

    def _by_ear(self, key: str, most_cost: float) -> dict[int, float]:
        """The likeliest words whose sounds it may spell, the best first, with their costs."""
        if self._sounds is None:
            return {}
        numbers, costs = self._sounds.words(key, most_cost)
        order = (costs - _FREQUENCY_WEIGHT * self._log_frequencies[numbers]).argsort()
        found: dict[int, float] = {}
        for row in order[: 2 * _KEPT].tolist():
            found.setdefault(int(numbers[row]), _BY_EAR + float(costs[row]))
        return found

    def _alike(self, key: str) -> Iterator[tuple[str, float]]:
        """Words that sound the same or that people have meant, each with the most that it costs."""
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
        """Two words run together."""
        frequency = self._vocabulary.frequency
        for cut in range(1, len(key)):
            first = self._number_of(key[:cut])
            second = self._number_of(key[cut:])
            if first and second:
                # Nearly any word can be cut into rare or short ones.
                has_short_part = min(cut, len(key) - cut) < 3
                floor = EVERYDAY if known or has_short_part else 1e-6
                if self._orthography.is_listed(key, f"{key[:cut]} {key[cut:]}"):
                    yield first, second, _LISTED_SPLIT
                elif min(frequency[first], frequency[second]) > floor:
                    yield first, second, _SPLIT
            if not known:
                yield from self._splits_with_a_slip(key[:cut], key[cut:], first, second)

    def _splits_with_a_slip(self, start: str, end: str, first: int, second: int) -> Iterator[_Row]:
        """A key was struck for the space, or one of the two is misspelt: tonthe, evrynight."""
        if self._is_everyday(first) and end[0] in _BY_THE_SPACE_BAR:
            rest = self._number_of(end[1:])
            if rest and self._vocabulary.frequency[rest] > EVERYDAY / 10:
                yield first, rest, _MISSED_SPACE
        if min(len(start), len(end)) < SHORT_WORD:
            return
        if self._is_everyday(second) and not first:
            for number, cost in self._by_ear(start, _CLOSE_SOUND).items():
                if self._is_everyday(number):
                    yield number, second, _SPLIT + cost - _BY_EAR
        if self._is_everyday(first) and not second:
            for number, cost in self._by_ear(end, _CLOSE_SOUND).items():
                if self._is_everyday(number):
                    yield first, number, _SPLIT + cost - _BY_EAR

    def _is_everyday(self, number: int) -> bool:
        return number != UNK and self._vocabulary.frequency[number] > EVERYDAY


def _nothing_stored(vocabulary_size: int) -> dict[str, Array]:
    return {
        "is_stored": np.zeros(vocabulary_size, bool),
        "counts": np.zeros(vocabulary_size, np.uint8),
        "first": np.zeros(0),
        "second": np.zeros(0),
        "cost": np.zeros(0),
    }
