"""Small array operations that several modules need."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def offsets_of(sizes: Array) -> Array:
    """Where each of a run of groups starts, and where the last one ends."""
    offsets = np.zeros(len(sizes) + 1, np.uint32)
    np.cumsum(sizes, out=offsets[1:], dtype=np.uint32)
    return offsets


def owners(offsets: Array) -> Array:
    """The number of the group that each item belongs to."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def run_starts(ordered: Array) -> Array:
    """True where a value differs from the one before it."""
    starts = np.ones(len(ordered), bool)
    np.not_equal(ordered[1:], ordered[:-1], out=starts[1:])
    return starts


def sort_order(keys: Array) -> tuple[Array, Array]:
    """Keys that are not negative, sorted, and the stable order that sorts them."""
    bits = len(keys).bit_length()
    if len(keys) == 0 or int(keys.max()).bit_length() + bits > 63:
        order = np.argsort(keys, kind="stable")
        return keys[order], order
    # NumPy sorts values several times faster than it finds their order.
    packed = keys.astype(np.int64) << bits
    packed |= np.arange(len(keys))
    if (packed[1:] < packed[:-1]).any():
        packed.sort()
    return packed >> bits, packed & ((1 << bits) - 1)


def shifted(values: Array, by: int = 1, fill: int = -1) -> Array:
    """What stands `by` places before each value."""
    result = np.empty_like(values)
    result[:by] = fill
    result[by:] = values[: max(len(values) - by, 0)]
    return result


def pack_strings(strings: list[str]) -> Array:
    return np.frombuffer("\n".join(strings).encode("utf-8", "surrogatepass"), np.uint8)


def unpack_strings(data: Array) -> list[str]:
    return data.tobytes().decode("utf-8", "surrogatepass").split("\n") if len(data) else []


def best(scores: Array, count: int) -> Array:
    """The places of the highest scores above 0, best first."""
    top = scores.max(initial=0)
    for floor in (top / 300, top / 30_000, 0):  # Far cheaper than partitioning a whole vocabulary.
        places = np.flatnonzero(scores > floor)
        if len(places) >= count:
            places = places[np.argpartition(-scores[places], count - 1)[:count]]
            break
    return places[np.lexsort((places, -scores[places]))]
