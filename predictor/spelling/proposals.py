"""Every change worth weighing in a passage, and the words around it."""

from dataclasses import dataclass, fields

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of, run_starts
from predictor.ngrams.table import GAP, Table
from predictor.ngrams.vocabulary import BOS, UNK, Vocabulary
from predictor.spelling.candidates import NONE, Candidates
from predictor.spelling.doubling import may_be_doubled
from predictor.spelling.passage import Passage

REACH = 3  # Tokens of context on each side.
CHANGE = REACH + 1  # The column of a window where the change starts.
_JOIN, _DOUBLE = 5.0, 3.0  # Channel costs.
_SHORTLIST = 5
_PLAUSIBLE = -3.5


@dataclass
class Proposals:
    """Replace `span` tokens from `place` by the word `first`, and then `second` unless NONE."""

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

    def windows(self, context: Array) -> Array:
        """A row each: GAP, the context before, the replacement, the context after."""
        padded = np.pad(context, REACH + 2, constant_values=GAP)
        before = padded[self.place[:, None] + np.arange(1, REACH + 2)]
        before[:, 0] = GAP
        after = padded[(self.place + self.span)[:, None] + np.arange(REACH + 2, 2 * REACH + 2)]
        single = np.column_stack([after, np.full(len(self), GAP)])
        rest = np.where(
            (self.second == NONE)[:, None], single, np.column_stack([self.second, after])
        )
        return np.column_stack([before, self.first, rest])

    def as_written(self, numbers: Array) -> "Proposals":
        """For each, the proposal to change nothing."""
        second = np.where(self.span > 1, numbers.take(self.place + 1, mode="clip"), NONE)
        return Proposals(self.place, self.span, numbers[self.place], second, 0 * self.cost)


def logs(probabilities: Array, windows: Array) -> Array:
    """Log probabilities in the shape of `windows`, with 0 where nothing is predicted."""
    result: Array = np.log(probabilities.reshape(windows.shape) + 1e-12)
    result[(windows == GAP) | (windows == BOS)] = 0
    return result


def propose(
    passage: Passage, checked: Array, candidates: Candidates, vocabulary: Vocabulary, table: Table
) -> Proposals:
    """The few changes at each place that a bigram model finds plausible, in order of place."""
    every = _from_options(passage, checked, candidates) + _from_pairs(passage, checked, vocabulary)
    numbers, two = passage.numbers, np.flatnonzero(every.second != NONE)
    last = np.where(every.second == NONE, every.first, every.second)
    gain = _log_after(table, numbers[every.place - 1], every.first) - every.cost
    gain += _log_after(table, last, np.append(numbers, BOS)[every.place + every.span])
    gain[two] += _log_after(table, every.first[two], every.second[two])
    written = np.append(_log_after(table, np.roll(numbers, 1), numbers), [0, 0])
    gain -= (
        written[every.place]
        + written[every.place + 1]
        + written[every.place + 2] * (every.span > 1)
    )
    # <unk> stands for a great many words, so any one of them is far less likely.
    gain += 8 * (passage.numbers[every.place] == UNK)
    rows = np.flatnonzero((gain > _PLAUSIBLE) | ~passage.known[every.place])
    rows = rows[np.lexsort((-gain[rows], every.place[rows]))]
    starts = run_starts(every.place[rows])
    rank = np.arange(len(rows)) - np.flatnonzero(starts)[np.cumsum(starts) - 1]
    return every[rows[rank < _SHORTLIST]]


def _log_after(table: Table, previous: Array, words: Array) -> Array:
    """Under the bigrams alone."""
    chances = table.probability[0][words]
    if table.order > 1:
        rows = table.layers[1].find(previous, words)
        chances *= table.backoff[1][previous]
        np.copyto(chances, table.probability[1][rows], where=rows >= 0)
    return logs(chances, words)


def _from_options(passage: Passage, checked: Array, candidates: Candidates) -> Proposals:
    places = np.flatnonzero(checked)
    wanted, entries = np.unique(passage.entry[places], return_inverse=True)
    by_word = candidates.of([passage.distinct[entry] for entry in wanted.tolist()])
    options = np.concatenate([np.zeros((0, 3)), *by_word])
    offsets = offsets_of(np.array([len(rows) for rows in by_word], int)).astype(int)
    counts = np.diff(offsets)[entries]
    rows = np.arange(counts.sum()) + np.repeat(offsets[entries + 1] - np.cumsum(counts), counts)
    first, second, cost = options[rows].T
    return Proposals(
        np.repeat(places, counts),
        np.ones(len(rows), int),
        first.astype(int),
        second.astype(int),
        cost,
    )


def _from_pairs(passage: Passage, checked: Array, vocabulary: Vocabulary) -> Proposals:
    """Two words that should be one: some thing, the the."""
    keys, rows = passage.keys, []
    for place in np.flatnonzero(checked[:-1] & checked[1:]).tolist():
        if keys[place] == keys[place + 1]:
            if passage.numbers[place] and may_be_doubled(passage, place):
                rows.append((place, passage.numbers[place], _DOUBLE))
        elif joined := vocabulary.by_key.get(keys[place] + keys[place + 1]):
            rows.append((place, joined, _JOIN))
    places, first, cost = np.array(rows).reshape(-1, 3).T
    return Proposals(
        places.astype(int), np.full(len(rows), 2), first.astype(int), np.full(len(rows), NONE), cost
    )
