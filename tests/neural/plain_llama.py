"""The tiny model's forward pass, as the formulas give it, with no memory and no rounding."""

import numpy as np

from tests.neural.tiny_model import EPSILON, HEAD_SIZE, HEADS, KEY_HEADS, LAYERS, ROPE_BASE, tensors


def log_probabilities(tokens, weights=None):
    """A row after each token."""
    weights = weights or tensors()
    state = weights["token_embd"][tokens].astype(float)
    for layer in range(LAYERS):
        prefix = f"blk.{layer}."
        block = {name.removeprefix(prefix): array for name, array in weights.items()}
        state = state + attention(normalized(state, block["attn_norm"]), block)
        state = state + feed_forward(normalized(state, block["ffn_norm"]), block)
    output = weights.get("output", weights["token_embd"])
    return log_softmax(normalized(state, weights["output_norm"]) @ output.T)


def attention(state, block):
    count = len(state)
    queries = rotated((state @ block["attn_q"].T).reshape(count, HEADS, HEAD_SIZE))
    keys = rotated((state @ block["attn_k"].T).reshape(count, KEY_HEADS, HEAD_SIZE))
    values = (state @ block["attn_v"].T).reshape(count, KEY_HEADS, HEAD_SIZE)
    heads = []
    for head in range(HEADS):
        group = head // (HEADS // KEY_HEADS)
        scores = queries[:, head] @ keys[:, group].T / np.sqrt(HEAD_SIZE)
        scores[np.triu_indices(count, 1)] = -np.inf
        heads.append(np.exp(log_softmax(scores)) @ values[:, group])
    return np.hstack(heads) @ block["attn_output"].T


def feed_forward(state, block):
    gate = state @ block["ffn_gate"].T
    return (gate / (1 + np.exp(-gate)) * (state @ block["ffn_up"].T)) @ block["ffn_down"].T


def rotated(heads):
    """Each neighbouring pair is a complex number, turned by an angle that grows with its place."""
    speeds = ROPE_BASE ** (-np.arange(0, HEAD_SIZE, 2) / HEAD_SIZE)
    angles = np.outer(np.arange(len(heads)), speeds)
    return (heads.view(complex) * np.exp(1j * angles)[:, None]).view(float)


def normalized(state, scale):
    return state / np.sqrt((state**2).mean(1, keepdims=True) + EPSILON) * scale


def log_softmax(scores):
    return scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
