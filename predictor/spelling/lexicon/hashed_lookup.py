"""Numbers by the 32-bit hash of a string, which keeps the spelling file small."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from zlib import crc32

import numpy as np

from predictor.ngrams.arrays import Array, expanded_runs


def hashed(text: str) -> int:
    return crc32(text.encode("utf-8", "replace"))


def lookup_arrays(name: str, pairs: list[tuple[int, int]]) -> dict[str, Array]:
    """Pairs of a hash and a value as they are stored: sorted, with the steps between the hashes."""
    hashes, values = np.array(sorted(set(pairs)), np.uint32).T
    return {f"{name}/steps": np.diff(hashes, prepend=np.uint32(0)), f"{name}/values": values}


def with_hashes(stored: Mapping[str, Array]) -> dict[str, Array]:
    """The same arrays, with each look-up's hashes in place of its steps."""
    arrays = {}
    for name, array in stored.items():
        if name.endswith("/steps"):
            arrays[name.replace("/steps", "/hashes")] = np.cumsum(array, dtype=np.uint32)
        else:
            arrays[name] = array
    return arrays


class HashedLookup:
    def __init__(self, arrays: Mapping[str, Array], name: str) -> None:
        # One item of a memory view is read far faster than one of an array.
        self._hashes = np.asarray(arrays[f"{name}/hashes"], "=u4").data
        self._values = np.asarray(arrays[f"{name}/values"], "=u4").data

    def all(self, text: str) -> list[int]:
        wanted = hashed(text)
        first = bisect_left(self._hashes, wanted)
        if first == len(self._hashes) or self._hashes[first] != wanted:
            return []
        return self._values[first : bisect_right(self._hashes, wanted, first)].tolist()

    def all_of(self, texts: list[str]) -> tuple[Array, Array]:
        """For each value of any of the texts: the text's place, and the value."""
        wanted = np.fromiter(map(hashed, texts), np.uint32, len(texts))
        hashes = np.asarray(self._hashes)
        firsts = hashes.searchsorted(wanted)
        counts = hashes.searchsorted(wanted, "right") - firsts
        values = np.asarray(self._values)[expanded_runs(firsts, counts)]
        return np.repeat(np.arange(len(texts)), counts), values

    def get(self, text: str, default: int = 0) -> int:
        wanted = hashed(text)
        place = bisect_left(self._hashes, wanted)
        if place == len(self._hashes) or self._hashes[place] != wanted:
            return default
        return self._values[place]
