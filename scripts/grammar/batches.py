"""What the two taggers' training shares."""

import random
import time
from collections.abc import Iterable, Iterator
from itertools import islice

import numpy as np

from predictor.hooks import Array
from scripts.grammar.texts import Example

IGNORED = -100  # The label of padding.
_POOL = 60  # Batches that are sorted by length together.
_WARM_UP = 0.03


def batches(examples: Iterable[Example], tokens: int) -> Iterator[list[Example]]:
    """Of about so many tokens, with sentences of like length, so that little is padding."""
    rng = random.Random(0)
    remaining = iter(examples)
    while pool := list(islice(remaining, _POOL * tokens // 20)):
        pool.sort(key=lambda example: len(example.words))
        made: list[list[Example]] = [[]]
        for example in pool:
            if len(made[-1]) * len(example.words) >= tokens:
                made.append([])
            made[-1].append(example)
        rng.shuffle(made)
        yield from made


def mixed(first: Iterable[Example], second: list[Example], share: float) -> Iterator[Example]:
    """`first`, with that share of `second` among them, over and over."""
    rng = random.Random(1)
    waiting: list[Example] = []
    for example in first:
        yield example
        if rng.random() < share / (1 - share):
            waiting = waiting or rng.sample(second, len(second))
            yield waiting.pop()


class Schedule:
    """How far a training on so many tokens has come."""

    def __init__(self, tokens: int) -> None:
        self._tokens = tokens
        self._seen = 0
        self._losses: list[float] = []
        self._began = time.monotonic()

    @property
    def pace(self) -> float:
        """The share of the learning rate to use now."""
        done = self._seen / self._tokens
        return max(min(done / _WARM_UP + 0.01, 1, 1.5 * (1 - done)), 0)

    @property
    def is_done(self) -> bool:
        return self._seen >= self._tokens

    def count(self, batch: list[Example], loss: float) -> None:
        self._seen += sum(len(example.words) for example in batch)
        self._losses.append(loss)

    def report(self) -> None:
        """Print the mean loss since the last report."""
        seconds = time.monotonic() - self._began
        print(f"{self._seen}: {np.mean(self._losses):.4f} at {seconds:.0f} s", flush=True)
        self._losses.clear()


def padded(rows: list[list[int]], filler: int) -> Array:
    table = np.full((len(rows), max(map(len, rows))), filler)
    for line, row in zip(table, rows, strict=True):
        line[: len(row)] = row
    return table


def quantized(name: str, matrix: Array, levels: int) -> dict[str, Array]:
    """Whole numbers within ± `levels`, and a scale for each row. Fewer levels compress better."""
    scales = abs(matrix).max(1, keepdims=True) / levels + 1e-12
    return {name: np.round(matrix / scales).astype(np.int8), f"{name}.scales": scales}
