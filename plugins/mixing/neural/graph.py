"""A Llama model as an ONNX Runtime graph, with its matrices in 8 bits.

| Input | Shape | Meaning |
| --- | --- | --- |
| vectors | 1, new, width | The new tokens' embeddings |
| positions | 1, new | Where each stands in its text |
| mask | 1, 1, new, total | 0 where a new token may attend to a token, and very low elsewhere |
| last, total | 1; none | The number of old and new tokens less one, and that number |
| rows | wanted | The new tokens after which to predict |
| keys.N, values.N | 1, key heads, capacity, head size | Layer N's memory, written in place |

The output `log_probabilities` has a row for each of `rows`, and a column for each token.
"""

from collections.abc import Callable

import numpy as np
from onnx import ModelProto, TensorProto, helper

from .nodes import RUNTIME, Builder
from .weights import Weights

CAPACITY = 512  # The tokens that the model can hold at once.
_BLOCK = 32  # Weights that share a scale.
_IN_INTEGERS = 4  # The accuracy level at which MatMulNBits multiplies in 8 bits.


class _Builder(Builder):
    def __init__(self, weights: Weights) -> None:
        super().__init__()
        self.weights, self.shape = weights, weights.shape
        half = self.shape.head_size // 2
        angles = np.outer(np.arange(CAPACITY), self.shape.rope_base ** (-np.arange(half) / half))
        self._cosines = self.constant(np.cos(angles).astype(np.float32))
        self._sines = self.constant(np.sin(angles).astype(np.float32))

    def linear(self, source: str, *tensors: str) -> str:
        """The tensors' outputs, side by side."""
        matrix = np.vstack([self.weights.tensor(name) for name in tensors])
        outputs, inputs = matrix.shape
        blocks = np.pad(matrix, ((0, 0), (0, -inputs % _BLOCK))).reshape(outputs, -1, _BLOCK)
        scales = abs(blocks).max(2) / 127 + np.float32(1e-12)
        codes = (np.round(blocks / scales[:, :, None]) + 128).astype(np.uint8)
        return self.node(
            "MatMulNBits",
            *(source, self.constant(codes), self.constant(scales)),
            domain=RUNTIME,
            K=inputs,
            N=outputs,
            bits=8,
            block_size=_BLOCK,
            accuracy_level=_IN_INTEGERS,
        )

    def normalized(self, source: str, tensor: str) -> str:
        scale = self.constant(self.weights.tensor(tensor))
        return self.node("SimplifiedLayerNormalization", source, scale, epsilon=self.shape.epsilon)

    def attention(self, source: str, layer: int) -> str:
        block = f"blk.{layer}.attn_"
        normal = self.normalized(source, block + "norm")
        packed = self.linear(normal, block + "q", block + "k", block + "v")
        attended = self.node(
            "GroupQueryAttention",
            *(packed, "", "", f"keys.{layer}", f"values.{layer}", "last", "total"),
            *(self._cosines, self._sines, "positions", "mask"),
            more=(f"keys.{layer}.after", f"values.{layer}.after"),
            domain=RUNTIME,
            num_heads=self.shape.heads,
            kv_num_heads=self.shape.key_heads,
            do_rotary=1,
            rotary_interleaved=1,  # As GGUF orders a Llama's rows.
        )
        return self.node("Add", source, self.linear(attended, block + "output"))

    def feed_forward(self, source: str, layer: int) -> str:
        block = f"blk.{layer}.ffn_"
        normal = self.normalized(source, block + "norm")
        gate = self.linear(normal, block + "gate")
        gate = self.node("Mul", gate, self.node("Sigmoid", gate))
        hidden = self.node("Mul", gate, self.linear(normal, block + "up"))
        return self.node("Add", source, self.linear(hidden, block + "down"))


def build(weights: Weights, advance: Callable[[int], object]) -> ModelProto:
    """`advance` is called with 1 after each layer."""
    builder, shape = _Builder(weights), weights.shape
    hidden = "vectors"
    for layer in range(shape.layers):
        hidden = builder.attention(hidden, layer)
        hidden = builder.feed_forward(hidden, layer)
        advance(1)
    wanted = builder.node("Gather", hidden, "rows", axis=1)
    logits = builder.linear(builder.normalized(wanted, "output_norm"), "output")
    builder.nodes.append(helper.make_node("LogSoftmax", [logits], ["log_probabilities"]))

    value = helper.make_tensor_value_info
    memories = [f"{kind}.{layer}" for layer in range(shape.layers) for kind in ("keys", "values")]
    memory_shape = [1, shape.key_heads, CAPACITY, shape.head_size]
    inputs = [
        value("vectors", TensorProto.FLOAT, [1, "new", shape.width]),
        value("positions", TensorProto.INT64, [1, "new"]),
        value("mask", TensorProto.FLOAT, [1, 1, "new", "total"]),
        value("last", TensorProto.INT32, [1]),
        value("total", TensorProto.INT32, []),
        value("rows", TensorProto.INT64, ["wanted"]),
        *(value(name, TensorProto.FLOAT, memory_shape) for name in memories),
    ]
    outputs = [
        value("log_probabilities", TensorProto.FLOAT, [1, "wanted", len(weights.tokens)]),
        *(value(f"{name}.after", TensorProto.FLOAT, None) for name in memories),
    ]
    return builder.model("llama", inputs, outputs)
