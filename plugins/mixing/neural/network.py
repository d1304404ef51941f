"""Running the converted model: text to tokens, and tokens to the next one's log probabilities."""

import json
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
import tiktoken

from predictor.hooks import Array

from .folder import EMBEDDINGS, GRAPH, TOKENS
from .runtime import OrtValue, in_the_runtime, open_session, return_freed_memory

START = 0  # <|endoftext|>, which stood before each text in training.
# SmolLM cuts text as GPT-2 does, but with each digit alone.
_PIECE = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+|\p{N}| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"
_HIDDEN = -1e9  # In a mask.


class Network:
    """The weights. They never change, so several threads may share them, each with a `Memory`."""

    @in_the_runtime()
    def __init__(self, folder: Path, threads: int) -> None:
        self.session = open_session(folder / GRAPH, threads)
        self.embeddings: Array = np.load(folder / EMBEDDINGS, mmap_mode="r")
        spellings = json.loads((folder / TOKENS).read_text(encoding="ascii"))
        self.spellings: list[bytes] = [spelling.encode("latin-1") for spelling in spellings]
        numbers = {spelling: number for number, spelling in enumerate(self.spellings) if spelling}
        for byte in range(256):  # A few control characters have no token, and are dropped.
            numbers.setdefault(bytes([byte]), len(self.spellings) + byte)
        self._encoding = tiktoken.Encoding(
            "neural", pat_str=_PIECE, mergeable_ranks=numbers, special_tokens={}
        )
        return_freed_memory()

    @in_the_runtime()
    def tokens(self, text: str) -> list[int]:
        size = len(self.spellings)
        return [token for token in self._encoding.encode_ordinary(text) if token < size]


def shared_length(one: Sequence[int] | Array, other: Sequence[int] | Array) -> int:
    """How many tokens the two have in common from the start."""
    length = min(len(one), len(other))
    differing = np.flatnonzero(np.not_equal(one[:length], other[:length]))
    return int(differing[0]) if len(differing) else length


class Memory:
    """The tokens that the network has read, so that it need not read them again."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.tokens: list[int] = []
        self.tokens_run = 0  # In all, as a measure of the work done.
        self._binding = network.session.io_binding()
        shapes = {each.name: each.shape for each in network.session.get_inputs()}
        depth = sum(name.startswith("keys.") for name in shapes)
        _, heads, capacity, size = shapes["keys.0"]
        self.capacity: int = capacity
        # The runtime writes here. The axes: layer, key or value, head, token, dimension.
        self._state = np.zeros((depth, 2, heads, capacity, size), np.float32)
        self._layers = []
        for layer, pair in enumerate(self._state):
            for kind, array in zip(("keys", "values"), pair, strict=True):
                value = OrtValue.ortvalue_from_numpy(array[None])
                self._binding.bind_ortvalue_input(f"{kind}.{layer}", value)
                self._layers.append((f"{kind}.{layer}.after", value))

    def read(self, tokens: Sequence[int], wanted: int = 1) -> Array:
        """Hold `tokens` in place of what is held, running only those that are new.

        Gives the log probability of every token after each of the last `wanted`, a row for each.
        """
        kept = shared_length(self.tokens, tokens[: max(len(tokens) - wanted, 0)])
        del self.tokens[kept:]
        new = tokens[kept:]
        mask = np.zeros((len(new), len(tokens)), np.float32)
        rows = np.arange(len(new) - wanted, len(new))
        found = self._run(new, np.arange(kept, len(tokens)), mask, rows)
        self.tokens += new
        return found

    def fork(self, branches: Sequence[tuple[int, Sequence[int]]]) -> Array:
        """Try several continuations in one run. What is held stays as it is.

        A branch is how many of the held tokens it follows, and its own tokens. Gives a row of log
        probabilities after each token of each branch, in order.
        """
        held = len(self.tokens)
        new = [token for _, tokens in branches for token in tokens]
        positions = np.concatenate([start + np.arange(len(tokens)) for start, tokens in branches])
        mask = np.full((len(new), held + len(new)), _HIDDEN, np.float32)
        row = 0
        for start, tokens in branches:
            end = row + len(tokens)
            mask[row:end, :start] = 0
            mask[row:end, held + row : held + end] = 0  # The runtime hides later tokens itself.
            row = end
        return self._run(new, positions, mask, np.arange(len(new)))

    def hold(self, tokens: Sequence[int], state: Array) -> None:
        """Take keys and values that were made elsewhere, as those of `tokens`."""
        self._state[:, :, :, : len(tokens)] = state
        self.tokens = list(tokens)

    def drop(self, start: int, count: int) -> None:
        """Forget some tokens, and move the later ones up without running them again.

        A key holds its position as a rotation, so it is turned back (Xiao et al., 2024).
        """
        end = len(self.tokens)
        turn = np.exp(-1j * count * self._angles).astype(np.complex64)
        for layer in self._state:
            layer[:, :, start : end - count] = layer[:, :, start + count : end]
            keys = layer[0].view(np.complex64)
            keys[:, start : end - count] *= turn
        del self.tokens[start : start + count]

    @cached_property
    def _angles(self) -> Array:
        """How far each pair of a key's dimensions turns from one position to the next.

        The first layer's key depends only on the token and its position, so a repeat shows it.
        """
        spare = Memory(self._network)
        spare.read([START, START])
        keys = spare._state[0, 0, :, :2].view(np.complex64).astype(np.complex128)
        angles: Array = np.angle((keys[:, 1] * keys[:, 0].conj()).sum(0))
        return angles

    @in_the_runtime()
    def _run(self, new: Sequence[int], positions: Array, mask: Array, rows: Array) -> Array:
        total = len(self.tokens) + len(new)
        if total > self.capacity:
            raise ValueError(f"{total} tokens do not fit in {self.capacity}")
        inputs = {
            "vectors": self._network.embeddings[list(new)].astype(np.float32)[None],
            "positions": positions.astype(np.int64)[None],
            "mask": mask[None, None],
            "last": np.array([total - 1], np.int32),
            "total": np.array(total, np.int32),
            "rows": rows.astype(np.int64),
        }
        for name, array in inputs.items():
            self._binding.bind_cpu_input(name, array)
        self._binding.clear_binding_outputs()
        self._binding.bind_output("log_probabilities")
        for name, value in self._layers:
            self._binding.bind_ortvalue_output(name, value)
        self._network.session.run_with_iobinding(self._binding)
        self.tokens_run += len(new)
        found: Array = self._binding.get_outputs()[0].numpy()[0]
        return found
