"""Building layers and tables from loose n-grams: for ARPA files, count files and merging."""

from collections.abc import Sequence

import numpy as np

from predictor.ngrams.arrays import Array, run_starts, sort_order
from predictor.ngrams.table import GAP, NEGLIGIBLE_MASS, Table
from predictor.ngrams.trie import Layer, spell_out, suffix_links


def layers_holding(grams: Sequence[Array], size: int) -> tuple[list[Layer], list[Array]]:
    """Build the layers that hold the given n-grams, and every run of words within them.

    `grams[n]` has word numbers below `size`, in shape (n-grams, n + 1), in any order and perhaps
    repeated. Returns the layers, and for each order the row of each given n-gram.
    """
    layers = [Layer.unigrams(size)]
    # rows[n, start] is, for each of grams[n], the row of the run of words that begins in column
    # `start`. The runs are one word long at first, and gain a word with each layer.
    rows: dict[tuple[int, int], Array] = {}
    for n, words in enumerate(grams):
        for start in range(n + 1):
            rows[n, start] = words[:, start].astype(np.int64)
    for length in range(1, len(grams)):
        growing = [(n, start) for n, start in rows if start + length <= n]
        # A key is a context's row and the next word in one number, so keys sort as rows do.
        keys = [rows[n, start] * size + grams[n][:, start + length] for n, start in growing]
        distinct, places = _distinct(np.concatenate(keys))
        layers.append(Layer.of(distinct // size, distinct % size, len(layers[-1])))
        ends = np.cumsum([len(part) for part in keys])
        rows.update(zip(growing, np.split(places, ends[:-1]), strict=True))
    return layers, [rows[n, 0] for n in range(len(grams))]


def _distinct(keys: Array) -> tuple[Array, Array]:
    """The different keys in rising order, and each key's place among them: a quick np.unique."""
    ordered, order = sort_order(keys)
    is_first = run_starts(ordered)
    places = np.empty(len(keys), np.int64)
    places[order] = np.cumsum(is_first) - 1
    return ordered[is_first], places


def normalized_table(layers: list[Layer], probabilities: Sequence[Array]) -> Table:
    """A table whose back-off weights give each context's remainder to its unlisted words.

    `probabilities` has an array of shape (n-grams,) for each layer.
    """
    suffixes = suffix_links(layers)
    backoff = [np.ones(1)]  # The unigrams have one context, and nothing to back off to.
    for n in range(1, len(layers)):
        unlisted = unlisted_mass(layers[n], probabilities[n])
        unlisted_lower = unlisted_mass(layers[n], probabilities[n - 1][suffixes[n]])
        weights = unlisted / unlisted_lower.clip(NEGLIGIBLE_MASS)
        backoff.append(np.where(unlisted_lower > NEGLIGIBLE_MASS, weights, 0))
    return Table(layers, list(map(with_spare, probabilities)), list(map(with_spare, backoff)))


def unlisted_mass(layer: Layer, probability: Array) -> Array:
    """For each context, 1 less the sum of `probability`, of shape (n-grams,), over its n-grams."""
    listed = np.bincount(layer.contexts(), probability, layer.context_count)
    return np.maximum(1 - listed, 0)


def with_spare(values: Array) -> Array:
    """The values as a column of a `Table`, which ends in a spare 1."""
    return np.append(values, 1).astype(np.float32)


def merge(tables: Sequence[Table], weights: Sequence[float]) -> Table:
    """One table for a mixture: exact for n-grams that any of them lists, close for the rest."""
    if len(tables) == 1:
        return tables[0]
    highest_order = max(table.order for table in tables)
    grams = [_listed_ngrams(tables, order) for order in range(1, highest_order + 1)]
    layers, _ = layers_holding(grams, len(tables[0].layers[0]))
    probabilities = [
        _mixed_probabilities(layers[:order], tables, weights)
        for order in range(1, highest_order + 1)
    ]
    return normalized_table(layers, probabilities)


def _listed_ngrams(tables: Sequence[Table], order: int) -> Array:
    """The words of all the tables' n-grams of one order, in shape (n-grams, order)."""
    parts = []
    for table in tables:
        if table.order >= order:
            layers = table.layers[:order]
            rows = np.arange(len(layers[-1]))
            parts.append(spell_out(layers, rows).astype(np.int32))
    return np.concatenate(parts)


def _mixed_probabilities(
    layers: Sequence[Layer], tables: Sequence[Table], weights: Sequence[float]
) -> Array:
    """The mixture's probability for each n-gram of the last of `layers`."""
    order = len(layers)
    result = np.zeros(len(layers[-1]))
    for _, rows, _ in layers[-1].pieces():
        ngrams = spell_out(layers, np.arange(rows.start, rows.stop))
        # One run of words, with a gap before each n-gram so that none is another's history.
        run = np.pad(ngrams, ((0, 0), (1, 0)), constant_values=GAP).ravel()
        last_words = slice(order, None, order + 1)
        for table, weight in zip(tables, weights, strict=True):
            result[rows] += weight * table.probabilities(run)[last_words]
    return result
