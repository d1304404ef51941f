"""A cache model (Kuhn and De Mori, 1990): what has just been written tends to come again."""

import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from predictor.hooks import (
    BOS,
    GAP,
    UNK,
    Array,
    Estimate,
    Expert,
    Mixin,
    Probe,
    Range,
    Setup,
    hookimpl,
)
from predictor.ngrams.arrays import shifted, sort_order

_HALF_LIVES = 30  # Beyond these a use is too faint to matter, which bounds the work per key.


@dataclass(frozen=True)
class Cache(Mixin):
    """Favours the words, pairs and triples of the text in hand, the recent ones most."""

    name = "cache"
    weight: Annotated[float, Range(0, 0.99)] = 0.08
    half_life: Annotated[int, Range(10, 10_000)] = 1000
    bigram: Annotated[float, Range(0, 100)] = 2.0
    trigram: Annotated[float, Range(0, 100)] = 5.0

    def load(self, setup: Setup) -> Expert:
        return RecentText(self)


class RecentText(Expert):
    """Each order gives c(hw) / c(h) in decayed counts, with strength c(h) / (c(h) + doubt).

    It keeps no state, so editing or deleting text needs no bookkeeping.
    """

    def __init__(self, settings: Cache) -> None:
        self._rate = math.log(2) / settings.half_life
        self._decay = np.exp(-self._rate * np.arange(_HALF_LIVES * settings.half_life)[::-1])
        self._orders = ((1.0, 30.0), (settings.bigram, 3.0), (settings.trigram, 1.0))

    def predict(self, document: Array) -> Estimate:
        recent = document[-len(self._decay) :]
        uses = self._decay[-len(recent) :] * _countable(recent)
        result, strength = np.zeros(recent.max() + 1, np.float32), 0.0
        places = np.arange(len(recent))
        for n, (boost, doubt) in enumerate(self._orders):
            if n:
                places = places[places >= n]
                places = places[recent[places - n] == recent[-min(n, len(recent))]]
            counts = uses[places]
            scale = boost / (counts.sum() + doubt)
            np.add.at(result, recent[places], (scale * counts).astype(np.float32))
            strength += scale * counts.sum()
        return Estimate(result / np.float32(strength or 1), strength)

    def score(self, document: Array, probe: Probe) -> Estimate:
        first = max(probe.places.min(initial=len(document)) - len(self._decay), 0)
        written, places = document[first:].astype(np.int64), probe.places - first
        both = np.concatenate([written, [GAP], probe.words]) + 1
        counted = np.flatnonzero(_countable(written))
        asked = slice(len(written) + 1, None)
        result, strength = np.zeros((2, len(places)))
        history, whole = np.zeros(len(both), np.int64), np.ones(len(both), bool)
        for n, (boost, doubt) in enumerate(self._orders):
            if n:
                earlier = shifted(both, n, fill=0)
                history, whole = _ranks(history << 32 | earlier), whole & (earlier > 0)
            uses = counted[whole[counted]]
            gram = _ranks(history << 32 | both)
            context_count = self._decayed(history[uses], uses, history[asked], places)
            scale = boost / (context_count + doubt)
            result += scale * self._decayed(gram[uses], uses, gram[asked], places)
            strength += scale * context_count
        return Estimate(result / np.where(strength > 0, strength, 1), strength)

    def _decayed(self, keys: Array, times: Array, wanted: Array, before: Array) -> Array:
        """For each wanted key, the decayed count of its uses before a time."""
        if len(keys) == 0:
            return np.zeros(len(wanted))
        keys, order = sort_order(keys)
        times = times[order]
        # A running sum in logarithms, with each key lifted clear of the sum of those before it.
        lift = keys * (self._rate * times.max() + 50)
        sums = np.logaddexp.accumulate(lift + self._rate * times) - lift
        last = np.searchsorted(keys << 32 | times, wanted << 32 | before) - 1
        logs = sums[last] - self._rate * (before - 1)
        return np.exp(np.where((last >= 0) & (keys[last] == wanted), logs, -np.inf))


def _countable(words: Array) -> Array:
    countable: Array = (words != BOS) & (words != UNK)
    return countable


def _ranks(keys: Array) -> Array:
    return np.unique(keys, return_inverse=True)[1]


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Cache]
