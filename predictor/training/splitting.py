"""A seeded split of a corpus's lines into training, development and test text."""

import random
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path

from predictor.errors import PredictorError
from predictor.support.atomic import replacing

_SHARE_LIMIT = 1e9


def held_out_paths(model: Path) -> list[Path]:
    return [model.with_name(f"{model.stem}.{part}.txt") for part in ("dev", "test")]


class Splitter:
    """Writes the held-out lines beside the model, when `stack` closes without an error."""

    def __init__(self, shares: Sequence[float], seed: int, model: Path, stack: ExitStack) -> None:
        in_range = all(0 <= share < _SHARE_LIMIT for share in shares)
        if len(shares) != 3 or not in_range or shares[0] == 0:
            raise PredictorError("a split is three shares (train, dev, test), such as 80,10,10")
        self._shares = shares
        self._random = random.Random(seed)
        dev_path, test_path = held_out_paths(model)
        self._dev_file = stack.enter_context(replacing(dev_path))
        self._test_file = stack.enter_context(replacing(test_path))

    def training_part(self, blocks: Iterable[str]) -> Iterator[str]:
        """The blocks without their held-out lines, which are written on the way."""
        for block in blocks:
            parts: list[list[str]] = [[], [], []]
            for line in block.split("\n"):
                if line.strip():
                    [part] = self._random.choices(parts, self._shares)
                    part.append(line + "\n")
            training, dev, test = parts
            self._dev_file.write("".join(dev).encode())
            self._test_file.write("".join(test).encode())
            yield "".join(training)
