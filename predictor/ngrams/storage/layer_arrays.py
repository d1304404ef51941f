"""Layers as the named arrays of a file: plain, or packed to compress well."""

from collections.abc import Mapping, Sequence

import numpy as np

from predictor.ngrams.arrays import Array, offsets_of
from predictor.ngrams.storage.container import Section
from predictor.ngrams.trie import Layer, suffix_links


def to_arrays(layers: Sequence[Layer], *, packed: bool = False) -> dict[str, Array]:
    """From order 2 up: how many words follow each context, and those words or their gaps."""
    suffixes = suffix_links(layers) if packed else []
    arrays = {}
    for n, layer in enumerate(layers[1:], 1):
        order = n + 1
        arrays[f"{order}/fanout"] = np.diff(layer.offsets)
        if packed:
            arrays[f"{order}/gaps"] = _gaps(layer, layers[n - 1], suffixes[n], suffixes[n - 1])
        else:
            arrays[f"{order}/words"] = layer.words
    return arrays


def to_ready_arrays(layers: Sequence[Layer]) -> dict[str, Array]:
    """The layers in a larger form, which can be used straight from a mapped file."""
    return {
        f"{order}/{name}": getattr(layer, name)
        for order, layer in enumerate(layers[1:], 2)
        for name in ("offsets", "words", "slots")
    }


def from_arrays(stored: Mapping[str, Array], size: int) -> list[Layer]:
    """The layers, however they were stored, over a vocabulary of `size` words."""
    layers = [Layer.unigrams(size)]
    while arrays := Section(stored, str(len(layers) + 1)):
        if "offsets" in arrays:
            layer = Layer(arrays["offsets"], arrays["words"], arrays.get("slots"))
        elif "gaps" in arrays:
            layer = _from_gaps(offsets_of(arrays["fanout"]), arrays["gaps"], layers[-1])
        else:
            layer = Layer(offsets_of(arrays["fanout"]), arrays["words"])
        if layer.context_count != len(layers[-1]) or layer.offsets[-1] != len(layer):
            raise ValueError("the layers do not fit together")
        layers.append(layer)
    return layers


def _gaps(layer: Layer, below: Layer, suffixes: Array, suffixes_below: Array) -> Array:
    """Each n-gram's last word, as the rows of `below` skipped on the way to its suffix.

    The n-grams of one context have their suffixes in one context of `below`, in the same order.
    Few words follow that shorter context, so the gaps are far smaller than word numbers.
    `suffixes` is by the rows of `layer`, and `suffixes_below` by those of `below`.
    """
    contexts = layer.contexts()
    # The earliest row that a suffix could have: just after that of the n-gram before it,
    earliest = np.roll(suffixes, 1).astype(np.int64) + 1
    # or, for a context's first n-gram, the first row of the shorter context.
    is_first = layer.offsets[contexts] == np.arange(len(layer))
    shorter_contexts = suffixes_below[contexts[is_first]]
    earliest[is_first] = below.offsets[shorter_contexts]
    return (suffixes - earliest).astype(np.uint32)


def _from_gaps(offsets: Array, gaps: Array, below: Layer) -> Layer:
    """Undo `_gaps`. The layer keeps its suffixes, which the next one needs."""
    assert below.suffixes is not None
    if offsets[-1] != len(gaps):
        raise ValueError("the gaps do not fit the contexts")
    layer = Layer(offsets, np.empty(len(gaps), np.uint32))
    layer.suffixes = suffixes = np.empty(len(gaps), np.int32)
    for contexts, rows, context_of in layer.pieces():
        # One running sum serves the whole piece: each context subtracts what came before it.
        steps = gaps[rows].astype(np.int64) + 1
        running = np.concatenate([[0], np.cumsum(steps)])
        before_context = running[offsets[contexts] - rows.start]
        first_rows_below = below.offsets[below.suffixes[contexts]]
        base = first_rows_below - before_context
        suffixes[rows] = base[context_of] + running[1:] - 1
        layer.words[rows] = below.words[suffixes[rows]]
    return layer
