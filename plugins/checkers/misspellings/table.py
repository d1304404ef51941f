"""The table of misspellings, with what is needed to tell English from other text.

Each key is kept as a short hash. A word that shares one with a misspelling by chance is told from
it by being nothing like the fix. A misspelling that is itself unlike its fix has a second key.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np

from predictor.hooks import Array

FILE = Path(__file__).with_name("english.npz")
_HASH_BITS = 28
_NO_FIX = 0


class Tier(IntEnum):
    """Where a form is sure to be a misspelling."""

    ANYWHERE = 0
    AMONG_ENGLISH = 1  # It may be a word of another language, or a name.
    IN_SENTENCE = 2  # It may be an abbreviation, or a name in code.
    IN_PHRASE = 3  # It may be anything, unless its fix makes a common pair with a neighbour.


_FOREIGN, _PAIR = 4, 5  # The table's other sorts of key.


class Entry(NamedTuple):
    tier: Tier
    fixes: tuple[str, ...]  # The likeliest first.


def _resembles(word: str, fix: str) -> bool:
    """Whether the one could be a slip for the other."""
    from rapidfuzz.distance import OSA

    return OSA.distance(word, fix) <= (1 if len(word) < 6 else 2)


def _hashed(key: str) -> int:
    return crc32(key.encode()) >> (32 - _HASH_BITS)


def packed(
    entries: Mapping[str, Entry], words: Iterable[str], foreign: Iterable[str], pairs: Iterable[str]
) -> dict[str, Array]:
    """The arrays of the file. `words` are English, and each of `pairs` is two with a space."""
    spellings = sorted({"", *words, *(fix for entry in entries.values() for fix in entry.fixes)})
    numbers = {word: number for number, word in enumerate(spellings)}
    rows = [
        (_hashed(word), int(entry.tier), numbers[fix])
        for word, entry in sorted(entries.items())
        for fix in entry.fixes
    ]
    rows += [(_hashed(word), _FOREIGN, _NO_FIX) for word in sorted(foreign)]
    unlike = [
        f"{word} {fix}"
        for word, entry in entries.items()
        for fix in entry.fixes
        if not _resembles(word, fix)
    ]
    rows += [(_hashed(pair), _PAIR, _NO_FIX) for pair in sorted([*pairs, *unlike])]
    rows.sort(key=lambda row: row[0])
    hashes, sorts, fixes = np.array(rows).T
    return {
        "gaps": np.diff(hashes, prepend=0).astype("<u4").view(np.uint8).reshape(-1, 4).T.copy(),
        "sorts": sorts.astype(np.uint8),
        "fixes": fixes.astype(np.min_scalar_type(len(spellings))),
        "words": np.frombuffer("\n".join(spellings).encode(), np.uint8),
    }


class Table:
    """Every word that it is asked about must be in lower case."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        # The gaps between the hashes are stored a byte at a time, which compresses well.
        gaps = np.stack(list(arrays["gaps"]), axis=1).view("<u4")
        # Python's own views are far quicker than NumPy for one look-up at a time.
        self._hashes = np.cumsum(gaps, dtype=np.uint32).data
        self._sorts = arrays["sorts"].data
        self._fixes = arrays["fixes"].data
        self._packed_words = arrays["words"]

    @cached_property
    def _words(self) -> Sequence[str]:
        return self._packed_words.tobytes().decode().split("\n")

    def _rows(self, key: str) -> range:
        hashed = _hashed(key)
        first = bisect_left(self._hashes, hashed)
        if first == len(self._hashes) or self._hashes[first] != hashed:
            return range(0)
        return range(first, bisect_right(self._hashes, hashed, first))

    def misspelling(self, word: str) -> Entry | None:
        rows = self._rows(word)
        if not rows:
            return None
        fixes = {row: self._words[self._fixes[row]] for row in rows if self._sorts[row] < _FOREIGN}
        fixes = {row: fix for row, fix in fixes.items() if self._is_fix(word, fix)}
        if not fixes or self.is_english(word):
            return None
        return Entry(Tier(self._sorts[min(fixes)]), tuple(fixes.values()))

    def _is_fix(self, word: str, fix: str) -> bool:
        return _resembles(word, fix) or self.is_pair(word, fix)

    def is_english(self, word: str) -> bool:
        """Whether it is a fairly common word, in English or in programming."""
        place = bisect_left(self._words, word)
        return bool(word) and place < len(self._words) and self._words[place] == word

    def is_foreign(self, word: str) -> bool:
        """Whether it is common in another language, and neither English nor usual in code."""
        return any(self._sorts[row] == _FOREIGN for row in self._rows(word))

    def is_pair(self, first: str, second: str) -> bool:
        """Whether they often stand together. Only the fixes of `Tier.IN_PHRASE` have pairs."""
        return any(self._sorts[row] == _PAIR for row in self._rows(f"{first} {second}"))


@cache
def english() -> Table:
    with np.load(FILE) as arrays:
        return Table(arrays)
