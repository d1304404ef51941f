"""Every change that a passage's words allow."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of
from predictor.ngrams.vocabulary import UNK, Vocabulary
from predictor.prediction.probes import runs_around
from predictor.spelling.candidates import NONE, Candidates
from predictor.spelling.doubling import may_be_doubled
from predictor.spelling.passage import Passage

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
        return Proposals(*(getattr(self, field.name)[rows] for field in fields(self)))

    def __add__(self, other: "Proposals") -> "Proposals":
        names = (field.name for field in fields(self))
        return Proposals(*(np.append(getattr(self, n), getattr(other, n)) for n in names))

    @property
    def is_one_for_one(self) -> Array:
        """For each, whether one word replaces one word."""
        found: Array = (self.span == 1) & (self.second == NONE)
        return found

    def runs(self, context: Array) -> Array:
        """A row for each: the new words, with the context on either side."""
        return runs_around(context, self.place, self.span, self.first, self.second)

    def as_written(self, numbers: Array) -> "Proposals":
        """Proposals to replace the same tokens by themselves, at no cost."""
        following = numbers.take(self.place + 1, mode="clip")
        second = np.where(self.span > 1, following, NONE)
        return Proposals(self.place, self.span, numbers[self.place], second, np.zeros(len(self)))

    def old_words(self, passage: Passage) -> list[str]:
        """The keys that each replaces, with a space between two."""
        extents = zip(self.place.tolist(), self.span.tolist(), strict=True)
        return [" ".join(passage.keys[place : place + span]) for place, span in extents]

    def new_words(self, spellings: Sequence[str]) -> list[str]:
        """What each puts in, with a space between two. `spellings` is by word number."""
        return [
            spellings[first] if second == NONE else f"{spellings[first]} {spellings[second]}"
            for first, second in zip(self.first.tolist(), self.second.tolist(), strict=True)
        ]


def propose(
    passage: Passage, checked: Array, candidates: Candidates, vocabulary: Vocabulary
) -> Proposals:
    """For the `checked` tokens."""
    return _for_words(passage, checked, candidates) + _for_pairs(passage, checked, vocabulary)


def _for_words(passage: Passage, checked: Array, candidates: Candidates) -> Proposals:
    """Each candidate of each word."""
    places = np.flatnonzero(checked)
    entries, word_of = np.unique(passage.entry[places], return_inverse=True)
    by_word = candidates.of([passage.distinct[entry] for entry in entries.tolist()])
    table = np.concatenate([np.zeros((0, 3)), *by_word])
    offsets = offsets_of(np.array([len(rows) for rows in by_word], int)).astype(int)
    counts = np.diff(offsets)[word_of]
    # Each place takes its word's run of rows.
    shifts = offsets[word_of + 1] - np.cumsum(counts)
    first, second, cost = table[np.arange(counts.sum()) + np.repeat(shifts, counts)].T
    spans = np.ones(len(cost), int)
    return Proposals(np.repeat(places, counts), spans, first.astype(int), second.astype(int), cost)


def _for_pairs(passage: Passage, checked: Array, vocabulary: Vocabulary) -> Proposals:
    """Two words that should be one: some thing, the the."""
    keys, rows = passage.keys, []
    for place in np.flatnonzero(checked[:-1] & checked[1:]).tolist():
        if keys[place] == keys[place + 1]:
            if passage.numbers[place] != UNK and may_be_doubled(passage, place):
                rows.append((place, passage.numbers[place], _DOUBLE))
        elif joined := vocabulary.by_key.get(keys[place] + keys[place + 1]):
            rows.append((place, joined, _JOIN))
    places, first, cost = np.array(rows).reshape(-1, 3).T
    spans, second = np.full(len(rows), 2), np.full(len(rows), NONE)
    return Proposals(places.astype(int), spans, first.astype(int), second, cost)
