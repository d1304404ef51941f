"""Every change that a passage's words allow."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from predictor.ngrams.arrays import Array, expanded_runs
from predictor.ngrams.table import GAP
from predictor.ngrams.vocabulary import UNK
from predictor.prediction.probes import REACH, runs_around
from predictor.spelling.candidates.doubling import is_doubled
from predictor.spelling.candidates.search import NONE, Candidates
from predictor.spelling.passages.arrays import PassageArrays

_JOIN, _DOUBLE = 5.0, 3.0  # Channel costs.


@dataclass
class Proposals:
    """Replace `span` tokens from `place` by the word `first`, and then `second` unless NONE.

    Each array has an entry per proposal. `cost` is the error channel's.
    """

    place: Array
    span: Array
    first: Array
    second: Array
    cost: Array

    def __len__(self) -> int:
        return len(self.place)

    def __getitem__(self, rows: Array) -> "Proposals":
        return Proposals(*(column[rows] for column in self._columns))

    def __add__(self, other: "Proposals") -> "Proposals":
        return Proposals(*map(np.append, self._columns, other._columns))

    @property
    def _columns(self) -> tuple[Array, ...]:
        return self.place, self.span, self.first, self.second, self.cost

    @property
    def is_one_for_one(self) -> Array:
        """For each, whether one word replaces one word."""
        found: Array = (self.span == 1) & (self.second == NONE)
        return found

    def runs(self, context: Array, owner: Array) -> Array:
        """A row for each: the new words, with the context on either side, within their passage."""
        spaced = np.arange(len(context)) + REACH * owner
        apart = np.full(spaced[-1] + 1, GAP)
        apart[spaced] = context
        return runs_around(apart, spaced[self.place], self.span, self.first, self.second)

    def as_written(self, numbers: Array) -> "Proposals":
        """Proposals to replace the same tokens by themselves, at no cost."""
        following = numbers.take(self.place + 1, mode="clip")
        second = np.where(self.span > 1, following, NONE)
        return Proposals(self.place, self.span, numbers[self.place], second, np.zeros(len(self)))

    def old_words(self, passage: PassageArrays) -> list[str]:
        """The keys that each replaces, with a space between two."""
        extents = zip(self.place.tolist(), self.span.tolist(), strict=True)
        return [" ".join(passage.keys[place : place + span]) for place, span in extents]

    def new_words(self, spelling_of: Callable[[int], str]) -> list[str]:
        """What each puts in, with a space between two. `spelling_of` takes a word's number."""
        words = list(map(spelling_of, self.first.tolist()))
        for row in np.flatnonzero(self.second != NONE).tolist():
            words[row] += " " + spelling_of(self.second[row])
        return words


def propose(passage: PassageArrays, checked: Array, candidates: Candidates) -> Proposals:
    """For the `checked` tokens."""
    pairs = np.flatnonzero(checked[:-1] & checked[1:])
    return _for_words(passage, checked, candidates) + _for_pairs(passage, pairs)


def _for_words(passage: PassageArrays, checked: Array, candidates: Candidates) -> Proposals:
    """Each candidate of each word."""
    places = np.flatnonzero(checked)
    entries, word_of = np.unique(passage.entry[places], return_inverse=True)
    keys = [passage.distinct[entry] for entry in entries.tolist()]
    table, starts, counts = candidates.table_of(keys)
    rows = expanded_runs(starts[word_of], counts[word_of])
    first, second, cost = table.T
    return Proposals(
        place=np.repeat(places, counts[word_of]),
        span=np.ones(len(rows), int),
        first=first.astype(int)[rows],
        second=second.astype(int)[rows],
        cost=cost[rows],
    )


def _for_pairs(passage: PassageArrays, places: Array) -> Proposals:
    """Of the pairs that start at `places`, those that should be one word: some thing, the the."""
    keys = passage.keys
    joined = [keys[place] + keys[place + 1] for place in places.tolist()]
    first = np.array(passage.dictionary.numbers.find_all(joined), int)
    is_same = passage.entry[places] == passage.entry[places + 1]
    for row in np.flatnonzero(is_same).tolist():
        place = int(places[row])
        first[row] = passage.numbers[place] if is_doubled(passage, place) else UNK
    rows = np.flatnonzero(first != UNK)
    return Proposals(
        place=places[rows],
        span=np.full(len(rows), 2),
        first=first[rows],
        second=np.full(len(rows), NONE),
        cost=np.where(is_same[rows], _DOUBLE, _JOIN),
    )
