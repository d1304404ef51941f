"""Turning counts into a back-off table, given a smoother's formula."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from predictor.ngrams.arrays import Array, group_sums
from predictor.ngrams.counts import DROPPED_ADJUSTED, DROPPED_COUNT, DROPPED_TYPES, Level
from predictor.ngrams.table import NEGLIGIBLE_MASS, Table
from predictor.ngrams.trie import Layer, rows_starting_with, suffixes_of
from predictor.ngrams.vocabulary import BOS, Vocabulary
from predictor.support.progress import Advance

_SUM_TOLERANCE = 1e-6  # How far above 1 rounding may take the shares of a context.
_ROUNDING_ERROR = 1e-12  # A context with less than this left has nothing left.


@dataclass(frozen=True)
class Interpolate:
    """P = `own` + (what the context has left) × P(lower order), for every word."""

    own: Array  # (n-grams,), as the arrays of `Ngrams` are.


@dataclass(frozen=True)
class BackOff:
    """P = `own` for the words seen after the context; the rest share what is left.

    A fixed `weight` multiplies the lower order instead, and the result no longer sums to 1.
    """

    own: Array  # (n-grams,), as the arrays of `Ngrams` are.
    weight: float | None = None


class Ngrams:
    """Some n-grams of one order, with all the others of their contexts.

    Each array has shape (n-grams,): an entry for each context h and word w that follows it.
    Totals and counts-of-counts are from before pruning.
    """

    def __init__(
        self,
        level: Level,
        piece: tuple[slice, slice, Array],
        shape: "_OrderInfo",
        notices: set[str],
    ) -> None:
        self._level = level
        # The level's contexts and rows that these are, and each row's place among those contexts.
        self._contexts, self._rows, self._context_of = piece
        self._sentence_starts = shape.sentence_starts
        self._notices = notices
        self.order = shape.order
        self.highest_order = shape.highest_order
        self.vocabulary_size = shape.vocabulary_size

    @cached_property
    def count(self) -> Array:
        """c(hw). Only a unigram's can be 0."""
        return self._level.count[self._rows].astype(np.float64)

    @cached_property
    def adjusted(self) -> Array:
        """Kneser-Ney's count: N1+(• hw), or c(hw) where the history can be no longer."""
        return self._level.adjusted[self._rows].astype(np.float64)

    @cached_property
    def total(self) -> Array:
        """c(h •): the sum of `count` over the context."""
        return self.context_sum(self.count) + self._dropped(DROPPED_COUNT)

    @cached_property
    def adjusted_total(self) -> Array:
        """The sum of `adjusted` over the context."""
        return self.context_sum(self.adjusted) + self._dropped(DROPPED_ADJUSTED)

    @cached_property
    def types(self) -> Array:
        """N1+(h •): how many different words follow the context."""
        return self.context_sum(self.count > 0) + self._dropped(DROPPED_TYPES)

    @cached_property
    def longest(self) -> Array:
        """Whether the history can be no longer: at the highest order, or after <s>."""
        rows = np.arange(self._rows.start, self._rows.stop)
        starts = self._sentence_starts
        opens_sentence: Array = (rows >= starts.start) & (rows < starts.stop)
        return opens_sentence | (self.order == self.highest_order)

    @property
    def count_of_counts(self) -> dict[int, int]:
        """N(r) by r, in rising order: how many n-grams of the whole order have count r."""
        return dict(self._level.count_of_counts.tolist())

    @property
    def adjusted_count_of_counts(self) -> dict[int, int]:
        """The same, for the `adjusted` counts."""
        return dict(self._level.adjusted_count_of_counts.tolist())

    def context_sum(self, values: Array) -> Array:
        """For each n-gram, the sum of `values` over the n-grams of its context."""
        return group_sums(self._context_of, values)

    def notice(self, message: str) -> None:
        """Tell the user, once however often this is called."""
        self._notices.add(message)

    def _dropped(self, column: int) -> Array | int:
        """For each n-gram, one column of what pruning removed from its context."""
        dropped = self._level.dropped
        if dropped is None:
            return 0
        return dropped[self._contexts, column].take(self._context_of)


class SupportsShares(Protocol):
    def shares(self, ngrams: Ngrams) -> Interpolate | BackOff: ...


Formula = Callable[[Ngrams], Interpolate | BackOff]


