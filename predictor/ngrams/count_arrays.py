"""Counts as the named arrays of a model file, plain or packed to compress well."""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of
from predictor.ngrams.container import Section, prefixed
from predictor.ngrams.counts import Level
from predictor.ngrams.trie import Layer, suffix_links


def to_arrays(levels: Sequence[Level], *, packed: bool = False) -> dict[str, Array]:
    links = suffix_links([level.layer for level in levels]) if packed else []
    result: dict[str, Array] = {}
    for n, level in enumerate(levels):
        arrays = {
            "count": level.count,
            "count_of_counts": level.count_of_counts,
            "adjusted_count_of_counts": level.adjusted_count_of_counts,
        }
        if level.adjusted is not level.count:
            arrays["repeats"] = level.count - level.adjusted
        if level.dropped is not None:
            # Less their number, the counts of pruned singletons are all zero.
            number, count, adjusted = level.dropped.T
            arrays["dropped"] = number
            arrays["dropped_count"] = count - number
            arrays["dropped_adjusted"] = adjusted - number
        if n:
            arrays["fanout"] = np.diff(level.layer.offsets)
            if packed:
                arrays["gaps"] = _gaps(level.layer, levels[n - 1].layer, links[n], links[n - 1])
            else:
                arrays["words"] = level.layer.words
        result |= prefixed(str(n + 1), arrays)
    return result


def from_arrays(stored: Mapping[str, Array]) -> list[Level]:
    levels: list[Level] = []
    while arrays := Section(stored, str(len(levels) + 1)):
        count, suffixes, dropped = arrays["count"], None, None
        if not levels:
            layer, suffixes = Layer.unigrams(len(count)), np.zeros(len(count), np.int32)
        elif "gaps" in arrays:
            layer, suffixes = _from_gaps(offsets_of(arrays["fanout"]), arrays["gaps"], levels[-1])
        else:
            layer = Layer(offsets_of(arrays["fanout"]), arrays["words"])
        if "dropped" in arrays:
            number = arrays["dropped"]
            extra = arrays["dropped_count"], arrays["dropped_adjusted"]
            dropped = np.stack([number, number + extra[0], number + extra[1]]).T
        adjusted = count - arrays["repeats"] if "repeats" in arrays else count
        spectra = arrays["count_of_counts"], arrays["adjusted_count_of_counts"]
        levels.append(Level(layer, count, adjusted, *spectra, dropped, suffixes))
    return levels


def _gaps(layer: Layer, below: Layer, suffixes: Array, suffixes_below: Array) -> Array:
    """Each last word as its suffix's distance from the previous sibling's.

    Few words follow the shorter context, so these numbers are far smaller than word numbers.
    """
    contexts = layer.contexts()
    previous = np.roll(suffixes, 1).astype(np.int64) + 1
    first = layer.offsets[contexts] == np.arange(len(layer))
    previous[first] = below.offsets[suffixes_below[contexts[first]]]
    gaps: Array = (suffixes - previous).astype(np.uint32)
    return gaps


def _from_gaps(offsets: Array, gaps: Array, below: Level) -> tuple[Layer, Array]:
    assert below.suffixes is not None
    layer, suffixes = Layer(offsets, np.empty(len(gaps), np.uint32)), np.empty(len(gaps), np.int32)
    for contexts, rows, local in layer.pieces():
        steps = np.concatenate([[0], np.cumsum(gaps[rows].astype(np.int64) + 1)])
        base = below.layer.offsets[below.suffixes[contexts]] - steps[offsets[contexts] - rows.start]
        suffixes[rows] = base[local] + steps[1:] - 1
        layer.words[rows] = below.layer.words[suffixes[rows]]
    return layer, suffixes
