"""Small array operations that several modules need."""

from typing import Any

import numpy as np

Array = np.ndarray[tuple[Any, ...], np.dtype[Any]]  # numpy.typing is slow to import.

_INT64_BITS = 63  # Without the sign.


def offsets_of(sizes: Array) -> Array:
    """Where each of a run of groups starts, and where the last one ends: shape (groups + 1,)."""
    offsets = np.zeros(len(sizes) + 1, np.uint32)
    np.cumsum(sizes, out=offsets[1:], dtype=np.uint32)
    return offsets


def owners(offsets: Array) -> Array:
    """The number of the group that each item belongs to, given `offsets_of` the groups."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def expanded_runs(starts: Array, sizes: Array) -> Array:
    """The places of several runs, one run after another: (5, 2) and (0, 3) give 5 6 0 1 2."""
    first_places = sizes.cumsum() - sizes
    places: Array = (starts - first_places).repeat(sizes)
    places += np.arange(len(places), dtype=places.dtype)
    return places


def run_starts(ordered: Array) -> Array:
    """True where a value differs from the one before it."""
    starts = np.empty(len(ordered), bool)
    starts[:1] = True
    np.not_equal(ordered[1:], ordered[:-1], out=starts[1:])
    return starts


def group_sums(groups: Array, values: Array) -> Array:
    """For each value, the sum over its group. Groups are numbered from 0."""
    sums: Array = np.bincount(groups, values).take(groups)
    return sums


def sort_order(keys: Array) -> tuple[Array, Array]:
    """Keys that are not negative, sorted, and the stable order that sorts them."""
    place_bits = len(keys).bit_length()
    if len(keys) == 0 or int(keys.max()).bit_length() + place_bits > _INT64_BITS:
        order = np.argsort(keys, kind="stable")
        return keys[order], order
    # NumPy sorts values several times faster than it finds their order, so each key carries its
    # place in its low bits.
    packed = keys.astype(np.int64) << place_bits
    packed |= np.arange(len(keys))
    if (packed[1:] < packed[:-1]).any():
        packed.sort()
    place_mask = (1 << place_bits) - 1
    return packed >> place_bits, packed & place_mask


def values_at(values: Array, rows: Array | int) -> Array:
    """`values[rows]`, but 0 for row -1, which stands for no row."""
    return np.asarray(np.append(values, 0)[rows])


def shifted(values: Array, by: int = 1, fill: int = -1) -> Array:
    """What stands `by` places before each value, or `fill` where nothing does."""
    result = np.empty_like(values)
    result[:by] = fill
    result[by:] = values[: max(len(values) - by, 0)]
    return result


def pack_strings(strings: list[str]) -> Array:
    """Strings without line breaks as one array of bytes, a line each."""
    return np.frombuffer("\n".join(strings).encode("utf-8", "surrogatepass"), np.uint8)


def unpack_strings(data: Array) -> list[str]:
    if len(data) == 0:
        return []
    return data.tobytes().decode("utf-8", "surrogatepass").split("\n")


def string_offsets(packed: Array) -> Array:
    """Where each string of `pack_strings` starts, and where one more would: (strings + 1,)."""
    if len(packed) == 0:
        return np.zeros(1, np.uint32)
    later_starts = np.flatnonzero(packed == ord("\n")) + 1
    return np.concatenate([[0], later_starts, [len(packed) + 1]]).astype(np.uint32)


class PackedStrings:
    """Indexed like the list that `unpack_strings` would give."""

    def __init__(self, packed: Array, offsets: Array) -> None:
        self.packed = packed
        self._bytes = packed.data
        self._offsets = offsets.data.cast("B").cast("I")

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, number: int) -> str:
        if number < 0:
            number += len(self)
        start = self._offsets[number]
        end = self._offsets[number + 1] - 1
        return str(self._bytes[start:end], "utf-8", "surrogatepass")


def best(scores: Array, count: int) -> Array:
    """The places of the `count` highest scores above 0, best first, and in order among equals."""
    top = scores.max(initial=0)
    # Trying those near the top first is far cheaper than partitioning a whole vocabulary.
    for floor in (top / 300, top / 30_000, 0):
        places = np.flatnonzero(scores > floor)
        if len(places) >= count:
            highest = np.argpartition(-scores[places], count - 1)[:count]
            places = places[highest]
            break
    return places[np.lexsort((places, -scores[places]))]
