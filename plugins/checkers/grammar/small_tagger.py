"""The tagger that needs no extra: a two-layer LSTM that reads each sentence both ways.

scripts/grammar/build_tagger.py trains it.
"""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain
from pathlib import Path

import numpy as np

from predictor.hooks import Array, inflections

from .features import features_of
from .sentences import Sentence

FILE = Path(__file__).with_name("tagger.npz")
_EDGE, _UNKNOWN = 0, 1  # Rows. An edge stands at each end of a sentence.
_DIRECTIONS = ("", "_reverse")
_EVERYDAY = 1500  # The rows are in order of frequency.
_BATCH = 96  # Sentences, whose gates then stay in the CPU cache.


@cache
def small_tagger() -> "SmallTagger":
    with np.load(FILE) as arrays:
        return SmallTagger(arrays)


def is_known(word: str) -> bool:
    """Whether it is a common word, or a form of a noun, a verb or an adjective."""
    return small_tagger().knows(word) or bool(inflections(word.lower()))


class SmallTagger:
    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self.tags = _lines(arrays["tags"])
        self._key_rows = {key: row for row, key in enumerate(_lines(arrays["keys"]))}
        self._trait_rows = {name: row for row, name in enumerate(_lines(arrays["trait_names"]))}
        self._words = _matrix(arrays, "words.weight")
        self._widen = _matrix(arrays, "widen.weight").T
        self._traits = _matrix(arrays, "traits.weight")
        self._layers = [_Layer(arrays, number) for number in range(2)]
        self._head = _matrix(arrays, "head.weight").T
        self._head_bias = arrays["head.bias"]
        self._rows = lru_cache(maxsize=50_000)(self._look_up)

    def knows(self, word: str) -> bool:
        """Whether it is among the commonest tokens of English."""
        return self._rows(word)[0] != _UNKNOWN

    def is_everyday(self, word: str) -> bool:
        return _UNKNOWN < self._rows(word)[0] < _EVERYDAY

    def tagged(self, sentences: Sequence[Sentence]) -> list[Array]:
        """For each sentence, the probability of each tag at each token: (tokens, tags)."""
        odds = self._logits([sentence.words for sentence in sentences])
        odds -= odds.max(1, keepdims=True)
        np.exp(odds, out=odds)
        odds /= odds.sum(1, keepdims=True)
        return np.split(odds, np.cumsum([len(sentence.words) for sentence in sentences])[:-1])

    def _logits(self, sentences: Sequence[Sequence[str]]) -> Array:
        """A row for each token of the sentences in turn, and a column for each tag."""
        lengths = np.array([len(words) + 2 for words in sentences])
        edge = (_EDGE,) * 4
        framed = ((edge, *map(self._rows, words), edge) for words in sentences)
        rows = np.fromiter(chain.from_iterable(chain.from_iterable(framed)), int).reshape(-1, 4)
        starts = np.cumsum(lengths) - lengths
        logits = np.empty((len(rows), len(self.tags)), np.float32)
        longest_first = np.argsort(-lengths, kind="stable")
        for first in range(0, len(sentences), _BATCH):
            batch = longest_first[first : first + _BATCH]
            steps = _Steps(starts[batch], lengths[batch])
            states = self._inputs(rows[steps.tokens])
            for layer in self._layers:
                states = layer.read(states, steps)
            logits[steps.tokens] = states @ self._head + self._head_bias
        return np.delete(logits, np.append(starts, starts + lengths - 1), axis=0)

    def _inputs(self, rows: Array) -> Array:
        inputs: Array = self._words[rows[:, 0]] @ self._widen
        for column in range(1, 4):
            inputs += self._traits[rows[:, column]]
        return inputs

    def _look_up(self, word: str) -> tuple[int, ...]:
        key, *traits = features_of(word)
        trait_rows = (self._trait_rows.get(trait, _UNKNOWN) for trait in traits)
        return self._key_rows.get(key, _UNKNOWN), *trait_rows


class _Steps:
    """Sentences, the longest first, packed by step: all their first tokens, then their second."""

    def __init__(self, starts: Array, lengths: Array) -> None:
        step, sentence = np.nonzero(np.arange(lengths[0])[:, None] < lengths)
        counts = np.bincount(step)
        offsets = np.cumsum(counts) - counts
        self.tokens = starts[sentence] + step
        # Where each token would be if every sentence were reversed.
        self.mirrored = offsets[lengths[sentence] - 1 - step] + sentence
        self.extents: list[tuple[int, int]] = list(
            zip(offsets.tolist(), counts.tolist(), strict=True)
        )


class _Layer:
    """Both directions are stacked on the first axis, and take their steps together."""

    def __init__(self, arrays: Mapping[str, Array], number: int) -> None:
        suffixes = [f"l{number}{direction}" for direction in _DIRECTIONS]
        from_input = np.stack([_matrix(arrays, f"lstm.weight_ih_{each}").T for each in suffixes])
        from_state = np.stack([_matrix(arrays, f"lstm.weight_hh_{each}").T for each in suffixes])
        bias = [
            arrays[f"lstm.bias_ih_{each}"] + arrays[f"lstm.bias_hh_{each}"] for each in suffixes
        ]
        self._size: int = from_state.shape[1]
        # sigmoid(x) = (1 + tanh(x / 2)) / 2, so one tanh serves all four gates.
        halving = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), self._size)
        self._from_input = np.ascontiguousarray(from_input * halving)
        self._from_state = np.ascontiguousarray(from_state * halving)
        self._bias = np.stack(bias)[:, None] * halving
        self._halving = halving
        self._lift = 1 - halving

    def read(self, inputs: Array, steps: _Steps) -> Array:
        size = self._size
        all_gates = np.stack([inputs, inputs[steps.mirrored]]) @ self._from_input
        all_gates += self._bias
        states = np.empty((2, len(inputs), size), np.float32)
        state = np.zeros((2, steps.extents[0][1], size), np.float32)
        cells = np.zeros_like(state)
        for offset, count in steps.extents:
            gates = state[:, :count] @ self._from_state
            gates += all_gates[:, offset : offset + count]
            np.tanh(gates, out=gates)
            gates *= self._halving
            gates += self._lift
            entering, forgetting = gates[..., :size], gates[..., size : 2 * size]
            content, leaving = gates[..., 2 * size : 3 * size], gates[..., 3 * size :]
            cells = cells[:, :count] * forgetting
            cells += entering * content
            state = np.tanh(cells)
            state *= leaving
            states[:, offset : offset + count] = state
        return np.hstack([states[0], states[1, steps.mirrored]])


def _lines(array: Array) -> list[str]:
    return array.tobytes().decode().split("\n")


def _matrix(arrays: Mapping[str, Array], name: str) -> Array:
    matrix: Array = (arrays[name] * arrays[f"{name}.scales"]).astype(np.float32)
    return matrix
