"""A RoBERTa with two layers of seeded random weights, an adapter for it, and a plain NumPy pass."""

import json
from math import erf

import numpy as np
from predictor_plugins.checkers.grammar.tags import TAGS
from safetensors.numpy import save_file

from tests.neural.tiny_model import vocabulary

LAYERS, WIDTH, HIDDEN, HEADS, RANK = 2, 16, 24, 2, 2
SPECIAL = ["<s>", "<pad>", "</s>"]
SHAPES = {
    **{f"attention.self.{part}": (WIDTH, WIDTH) for part in ("query", "key", "value")},
    "attention.output.dense": (WIDTH, WIDTH),
    "intermediate.dense": (HIDDEN, WIDTH),
    "output.dense": (WIDTH, HIDDEN),
}
PIECES = vocabulary()[3:]
# As in RoBERTa, a piece's number is not its rank among the merges.
NUMBERS = {piece: number for number, piece in enumerate([*SPECIAL, *reversed(PIECES)])}


def tensors():
    random = np.random.default_rng(0)
    sizes = {"word": len(NUMBERS), "position": 514, "token_type": 1}
    made = {
        f"embeddings.{n}_embeddings.weight": random.normal(size=(s, WIDTH))
        for n, s in sizes.items()
    }
    norms = ["embeddings"]
    for layer in range(LAYERS):
        norms += f"encoder.layer.{layer}.attention.output", f"encoder.layer.{layer}.output"
        for name, shape in SHAPES.items():
            made[f"encoder.layer.{layer}.{name}.weight"] = random.normal(0, 0.3, shape)
            made[f"encoder.layer.{layer}.{name}.bias"] = random.normal(0, 0.3, shape[0])
    for name in norms:
        made[f"{name}.LayerNorm.weight"] = random.uniform(0.5, 1.5, WIDTH)
        made[f"{name}.LayerNorm.bias"] = random.normal(0, 0.3, WIDTH)
    return {name: array.astype(np.float32) for name, array in made.items()}


def adapter():
    random = np.random.default_rng(1)
    arrays = {
        "layers": np.array(LAYERS),
        "head.weight": random.normal(0, 0.3, (len(TAGS), 2 * WIDTH)).astype(np.float16),
        "head.bias": random.normal(size=len(TAGS)).astype(np.float32),
    }
    for name, (outputs, inputs) in SHAPES.items():
        for factor, size in (("down", inputs), ("up", outputs)):
            key = f"encoder.layer.{LAYERS - 1}.{name}.{factor}"
            arrays[key] = random.integers(-63, 64, (RANK, size)).astype(np.int8)
            arrays[f"{key}.scales"] = random.uniform(0.005, 0.01, (RANK, 1)).astype(np.float32)
    return arrays


def write_folder(path):
    path.mkdir(parents=True)
    config = {"hidden_size": WIDTH, "num_attention_heads": HEADS, "layer_norm_eps": 1e-5}
    (path / "config.json").write_text(json.dumps(config | {"model_type": "roberta"}))
    merges = [f"{piece[:-1]} {piece[-1]}" for piece in PIECES if len(piece) > 1]
    (path / "tokenizer.json").write_text(
        json.dumps({"model": {"vocab": NUMBERS, "merges": merges}})
    )
    save_file({f"roberta.{n}": array for n, array in tensors().items()}, path / "model.safetensors")
    return path


def probabilities(pieces, firsts):
    """Of the tags, at those places among the pieces."""
    weights, trained = tensors(), adapter()

    def linear(inputs, name):
        matrix = weights[f"{name}.weight"]
        if f"{name}.up" in trained:
            up, down = (
                trained[f"{name}.{f}"] * trained[f"{name}.{f}.scales"] for f in ("up", "down")
            )
            matrix = matrix + up.T @ down
        return inputs @ matrix.T + weights[f"{name}.bias"]

    def normalized(inputs, name):
        centred = inputs - inputs.mean(1, keepdims=True)
        scaled = centred / np.sqrt(centred.var(1, keepdims=True) + 1e-5)
        return scaled * weights[f"{name}.LayerNorm.weight"] + weights[f"{name}.LayerNorm.bias"]

    def softmax(logits):
        return np.exp(logits) / np.exp(logits).sum(-1, keepdims=True)

    states = weights["embeddings.word_embeddings.weight"][[NUMBERS[piece] for piece in pieces]]
    states += weights["embeddings.position_embeddings.weight"][2 : len(pieces) + 2]
    states = normalized(states + weights["embeddings.token_type_embeddings.weight"], "embeddings")
    for layer in range(LAYERS):
        name = f"encoder.layer.{layer}"
        query, key, value = (
            linear(states, f"{name}.attention.self.{part}")
            .reshape(len(pieces), HEADS, -1)
            .swapaxes(0, 1)
            for part in ("query", "key", "value")
        )
        attended = np.hstack(softmax(query @ key.mT / (WIDTH // HEADS) ** 0.5) @ value)
        states = states + linear(attended, f"{name}.attention.output.dense")
        states = normalized(states, f"{name}.attention.output")
        hidden = linear(states, f"{name}.intermediate.dense")
        hidden = hidden * (1 + np.vectorize(erf)(hidden / 2**0.5)) / 2
        states = normalized(states + linear(hidden, f"{name}.output.dense"), f"{name}.output")
    pairs = np.hstack([states[np.subtract(firsts, 1)], states[firsts]])
    return softmax(pairs @ trained["head.weight"].T + trained["head.bias"])
