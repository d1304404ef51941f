"""Reading a language model from a GGUF file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import gguf
import numpy as np

from predictor import PredictorError
from predictor.hooks import Array

_ARCHITECTURE, _TOKENIZER = "llama", "smollm"
_MOST_WEIGHTS = 500_000_000  # A graph holds 2 GB, and a larger model could not keep up with typing.


@dataclass(frozen=True)
class Shape:
    layers: int
    width: int
    heads: int
    key_heads: int
    rope_base: float
    epsilon: float

    @property
    def head_size(self) -> int:
        return self.width // self.heads


class Weights:
    """A Llama model with SmolLM's tokenizer. Any other is refused."""

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            self._file = gguf.GGUFReader(path)
        except (ValueError, IndexError, KeyError, OverflowError) as error:
            raise PredictorError(f"{path} is not a whole GGUF file") from error
        self._tensors = {tensor.name: tensor for tensor in self._file.tensors}
        self.name = str(self._field("general.name", path.stem))
        self._check_supported()
        self.tokens: list[str] = self._field("tokenizer.ggml.tokens")
        kinds = self._field("tokenizer.ggml.token_type")
        self.is_text = [kind == gguf.TokenType.NORMAL for kind in kinds]
        self.shape = Shape(
            layers=self._field("llama.block_count"),
            width=self._field("llama.embedding_length"),
            heads=self._field("llama.attention.head_count"),
            key_heads=self._field("llama.attention.head_count_kv"),
            rope_base=self._field("llama.rope.freq_base"),
            epsilon=self._field("llama.attention.layer_norm_rms_epsilon"),
        )

    def tensor(self, name: str) -> Array:
        """As floats. A matrix has a row for each output."""
        if name == "output" and "output.weight" not in self._tensors:
            name = "token_embd"  # The two are tied.
        tensor = self._tensors.get(f"{name}.weight")
        if tensor is None:
            raise self._unsupported(f"it has no tensor {name}")
        try:
            return np.array(gguf.dequantize(tensor.data, tensor.tensor_type), np.float32)
        except NotImplementedError:
            raise self._unsupported(f"its weights are {tensor.tensor_type.name}") from None

    def _check_supported(self) -> None:
        architecture = self._field("general.architecture", "unknown")
        if architecture != _ARCHITECTURE:
            raise self._unsupported(f"its architecture is {architecture}")
        tokenizer = self._field("tokenizer.ggml.pre", "unknown")
        if tokenizer != _TOKENIZER:
            raise self._unsupported(f"its tokenizer is {tokenizer}")
        count = sum(int(tensor.n_elements) for tensor in self._tensors.values())
        if count > _MOST_WEIGHTS:
            raise self._unsupported(f"it has {count / 1e6:,.0f}M weights")

    def _field(self, key: str, default: object = None) -> Any:
        field = self._file.get_field(key)
        if field is None and default is None:
            raise self._unsupported(f"it does not give {key}")
        return default if field is None else field.contents()

    def _unsupported(self, reason: str) -> PredictorError:
        return PredictorError(
            f"{self._path}: {self.name} is not supported, since {reason}; "
            "SmolLM and SmolLM2 at 135M or 360M are"
        )
