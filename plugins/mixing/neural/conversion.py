"""From a published model to the folder that `network` runs."""

import io
import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from predictor.hooks import Array, progress

from . import graph
from .folder import EMBEDDINGS, GRAPH, TOKENS
from .gguf_weights import GgufWeights
from .weights import Weights


def open_weights(path: Path) -> Weights:
    """From a GGUF file, or a folder as the hub gives it."""
    if not path.is_dir():
        return GgufWeights(path)
    from .hub_weights import HubWeights  # A GGUF file needs none of its packages.

    return HubWeights(path)


def convert(weights: Weights, folder: Path) -> None:
    """Write the files into a folder that exists."""
    with progress("Converting", weights.shape.layers + 1) as advance:
        model = graph.build(weights, advance)
        (folder / GRAPH).write_bytes(model.SerializeToString())
        save_embeddings(weights.tensor("token_embd"), folder)
        (folder / TOKENS).write_text(json.dumps(_spellings(weights)), encoding="ascii")
        advance(1)


def save_embeddings(embeddings: Array, folder: Path) -> None:
    written = io.BytesIO()  # NumPy's own writing does not say why it failed.
    np.save(written, embeddings.astype(np.float16))
    (folder / EMBEDDINGS).write_bytes(written.getbuffer())


def as_latin_1(tokens: Iterable[str]) -> list[str]:
    """Their bytes. GPT-2's vocabularies write each invisible one as a character from U+0100 on."""
    visible = {*range(0x21, 0x7F), *range(0xA1, 0xAD), *range(0xAE, 0x100)}
    invisible = [byte for byte in range(256) if byte not in visible]
    table = {0x100 + place: byte for place, byte in enumerate(invisible)}
    return [token.translate(table) for token in tokens]


def _spellings(weights: Weights) -> list[str]:
    """Special tokens have none, so that no text can spell one."""
    spellings = zip(as_latin_1(weights.tokens), weights.is_text, strict=True)
    return [spelling if is_text else "" for spelling, is_text in spellings]
