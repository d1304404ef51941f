"""Reading a language model from a folder, laid out as on the Hugging Face Hub."""

import json
import math
import re
from pathlib import Path
from typing import Any

import ml_dtypes  # noqa: F401  It gives NumPy the type bfloat16.
import numpy as np
from safetensors import SafetensorError, safe_open

from predictor import PredictorError
from predictor.hooks import Array

from .hub import CONFIG, TENSORS, TOKENIZER
from .weights import Shape, Weights

_FLOATS = ("BF16", "F16", "F32")
_OUTER_NAMES = {
    "model.embed_tokens.weight": "token_embd",
    "model.norm.weight": "output_norm",
    "lm_head.weight": "output",
}
_LAYER_NAMES = {
    "input_layernorm": "attn_norm",
    "self_attn.q_proj": "attn_q",
    "self_attn.k_proj": "attn_k",
    "self_attn.v_proj": "attn_v",
    "self_attn.o_proj": "attn_output",
    "post_attention_layernorm": "ffn_norm",
    "mlp.gate_proj": "ffn_gate",
    "mlp.up_proj": "ffn_up",
    "mlp.down_proj": "ffn_down",
}
_IN_A_LAYER = re.compile(r"model\.layers\.(\d+)\.(.+)\.weight")


class HubWeights(Weights):
    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = path.resolve().name
        self._config = self._json(CONFIG)
        self._check_architecture(self._config.get("model_type", "unknown"))
        self._read_tokens()
        self._open_tensors()
        self._read_shape()
        self._check_layers()
        self._check_tensors()

    def _read(self, name: str) -> Array:
        array: Array = self._file.get_tensor(self._keys[name]).astype(np.float32)
        if not name.endswith(("attn_q", "attn_k")):
            return array
        # Here a head's first half turns with its second. In GGUF, each row turns with the next.
        halves = array.reshape(-1, 2, self.shape.head_size // 2, self.shape.width)
        return halves.swapaxes(1, 2).reshape(array.shape)

    def _open_tensors(self) -> None:
        self._file = _open_safetensors(self._needed(TENSORS))
        keys = self._file.keys()
        self._keys = {_gguf_name(key): key for key in keys}
        shapes = {}
        for name, key in self._keys.items():
            header = self._file.get_slice(key)
            if header.get_dtype() not in _FLOATS:
                raise self._unsupported(f"its weights are {header.get_dtype()}")
            shapes[name] = tuple(header.get_shape())
        self._stored = shapes

    def _read_tokens(self) -> None:
        tokenizer = self._json(TOKENIZER)
        try:
            if not _cuts_as_smollm(tokenizer):
                raise self._unsupported("it has another tokenizer")
            numbers = tokenizer["model"]["vocab"]
            special = {each["content"] for each in tokenizer["added_tokens"]}
            self.tokens = sorted(numbers, key=numbers.get)
        except (KeyError, TypeError, AttributeError) as error:
            raise self._unsupported("it has another tokenizer") from error
        self.is_text = [token not in special for token in self.tokens]

    def _read_shape(self) -> None:
        config = self._config
        if config.get("hidden_act", "silu") != "silu":
            raise self._unsupported(f"its activation is {config['hidden_act']}")
        # From version 5, transformers saves the rotation's settings in a table of their own.
        rope = config.get("rope_parameters")
        if not isinstance(rope, dict):
            rope = config
        if config.get("rope_scaling") or rope.get("rope_type", "default") != "default":
            raise self._unsupported("it encodes positions in another way")
        self.shape = Shape(
            layers=int(self._number(config, "num_hidden_layers")),
            width=int(self._number(config, "hidden_size")),
            hidden=int(self._number(config, "intermediate_size")),
            heads=int(self._number(config, "num_attention_heads")),
            key_heads=int(self._number(config, "num_key_value_heads")),
            rope_base=self._number(rope, "rope_theta"),
            epsilon=self._number(config, "rms_norm_eps"),
        )

    def _number(self, table: dict[str, Any], key: str) -> float:
        value = table.get(key)
        if not (isinstance(value, int | float) and 0 < value < math.inf):
            raise self._unsupported(f"it does not give {key}")
        return float(value)

    def _json(self, name: str) -> dict[str, Any]:
        path = self._needed(name)
        try:
            table = json.loads(path.read_bytes())
        except (ValueError, RecursionError):
            table = None
        if not isinstance(table, dict):
            raise PredictorError(f"{path} is damaged: it is not a JSON object")
        return table

    def _needed(self, name: str) -> Path:
        path = self.path / name
        if not path.is_file():
            raise PredictorError(
                f"{path} is missing; a model's folder holds {CONFIG}, {TOKENIZER} and {TENSORS}"
            )
        return path


def _open_safetensors(path: Path) -> Any:
    try:
        return safe_open(path, "numpy")
    except SafetensorError as error:
        raise PredictorError(f"{path} is not a whole safetensors file") from error


def _gguf_name(key: str) -> str:
    """A tensor's name in GGUF files, or its own name if it has none there."""
    match = _IN_A_LAYER.fullmatch(key)
    if match and match[2] in _LAYER_NAMES:
        return f"blk.{match[1]}.{_LAYER_NAMES[match[2]]}"
    return _OUTER_NAMES.get(key, key)


def _cuts_as_smollm(tokenizer: dict[str, Any]) -> bool:
    """Whether the tokenizer takes each digit alone, and cuts the rest as GPT-2 does."""
    steps = tokenizer["pre_tokenizer"]["pretokenizers"]
    if [step["type"] for step in steps] != ["Digits", "ByteLevel"] or tokenizer.get("normalizer"):
        return False
    digits, letters = steps
    return bool(digits["individual_digits"]) and not letters["add_prefix_space"]
