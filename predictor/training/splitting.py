"""A seeded split of a corpus's lines into training, development and test text."""

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from predictor.atomic import replacing
from predictor.errors import PredictorError


def held_out_paths(model: Path) -> list[Path]:
    return [model.with_name(f"{model.stem}.{part}.txt") for part in ("dev", "test")]


class Splitter:
    """Writes the held-out lines beside the model, when `stack` closes without an error."""

    def __init__(self, shares: Sequence[float], seed: int, model: Path, stack: ExitStack) -> None:
        if len(shares) != 3 or not all(0 <= s < 1e9 for s in shares) or not shares[0]:
            raise PredictorError("a split is three shares (train, dev, test), such as 80,10,10")
        self._shares, self._random = shares, random.Random(seed)
        self._files = [stack.enter_context(replacing(path)) for path in held_out_paths(model)]

    def training_part(self, blocks: Iterable[str]) -> Iterator[str]:
        for block in blocks:
            parts: list[list[str]] = [[], [], []]
            for line in block.split("\n"):
                if line.strip():
                    self._random.choices(parts, self._shares)[0].append(line + "\n")
            for file, lines in zip(self._files, parts[1:], strict=True):
                file.write("".join(lines).encode())
            yield "".join(parts[0])
