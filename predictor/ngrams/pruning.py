"""Stolcke's entropy criterion (1998): drop the n-grams whose loss changes the model least."""

from collections.abc import Sequence

import numpy as np

from predictor.ngrams.arrays import Array
from predictor.ngrams.assembly import normalized_table, remainders
from predictor.ngrams.counts import Level
from predictor.ngrams.table import Table
from predictor.ngrams.trie import suffix_links
from predictor.ngrams.vocabulary import BOS, EOS

_TINY = 1e-12


def worth_keeping(table: Table, threshold: float, levels: Sequence[Level] | None) -> list[Array]:
    """From order 2 up, the n-grams without which perplexity would rise by `threshold` of itself."""
    links, keep = suffix_links(table.layers), []
    for n, history in enumerate(_history_probabilities(table, levels), 1):
        layer, contexts = table.layers[n], table.layers[n].contexts()
        p = table.probability[n][:-1].astype(np.float64).clip(_TINY)
        lower = table.probability[n - 1][links[n]].astype(np.float64).clip(_TINY)
        left, room = (r[contexts].clip(_TINY) for r in remainders(layer, p, lower))
        new_weight = (left + p) / (room + lower)
        change = p * np.log(new_weight * lower / p) + left * np.log(new_weight * room / left)
        keep.append(np.expm1(-history[contexts] * change) >= threshold)
    for n in range(table.order - 1, 1, -1):  # A kept n-gram needs its context and its suffix.
        keep[n - 2][table.layers[n].contexts()[keep[n - 1]]] = True
        keep[n - 2][links[n][keep[n - 1]]] = True
    return keep


def _history_probabilities(table: Table, levels: Sequence[Level] | None) -> list[Array]:
    """P(h) of each context. Counts tell it better than Kneser-Ney's lower orders do."""
    result: list[Array] = []
    for n, layer in enumerate(table.layers[:-1]):
        if levels:
            history = levels[n].count / levels[0].count.sum()
        else:
            history = table.probability[n][:-1] * (result[-1][layer.contexts()] if n else 1.0)
        if n == 0:
            history[BOS] = history[EOS]
        result.append(history)
    return result


def pruned_table(table: Table, keep: Sequence[Array]) -> Table:
    masks = [np.ones(len(table.layers[0]), bool), *keep]
    layers = table.layers[:1]
    layers += [layer.subset(masks[n], masks[n + 1]) for n, layer in enumerate(table.layers[1:])]
    kept = [p[:-1][mask] for p, mask in zip(table.probability, masks, strict=True)]
    return normalized_table(layers, kept)
