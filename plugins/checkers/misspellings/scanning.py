"""The quick pass over a whole text, for the places that have a word of the table."""

import re
from collections.abc import Iterator
from functools import lru_cache
from string import ascii_letters, digits
from typing import NamedTuple

from .table import Entry, english

_CHUNK = 1 << 16  # Characters. Searching only so many for each hit keeps the scan linear.
_LONGEST_TOKEN = 80  # A longer run of letters and digits is data.
_MOST_REMEMBERED = 200_000
_SPACED = bytes(code if chr(code) in ascii_letters + digits else ord(" ") for code in range(256))
_ESCAPES = (b"\\n", b"\\r", b"\\t")
PART = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")  # Of a name in camel case.
# The shortest parts count only as words of a sentence.
_PART_OR_WORD = re.compile(rb"^[A-Za-z][a-z]{1,2}$|[A-Za-z][a-z]{3,}|[A-Z]{4,}(?![a-z])")

# The verdicts on the tokens so far, since most recur from file to file.
_clean: set[bytes] = set()


class Hit(NamedTuple):
    """A word of the table, and the run of ASCII letters and digits that it is a part of."""

    start: int
    end: int
    word: str  # In lower case.
    entry: Entry
    token_start: int
    token_end: int

    @property
    def is_whole(self) -> bool:
        return (self.start, self.end) == (self.token_start, self.token_end)

    @property
    def is_cut_short(self) -> bool:
        return any(fix.startswith(self.word) for fix in self.entry.fixes)


def hits_in(text: str) -> list[Hit]:
    """In order."""
    spaced = _spaced(text)
    hits: list[Hit] = []
    start = 0
    while start < len(text):
        end = spaced.find(b" ", min(start + _CHUNK, len(spaced) - 1))
        hits += _hits_in_chunk(spaced[start : end + 1], start)
        start = end
    return sorted(hits)


def _spaced(text: str) -> bytes:
    """A byte for each character, with a space for all but the tokens, and one more at each end."""
    data = f" {text} ".encode("ascii", "replace")
    if b"\\" in data:
        for escape in _ESCAPES:
            data = data.replace(escape, b"  ")
    return data.translate(_SPACED)


def _hits_in_chunk(chunk: bytes, offset: int) -> Iterator[Hit]:
    if len(_clean) > _MOST_REMEMBERED:
        _clean.clear()
    for token in set(chunk.split()) - _clean:
        if len(token) > _LONGEST_TOKEN:
            continue
        if not any(map(_entry, _PART_OR_WORD.findall(token))):
            _clean.add(token)
            continue
        parts = list(_misspelt_parts(token))
        needle = b" " + token + b" "
        place = chunk.find(needle)
        while place >= 0:
            start = offset + place  # The space before the token makes up for that before the text.
            for within, word, entry in parts:
                first = start + within
                yield Hit(first, first + len(word), word, entry, start, start + len(token))
            place = chunk.find(needle, place + 1)


def _misspelt_parts(token: bytes) -> Iterator[tuple[int, str, Entry]]:
    """Each with its place in the token."""
    for part in _PART_OR_WORD.finditer(token):
        if entry := _entry(part[0]):
            yield part.start(), part[0].decode().lower(), entry


@lru_cache(maxsize=_MOST_REMEMBERED)
def _entry(part: bytes) -> Entry | None:
    return english().misspelling(part.decode().lower())
