"""From RoBERTa's published files to the tagger's folder.

| The graph's input | Shape | Meaning |
| --- | --- | --- |
| vectors | sentences, pieces, width | Each piece's embedding |
| lengths | sentences | The pieces before the padding |
| MATRIX.down, MATRIX.up | inputs, rank; rank, outputs | The adapter's change to that matrix |

The output `states` has the shape of `vectors`. The adapter is no part of the folder, so a release
can bring a better one without another download.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
from onnx import TensorProto, helper
from safetensors import safe_open

from predictor.hooks import Array, progress

from ..conversion import as_latin_1, save_embeddings
from ..folder import GRAPH, TOKENS
from ..hub import CONFIG, TENSORS, TOKENIZER
from ..nodes import RUNTIME, Builder
from .adapter import Adapter, load_adapter

_FIRST_POSITION = 2  # RoBERTa counts on from its padding's number.


class _Builder(Builder):
    def __init__(self, tensors: Any, config: dict[str, Any], adapter: Adapter) -> None:
        super().__init__()
        self._tensors, self._config, self._adapter = tensors, config, adapter

    def tensor(self, name: str) -> Array:
        array: Array = self._tensors.get_tensor(f"roberta.{name}")
        return array

    def embedded(self) -> str:
        positions = self.tensor("embeddings.position_embeddings.weight")[_FIRST_POSITION:]
        positions = positions + self.tensor("embeddings.token_type_embeddings.weight")[0]
        count = self.node("Shape", "vectors", start=1, end=2)
        used = self.node("Slice", self.constant(positions), self.constant(np.array([0])), count)
        return self.normalized("vectors", used, "embeddings")

    def layer(self, source: str, number: int) -> str:
        name = f"encoder.layer.{number}"
        parts = [f"{name}.attention.self.{part}" for part in ("query", "key", "value")]
        attended = self.node(
            "MultiHeadAttention",
            *(self.linear(source, part) for part in parts),
            *("", "lengths"),
            domain=RUNTIME,
            num_heads=self._config["num_attention_heads"],
        )
        attended = self.linear(attended, f"{name}.attention.output.dense")
        source = self.normalized(source, attended, f"{name}.attention.output")
        hidden = self.node("Gelu", self.linear(source, f"{name}.intermediate.dense"))
        return self.normalized(
            source, self.linear(hidden, f"{name}.output.dense"), f"{name}.output"
        )

    def linear(self, source: str, name: str) -> str:
        # Many tokens go through at once, which older processors do twice as fast in floats.
        stored = self.constant(self.tensor(f"{name}.weight").T.astype(np.float16))
        result = self.node("MatMul", source, self.node("Cast", stored, to=TensorProto.FLOAT))
        result = self.node("Add", result, self.constant(self.tensor(f"{name}.bias")))
        if f"{name}.down" not in self._adapter.factors:
            return result
        change = self.node("MatMul", self.node("MatMul", source, f"{name}.down"), f"{name}.up")
        return self.node("Add", result, change)

    def normalized(self, first: str, second: str, name: str) -> str:
        """Of the sum of the two."""
        scale = self.constant(self.tensor(f"{name}.LayerNorm.weight"))
        bias = self.constant(self.tensor(f"{name}.LayerNorm.bias"))
        total = self.node("Add", first, second)
        epsilon = self._config["layer_norm_eps"]
        return self.node("LayerNormalization", total, scale, bias, epsilon=epsilon)


def convert(model: Path, folder: Path) -> None:
    """Write the files into a folder that exists."""
    config = json.loads((model / CONFIG).read_bytes())
    adapter = load_adapter()
    with safe_open(model / TENSORS, "numpy") as tensors:
        builder = _Builder(tensors, config, adapter)
        states = builder.embedded()
        with progress("Converting the tagger", adapter.layers) as advance:
            for number in range(adapter.layers):
                states = builder.layer(states, number)
                advance(1)
        save_embeddings(builder.tensor("embeddings.word_embeddings.weight"), folder)
    builder.nodes.append(helper.make_node("Identity", [states], ["states"]))
    value = helper.make_tensor_value_info
    shape = ["sentences", "pieces", config["hidden_size"]]
    inputs = [
        value("vectors", TensorProto.FLOAT, shape),
        value("lengths", TensorProto.INT32, ["sentences"]),
        *(value(name, TensorProto.FLOAT, [None, None]) for name in adapter.factors),
    ]
    graph = builder.model("roberta", inputs, [value("states", TensorProto.FLOAT, shape)])
    (folder / GRAPH).write_bytes(graph.SerializeToString())
    (folder / TOKENS).write_text(json.dumps(_pieces(model / TOKENIZER)), encoding="ascii")


def _pieces(tokenizer: Path) -> dict[str, int]:
    """Each piece's number by its bytes, as Latin-1: single bytes, and then in order of merging."""
    model = json.loads(tokenizer.read_bytes())["model"]
    numbers = model["vocab"]
    pieces = [piece for piece in numbers if len(piece) == 1]
    pieces += (merge.replace(" ", "") for merge in model["merges"])
    return dict(zip(as_latin_1(pieces), map(numbers.get, pieces), strict=True))
