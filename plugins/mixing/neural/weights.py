"""A language model's weights, whatever file they come from, and which models are supported."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from predictor import PredictorError
from predictor.hooks import Array

_ARCHITECTURE = "llama"
_MOST_WEIGHTS = 500_000_000  # A graph holds 2 GB, and a larger model could not keep up with typing.
_HEAD_MULTIPLE = 16  # The runtime rotates heads of no other size.


@dataclass(frozen=True)
class Shape:
    layers: int
    width: int
    hidden: int  # The width inside a feed-forward layer.
    heads: int
    key_heads: int
    rope_base: float
    epsilon: float

    @property
    def head_size(self) -> int:
        return self.width // self.heads

    def tensors(self, tokens: int) -> dict[str, tuple[int, ...]]:
        """The name and shape of every tensor that the graph uses."""
        width, key_width = self.width, self.key_heads * self.head_size
        block = {
            "attn_norm": (width,),
            "attn_q": (width, width),
            "attn_k": (key_width, width),
            "attn_v": (key_width, width),
            "attn_output": (width, width),
            "ffn_norm": (width,),
            "ffn_gate": (self.hidden, width),
            "ffn_up": (self.hidden, width),
            "ffn_down": (width, self.hidden),
        }
        shapes = {"token_embd": (tokens, width), "output_norm": (width,), "output": (tokens, width)}
        for layer in range(self.layers):
            shapes |= {f"blk.{layer}.{name}": shape for name, shape in block.items()}
        return shapes


class Weights(ABC):
    """A Llama model with SmolLM's tokenizer. Any other is refused.

    Tensors have GGUF's names, less the ending `.weight`, and its order of rows.
    """

    path: Path
    name: str
    shape: Shape
    tokens: list[str]
    is_text: list[bool]  # For each token: it is not a special one.
    _stored: Mapping[str, tuple[int, ...]]  # The shape of each tensor in the file.

    def tensor(self, name: str) -> Array:
        """As floats. A matrix has a row for each output."""
        array = self._read(self._stored_name(name))
        if not np.isfinite(array).all():
            raise PredictorError(f"{self.path} is damaged: {name} has weights that are not finite")
        return array

    @abstractmethod
    def _read(self, name: str) -> Array:
        """One of `_stored`, as 32-bit floats."""

    def _stored_name(self, name: str) -> str:
        is_tied = name == "output" and name not in self._stored
        return "token_embd" if is_tied else name

    def _check_architecture(self, architecture: str) -> None:
        if architecture != _ARCHITECTURE:
            raise self._unsupported(f"its architecture is {architecture}")

    def _check_layers(self) -> None:
        shape = self.shape
        count = sum(map(math.prod, self._stored.values()))
        if count > _MOST_WEIGHTS:
            raise self._unsupported(f"it has {count / 1e6:,.0f}M weights")
        if not 0 < shape.layers < len(self._stored):
            raise self._unsupported(f"it does not have its {shape.layers} layers")
        if not (shape.heads and shape.key_heads) or shape.heads % shape.key_heads:
            raise self._unsupported(f"it has {shape.heads} heads to {shape.key_heads} key heads")
        if shape.head_size % _HEAD_MULTIPLE:
            raise self._unsupported(f"its heads are {shape.head_size} wide")

    def _check_tensors(self) -> None:
        """Refuse other tensors than the graph's: leaving out a bias would give wrong answers."""
        expected = self.shape.tensors(len(self.tokens))
        if unknown := self._stored.keys() - expected.keys():
            raise self._unsupported(f"it has a tensor {min(unknown)}")
        for name, shape in expected.items():
            found = self._stored.get(self._stored_name(name))
            if found is None:
                raise self._unsupported(f"it has no tensor {name}")
            if found != shape:
                raise self._unsupported(f"its tensor {name} has another shape")

    def _unsupported(self, reason: str) -> PredictorError:
        return PredictorError(
            f"{self.path}: {self.name} is not supported, since {reason}; "
            "SmolLM and SmolLM2 at 135M or 360M are"
        )
