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

from .shared.arrays import shifted, sort_order

_FLOOR = 0.01  # What a use counts for once it has faded, so that a name is not forgotten.
_NONE = -1  # In place of a key. As an index, it reads a spare entry at the end.
_TIME = 0xFFFFFFFF  # The bits of a stamp that hold its time.


@dataclass(frozen=True)
class Cache(Mixin):
    """Favours the words, pairs and triples of the text in hand, the recent ones most."""

    name = "cache"
    weight: Annotated[float, Range(0, 0.99)] = 0.02
    half_life: Annotated[int, Range(10, 100_000)] = 150
    memory: Annotated[int, Range(10, 100_000)] = 20_000
    bigram: Annotated[float, Range(0, 100)] = 1.0
    trigram: Annotated[float, Range(0, 100)] = 3.0

    def load(self, setup: Setup) -> Expert:
        return RecentText(self)


class RecentText(Expert):
    """Each order gives c(hw) / c(h) in decayed counts, with strength c(h) / (c(h) + doubt).

    It keeps no state, so editing or deleting text needs no bookkeeping, and it looks back a
    fixed way, so the work per key is bounded.
    """

    def __init__(self, settings: Cache) -> None:
        self._rate = math.log(2) / settings.half_life
        self._memory = settings.memory
        ages = np.arange(settings.memory)[::-1]
        # What a use counts for, the latest last. Two more places hold the history of the oldest.
        self._decay = np.pad(np.exp(-self._rate * ages) + _FLOOR, (2, 0))
        # For words, pairs and triples.
        self._boosts = np.array([1.0, settings.bigram, settings.trigram])
        self._doubts = np.array([30.0, 3.0, 1.0])

    def predict(self, document: Array) -> Estimate:
        recent = document[-len(self._decay) :]
        uses = self._decay[-len(recent) :] * _countable(recent)
        after_word = (recent[:-1] == recent[-1]).nonzero()[0] + 1
        after_pair = after_word[after_word >= 2]
        if len(after_pair):
            after_pair = after_pair[recent[after_pair - 2] == recent[-2]]
        context_counts = np.array([uses.sum(), uses[after_word].sum(), uses[after_pair].sum()])
        scales = self._boosts / (context_counts + self._doubts)
        strength = float(scales @ context_counts)
        for_word, for_pair, for_triple = (scales / (strength or 1)).tolist()
        votes = uses * for_word
        votes[after_word] = uses[after_word] * (for_word + for_pair)
        votes[after_pair] = uses[after_pair] * (for_word + for_pair + for_triple)
        result = np.zeros(recent.max() + 1, np.float32)
        np.add.at(result, recent, votes.astype(np.float32))
        return Estimate(result, strength)

    def score(self, document: Array, probe: Probe) -> Estimate:
        first = max(probe.places.min(initial=len(document)) - len(self._decay), 0)
        written = document[first : probe.places.max(initial=0)]
        before = probe.places - first
        is_counted = _countable(written)
        totals = self._totals(is_counted, np.zeros(1, int)).take(before, mode="clip")
        return self._estimate(written, is_counted, Probe(probe.words, before), totals)

    def score_together(self, documents: Array, starts: Array, probe: Probe) -> Estimate:
        """With a word numbered anew in each document, no document can match another's."""
        words = np.append(documents, probe.words)
        places = np.append(np.arange(len(documents)), probe.places)
        owners = starts.searchsorted(places, "right")
        numbers, _ = _ranks(owners * (words.max() + 2) + words)
        numbers[words == GAP] = GAP
        written, asked = np.split(numbers, [len(documents)])
        is_counted = _countable(documents)
        totals = self._totals(is_counted, starts)[probe.places]
        return self._estimate(written, is_counted, Probe(asked, probe.places), totals)

    def _estimate(self, written: Array, is_counted: Array, probe: Probe, totals: Array) -> Estimate:
        """`totals` has the count of all the words before each of the probe's."""
        keys = _shared_ngrams(written, probe.words)
        used = np.where(is_counted, keys[:, : len(written)], _NONE)
        asked = keys[:, len(written) + 1 :]
        counts = self._counts(used, asked, probe.places)  # (5, probe words)
        ngram_counts = counts[:3]
        context_counts = np.vstack([totals, counts[3:]])
        scales = self._boosts[:, None] / (context_counts + self._doubts[:, None])
        votes = (scales * ngram_counts).sum(0)
        strength = (scales * context_counts).sum(0)
        return Estimate(votes / np.where(strength > 0, strength, 1), strength)

    def _totals(self, is_counted: Array, starts: Array) -> Array:
        """The decayed count of its document's words in memory before each place: (tokens + 1,)."""
        places = np.arange(len(is_counted) + 1)
        origins = np.repeat(starts, np.diff(starts, append=len(places)))
        after_use = np.append(False, is_counted) & (places > origins)
        fades = np.where(places > origins, math.exp(-self._rate), 0)
        decayed = _fading_sums(after_use, fades)
        oldest = np.maximum(places - self._memory, origins)
        decayed -= decayed[oldest] * math.exp(-self._rate * self._memory)
        so_far = after_use.cumsum()
        uses = so_far - so_far[oldest]
        return np.where(uses > 0, decayed + _FLOOR * uses, 0)

    def _counts(self, used: Array, asked: Array, before: Array) -> Array:
        """For each key in `asked`, the decayed count of its uses in memory before its time.

        `used` is (kinds, times). `asked` and the result are (kinds, questions), and `before` is
        (questions,). Keys are small numbers or _NONE, and no two kinds share one.
        """
        size = max(used.max(initial=0), asked.max(initial=0)) + 1
        is_use = _members(used, asked, size)
        questions = _members(asked, used, size).ravel().nonzero()[0]
        counts = np.zeros(asked.size)
        if len(questions) == 0:
            return counts.reshape(asked.shape)
        # A stamp is a key and a time. In order, each key's uses are a run.
        stamps = np.sort((used << 32 | np.arange(used.shape[1])).compress(is_use.ravel()))
        wanted, order = sort_order(asked.take(questions))  # Searches in order stay in the cache.
        questions = questions[order]
        now = np.tile(before, len(asked))[questions]
        ends = stamps.searchsorted(wanted << 32 | now)
        keys, times = stamps >> 32, stamps & _TIME
        firsts = np.bincount(keys + 1, minlength=size).cumsum()[wanted]
        starts = firsts.copy()
        late = (now > self._memory).nonzero()[0]  # By then, the first uses may be forgotten.
        starts[late] = stamps.searchsorted(wanted[late] << 32 | now[late] - self._memory)
        is_repeat = keys == shifted(keys, 1, fill=_NONE)
        fades = self._fade(times - shifted(times, 1, fill=0)) * is_repeat
        sums = _fading_sums(np.ones(len(stamps)), fades)  # At each use, of its key's so far.
        decayed = sums[ends - 1] * self._fade(now - 1 - times[ends - 1])
        cut = (starts > firsts).nonzero()[0]
        forgotten = starts[cut] - 1
        decayed[cut] -= sums[forgotten] * self._fade(now[cut] - 1 - times[forgotten])
        counts[questions] = np.where(ends > starts, decayed + _FLOOR * (ends - starts), 0)
        return counts.reshape(asked.shape)

    def _fade(self, ages: Array) -> Array:
        left: Array = np.exp(-self._rate * np.maximum(ages, 0))
        return left


