"""What scripts/grammar/build_adapter.py trained: low-rank changes to some matrices, and a head."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor.hooks import OBJECT, Array

FILE = Path(__file__).with_name("adapter.npz")
# How text is given to the network, in training and in use.
START, PADDING, END = 0, 1, 2
AS_PLAIN = str.maketrans({OBJECT: "X", "’": "'", "‘": "'", "“": '"', "”": '"'})
MOST_PIECES = 6  # Of one token.
_SCALES = ".scales"


class Adapter(NamedTuple):
    layers: int  # How many of the model's are used.
    factors: dict[str, Array]  # The graph's inputs. A matrix's change is NAME.down @ NAME.up.
    head: Array  # From the states of a token's first piece, after those of the piece before.
    bias: Array


def load_adapter() -> Adapter:
    factors = {}
    with np.load(FILE) as arrays:
        for name in arrays:
            if name + _SCALES in arrays:
                factor = (arrays[name] * arrays[name + _SCALES]).astype(np.float32)
                factors[name] = np.ascontiguousarray(factor.T) if name.endswith("down") else factor
        head = arrays["head.weight"].astype(np.float32).T
        return Adapter(int(arrays["layers"]), factors, head, arrays["head.bias"])
