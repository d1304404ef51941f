"""Answering from a class table."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from predictor.hooks import GAP, UNK, Array, Estimate, Expert, NgramTable, Probe, Setup

from .exchange import FIXED
from .own_classes import OwnClass

_HOSTS = 3  # How many induced classes share their places with one of the user's.


class ClassExpert(Expert):
    """The user's words are guests in the induced classes of the words that they are like."""

    def __init__(self, setup: Setup, corpus: str, own: Sequence[OwnClass], own_share: float):
        self._table = NgramTable(setup.data, f"{corpus}/table")
        classes = setup.data[f"{corpus}/class"]
        # Both are by word number. One spare entry at the end stands for every later word.
        spare = (0, len(setup.lexicon) + 1 - len(classes))
        self._class = np.pad(classes, spare, constant_values=UNK).astype(np.intp)
        self._emission = np.pad(setup.data[f"{corpus}/emission"], spare)  # P(word | its class)
        self._guests: list[tuple[int, Array, float]] = []  # The host class, words, P(word | class).
        seats = [(host, group.members) for group in own for host in self._hosts(group)]
        sharing = Counter[int]()  # How many words each host takes in.
        for host, members in seats:
            sharing[host] += len(members)
        for host, members in seats:
            self._guests.append((host, members, own_share / sharing[host]))
        if seats:
            self._emission[np.isin(self._class, [host for host, _ in seats])] *= 1 - own_share
        for host, members in reversed(seats):  # So that what follows a new word is known too.
            self._class[members[self._class[members] == UNK]] = host

    def _hosts(self, group: OwnClass) -> list[int]:
        for examples in group.examples:
            votes = np.bincount(self._class[examples], minlength=FIXED)
            votes[:FIXED] = 0
            if votes.any():
                return [int(c) for c in np.argsort(-votes, kind="stable")[:_HOSTS] if votes[c]]
        return []

    def predict(self, document: Array) -> Estimate:
        history = self._class.take(document[-self._table.order :], mode="clip")
        chances = self._table.distribution(history.tolist())
        result = chances.take(self._class[:-1], mode="wrap")  # None wraps, but it is the fastest.
        result *= self._emission[:-1]
        for host, members, share in self._guests:
            result[members] += chances[host] * share
        return Estimate(result)

    def score(self, document: Array, probe: Probe) -> Estimate:
        words = probe.words
        classes = np.where(words == GAP, GAP, self._class.take(words, mode="clip"))
        result = self._table.probabilities(classes) * self._emission.take(words, mode="clip")
        order = self._table.order
        for host, members, share in self._guests:
            places = np.flatnonzero(np.isin(words, members))
            # Each guest's history again, with the host class after it.
            runs = np.append(np.full(order, GAP), classes)[places[:, None] + np.arange(order + 1)]
            runs[:, 0], runs[:, -1] = GAP, host
            result[places] += share * self._table.probabilities(runs.ravel())[order :: order + 1]
        return Estimate(result)

    def score_together(self, documents: Array, starts: Array, probe: Probe) -> Estimate:
        return self.score(documents, probe)  # It reads only the probe's own runs.
