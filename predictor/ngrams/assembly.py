"""Building layers and tables from loose n-grams: for ARPA files, count files and merging."""

from collections.abc import Sequence

import numpy as np

from predictor.ngrams.arrays import Array, run_starts, sort_order
from predictor.ngrams.table import GAP, Table
from predictor.ngrams.trie import Layer, spell_out, suffix_links


def layers_holding(grams: Sequence[Array], size: int) -> tuple[list[Layer], list[Array]]:
    """Layers with `grams` (an array per order) and all their parts, and each one's row."""
    layers = [Layer.unigrams(size)]
    # For the grams of each order and each starting column: the rows of the part read so far.
    rows = {(n, at): g[:, at].astype(np.int64) for n, g in enumerate(grams) for at in range(n + 1)}
    for length in range(1, len(grams)):
        parts = [(n, at) for n, at in rows if at + length <= n]
        keys = [rows[n, at] * size + grams[n][:, at + length] for n, at in parts]
        ordered, order = sort_order(np.concatenate(keys))
        starts, found = run_starts(ordered), np.empty(len(order), np.int64)
        found[order] = np.cumsum(starts) - 1
        rows |= zip(parts, np.split(found, np.cumsum(list(map(len, keys)))[:-1]), strict=True)
        layers.append(Layer.of(ordered[starts] // size, ordered[starts] % size, len(layers[-1])))
    return layers, [rows[n, 0] for n in range(len(grams))]


def normalized_table(layers: list[Layer], probabilities: Sequence[Array]) -> Table:
    """A table whose back-off weights give each context's remainder to its unlisted words."""
    table = Table(layers, [with_spare(p) for p in probabilities], [np.ones(2, np.float32)])
    for n, suffixes in enumerate(suffix_links(layers)[1:], 1):
        left, room = remainders(layers[n], probabilities[n], probabilities[n - 1][suffixes])
        table.backoff.append(with_spare(np.where(room > 1e-9, left / room.clip(1e-9), 0)))
    return table


def remainders(layer: Layer, probability: Array, lower: Array) -> tuple[Array, Array]:
    """For each context, the probability of its unlisted words here and one order lower."""
    contexts, size = layer.contexts(), layer.context_count
    left, room = (1 - np.bincount(contexts, p, size) for p in (probability, lower))
    return np.maximum(left, 0), np.maximum(room, 0)


def with_spare(values: Array) -> Array:
    return np.append(values, 1).astype(np.float32)


def merge(tables: Sequence[Table], weights: Sequence[float]) -> Table:
    """One table for a mixture: exact for n-grams that any of them lists, close for the rest."""
    if len(tables) == 1:
        return tables[0]
    grams = [
        np.concatenate([_all_grams(t.layers[:order]) for t in tables if t.order >= order])
        for order in range(1, max(table.order for table in tables) + 1)
    ]
    layers = layers_holding(grams, len(tables[0].layers[0]))[0]
    probabilities = [np.zeros(len(layer)) for layer in layers]
    for order, layer in enumerate(layers, 1):
        for _, rows, _ in layer.pieces():
            listed = spell_out(layers[:order], np.arange(rows.start, rows.stop))
            runs = np.pad(listed, ((0, 0), (1, 0)), constant_values=GAP).ravel()
            for table, weight in zip(tables, weights, strict=True):
                probabilities[order - 1][rows] += (
                    weight * table.probabilities(runs)[order :: order + 1]
                )
    return normalized_table(layers, probabilities)


def _all_grams(layers: Sequence[Layer]) -> Array:
    return spell_out(layers, np.arange(len(layers[-1]))).astype(np.int32)