class _OrderInfo(NamedTuple):
    """What all the n-grams of one order have in common."""

    order: int
    highest_order: int
    vocabulary_size: int  # The words that can be predicted.
    sentence_starts: slice  # The rows of the n-grams that begin with <s>.


def smoothing_notices(
    counts_of_counts: Sequence[tuple[Array, Array]], formula: Formula
) -> set[str]:
    """The notices that smoothing would give, without the work of smoothing.

    Each order gives its plain and adjusted counts-of-counts, and the formula is tried on one
    n-gram with those.
    """
    notices: set[str] = set()
    for order, (plain, adjusted) in enumerate(counts_of_counts, 1):
        if len(plain) == 0:
            continue
        layer = Layer.unigrams(1)
        level = Level(layer, plain[:1, 0], adjusted[:1, 0], plain, adjusted)
        info = _OrderInfo(
            order, len(counts_of_counts), vocabulary_size=1, sentence_starts=slice(0, 0)
        )
        formula(Ngrams(level, next(layer.pieces()), info, notices))
    return notices


def smooth(
    levels: Sequence[Level],
    vocabulary: Vocabulary,
    formula: Formula,
    notices: set[str],
    advance: Advance = lambda _: None,
) -> Table:
    """Apply `formula` to each order in turn, from the unigrams up.

    What the formula has to tell the user is added to `notices`. `advance` is told of each batch
    of n-grams that is done.
    """
    layers = [level.layer for level in levels]
    table = Table(layers, probability=[], backoff=[])
    below = vocabulary.uniform()  # The probabilities of the order below, by its rows.
    vocabulary_size = int(np.count_nonzero(below))
    suffixes = np.zeros(len(vocabulary), np.int32)  # Each n-gram's row in the order below.
    for order, level in enumerate(levels, 1):
        layer = level.layer
        sentence_starts = rows_starting_with(layers[:order], BOS)
        info = _OrderInfo(order, len(levels), vocabulary_size, sentence_starts)
        if order > 1:
            suffixes = suffixes_of(layer, layers[order - 2], suffixes)
        # The next order subtracts these from 1, which takes double precision.
        precision = np.float32 if order == len(levels) else np.float64
        probability = np.ones(len(layer) + 1, precision)
        backoff = np.ones(layer.context_count + 1, np.float32)
        for piece in layer.pieces():
            contexts, rows, context_of = piece
            if len(context_of) == 0:
                continue
            ngrams = Ngrams(level, piece, info, notices)
            lower = below if order == 1 else below.take(suffixes[rows])
            probability[rows], weights = _distribute(
                formula(ngrams), ngrams.count > 0, lower, context_of
            )
            backoff[contexts][: len(weights)] = weights  # The last contexts may have no n-grams.
            advance(len(context_of))
        table.probability.append(probability.astype(np.float32, copy=False))
        table.backoff.append(backoff)
        below = probability
    return table


def _distribute(
    shares: Interpolate | BackOff, seen: Array, lower: Array, context_of: Array
) -> tuple[Array, Array]:
    """Hand what each context has left, after the formula's shares, to the lower order.

    The arguments have shape (n-grams,): whether its count is above 0, P(w | shorter h), and its
    context's number. Returns each n-gram's probability and each context's back-off weight.
    """
    own = np.where(seen, shares.own, 0.0)
    used = np.bincount(context_of, own)
    if not (own.min() >= 0 and used.max() <= 1 + _SUM_TOLERANCE):
        raise ValueError("the shares of a context must be at least 0 and sum to at most 1")
    left = np.maximum(1 - used, 0)
    left[left < _ROUNDING_ERROR] = 0
    if isinstance(shares, Interpolate):
        return own + left.take(context_of) * lower, left

    if shares.weight is not None:
        backoff = np.where(used > 0, shares.weight, 1.0)
    else:
        unseen_lower = 1 - np.bincount(context_of, np.where(seen, lower, 0))
        all_seen = unseen_lower < NEGLIGIBLE_MASS
        backoff = np.where(all_seen, 0, left / np.maximum(unseen_lower, NEGLIGIBLE_MASS))
        # Where every possible word was seen, they take back what is left.
        own += np.where(all_seen, left, 0).take(context_of) * lower
    return np.where(seen, own, backoff.take(context_of) * lower), backoff