def _fading_sums(values: Array, fades: Array) -> Array:
    """sums[i] = values[i] + fades[i] × sums[i - 1], by Hillis and Steele's scan.

    A fade of 0 starts a run, whose sums owe nothing to the other runs, not even their rounding.
    """
    sums = values.astype(float)
    fades = fades.copy()
    step = 1
    while fades[step:].any():
        sums[step:] += fades[step:] * sums[:-step]
        fades[step:] = fades[step:] * fades[:-step]
        step *= 2
    return sums


def _countable(words: Array) -> Array:
    countable: Array = (words != BOS) & (words != UNK)
    return countable


def _members(keys: Array, others: Array, size: int) -> Array:
    """Which of `keys` are among `others`. All are below `size`, and _NONE is never a member."""
    is_other = np.zeros(size + 1, bool)
    is_other[others] = True
    is_other[_NONE] = False
    return is_other.take(keys)


def _shared_ngrams(written: Array, asked: Array) -> Array:
    """Keys for `written`, a gap and `asked`: (5, their length). Equal n-grams have equal keys.

    The rows are the word, pair and triple that end at each place, then the word and pair before
    it. An n-gram with a word that only one side has can match nothing, and is _NONE.
    """
    size = max(written.max(initial=0), asked.max(initial=0)) + 1
    words = np.concatenate([written, [GAP], asked], dtype=np.int64)
    is_shared = [_members(written, asked, size), np.array([False]), _members(asked, written, size)]
    keys = np.full((5, len(words)), _NONE)
    # The places where an n-gram of shared words ends, and a number for that n-gram.
    ends = np.concatenate(is_shared).nonzero()[0]
    ngrams = words[ends]
    first_key = 0
    for order in range(3):
        if order:
            follows = (ends[1:] == ends[:-1] + 1).nonzero()[0]
            ends = ends[follows + 1]
            ngrams = ngrams[follows] * size + words[ends]
        ngrams, count = _ranks(ngrams)
        keys[order, ends] = first_key + ngrams
        first_key += count
        if order < 2:
            as_context = keys[order, :-1]
            keys[3 + order, 1:] = np.where(as_context == _NONE, _NONE, as_context + count)
            first_key += count
    return keys


def _ranks(values: Array) -> tuple[Array, int]:
    """Each value's place among the distinct ones, and how many of those there are."""
    ordered, order = sort_order(values)
    distinct_so_far = (ordered != shifted(ordered, 1, fill=-1)).cumsum()
    ranks = np.empty_like(values)
    ranks[order] = distinct_so_far - 1
    return ranks, int(distinct_so_far.max(initial=0))


@hookimpl
def predictor_mixins() -> list[type[Mixin]]:
    return [Cache]
