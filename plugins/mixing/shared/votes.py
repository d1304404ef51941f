"""An expert in which several kinds of context each vote for the words seen after them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from predictor.hooks import BOS, GAP, UNK, Array, Estimate, Expert, Pairs, Probe

from .arrays import shifted


class Voter(NamedTuple):
    distances: tuple[int, ...]  # How far back each word of the context is. Two at most.
    counts: Pairs
    boost: float
    doubt: float  # A context seen this often has half its weight.


def contexts(words: Array, distances: Sequence[int]) -> Array:
    """A number for the context of each word; -1 if it is unknown or starts before the sentence."""
    places = np.arange(len(words))
    # A run starts at <s>, or just after a gap.
    starts = np.where(words == GAP, places + 1, np.where(words == BOS, places, 0))
    starts = np.maximum.accumulate(starts)
    whole = places - starts >= max(distances, default=0)
    result = np.zeros(len(words), np.int64)
    for distance in distances:
        earlier = shifted(words, distance, UNK)
        result = result << 31 | earlier
        whole &= earlier != UNK
    return np.where(whole, result, -1)


class Votes(Expert):
    """P(w) ∝ Σ boost × c(context, w) / (c(context) + doubt)"""

    def __init__(self, voters: Sequence[Voter], size: int) -> None:
        self._voters = voters
        self._size = size

    def predict(self, document: Array) -> Estimate:
        recent = np.append(document[-8:], UNK)  # The last stands for the word to come.
        votes = []
        strength = 0.0
        for distances, counts, boost, doubt in self._voters:
            words, values = counts.after(int(contexts(recent, distances)[-1]))
            total = float(values.sum(dtype=np.float64))
            votes.append((words, values, boost / (total + doubt)))
            strength += boost * total / (total + doubt)
        result = np.zeros(self._size, np.float32)
        for words, values, scale in votes:
            np.add.at(result, words, np.multiply(values, scale / (strength or 1), dtype=np.float32))
        return Estimate(result, strength)

    def score(self, document: Array, probe: Probe) -> Estimate:
        result = np.zeros(len(probe.words))
        strength = np.zeros(len(probe.words))
        for distances, counts, boost, doubt in self._voters:
            before = contexts(probe.words, distances)
            totals = counts.totals(before)
            result += boost * counts.values(before, probe.words) / (totals + doubt)
            strength += boost * totals / (totals + doubt)
        return Estimate(result / np.where(strength > 0, strength, 1), strength)

    def score_together(self, documents: Array, starts: Array, probe: Probe) -> Estimate:
        return self.score(documents, probe)  # It reads only the probe's own runs.
