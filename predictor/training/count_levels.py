"""From the n-grams in count files to the levels of a model.

Such files are often cut off below some count, and may lack whole orders. Smoothers need to know
what is missing, so it is estimated from the part of each count that longer n-grams do not explain.
"""

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.ngrams.assembly import layers_holding
from predictor.ngrams.counts import Level
from predictor.ngrams.trie import rows_starting_with, suffix_links
from predictor.ngrams.vocabulary import BOS, EOS, UNK, Vocabulary
from predictor.training.count_files import ListedCounts


def to_levels(listed: ListedCounts, vocabulary: Vocabulary) -> list[Level]:
    """A level for each order. `listed` is in the vocabulary's numbers."""
    listed = _possible_ngrams(listed, vocabulary.closed)
    layers, rows = layers_holding(listed.ngrams, len(vocabulary))
    suffixes = suffix_links(layers)
    # These lists have an array for each layer: counts by its rows, `dropped` by its contexts.
    counts = [_sum_by(rows[n], listed.counts[n], len(layer)) for n, layer in enumerate(layers)]
    adjusted = list(counts)
    dropped: list[Array | None] = [None] * len(layers)

    top = len(layers) - 1
    for upper in range(top, 0, -1):
        lower = upper - 1
        size = len(layers[lower])
        count_as_context = _sum_by(layers[upper].contexts(), counts[upper], size)
        count_as_suffix = _sum_by(suffixes[upper], counts[upper], size)
        counts[lower] = np.maximum.reduce([counts[lower], count_as_context, count_as_suffix])
        missing_count = _count_of_a_missing_ngram(listed.counts[upper])

        listed_predecessors = np.bincount(suffixes[upper], minlength=size)
        missing_predecessors = _divide_up(counts[lower] - count_as_suffix, missing_count)
        adjusted[lower] = listed_predecessors + missing_predecessors
        sentence_starts = rows_starting_with(layers[:upper], BOS)
        adjusted[lower][sentence_starts] = counts[lower][sentence_starts]

        # A context with nothing listed after it just backs off, so it loses nothing.
        lost_count = np.where(count_as_context > 0, counts[lower] - count_as_context, 0)
        if lost_count.any():
            lost_types = _divide_up(lost_count, missing_count)
            lost_adjusted = lost_count if upper == top else lost_types
            dropped[upper] = np.stack([lost_types, lost_count, lost_adjusted], axis=1)

    counts[0][BOS] = 0  # <s> is a context, never a prediction.
    adjusted[0][BOS] = 0
    if not counts[0].any():
        raise PredictorError("no count is of a word in the vocabulary")
    levels = []
    for n, layer in enumerate(layers):
        level = Level.of(layer, counts[n], adjusted[n])
        level.dropped = dropped[n]
        levels.append(level)
    return levels


def _possible_ngrams(listed: ListedCounts, closed: bool) -> ListedCounts:
    """Drop the n-grams that span two sentences, or that have <unk> in a closed vocabulary."""
    kept = ListedCounts([], [])
    for ngrams, counts in zip(listed.ngrams, listed.counts, strict=True):
        starts_inside = (ngrams[:, 1:] == BOS).any(axis=1)
        ends_inside = (ngrams[:, :-1] == EOS).any(axis=1)
        possible = ~(starts_inside | ends_inside)
        if closed:
            possible &= (ngrams != UNK).all(axis=1)
        kept.ngrams.append(ngrams[possible])
        kept.counts.append(counts[possible])
    return kept


def _count_of_a_missing_ngram(listed_counts: Array) -> int:
    """The count to assume for an unlisted n-gram: one less than the rarest listed, or 1."""
    if len(listed_counts) == 0:
        return 1
    return max(int(listed_counts.min()) - 1, 1)


def _sum_by(groups: Array, values: Array, group_count: int) -> Array:
    """The sum of the values in each group, (group_count,)."""
    return np.bincount(groups, values, group_count).astype(np.int64)


def _divide_up(values: Array, divisor: int) -> Array:
    """Whole-number division, rounding up."""
    quotients: Array = (values + divisor - 1) // divisor
    return quotients
