"""Spotting what looks like a password, so that it is neither learnt nor offered."""

import re
from collections.abc import Iterator

from predictor.text.tokens import Kind, split_chunk

_SHORTEST = 6  # So that mp3, B12 and R&D pass.
_CHUNK = re.compile(r"\S+")
_SEPARATOR = re.compile(r"[-/—–]")
_AROUND = "\"'“”‘’()[]{}<>.,;:!?*_"
_MIXED = re.compile(r"[^\W\d_]\d|[^\W_][@#$%^&*+=~]+[^\W_]|(?:[a-z][A-Z].{0,3}){3}")
_ANNOUNCED = re.compile(
    r"(?:\b(?i:pass(?:word|code|phrase))|\bPIN)(?: (?i:is|was)\b:?| ?[:=])[ \t]*(\S+)"
)


def looks_like_password(chunk: str) -> bool:
    """Whether a run without spaces mixes letters with digits, symbols or scattered capitals."""
    parts = _SEPARATOR.split(chunk.strip(_AROUND).removesuffix("'s"))
    if not any(len(part) >= _SHORTEST and _MIXED.search(part) for part in parts):
        return False
    return all(token.kind is not Kind.ADDRESS for token in split_chunk(chunk)[0])


def passwords_in(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each, and of whatever follows such words as "password is"."""
    for match in _CHUNK.finditer(text):
        if looks_like_password(match[0]):
            yield match.span()
    for match in _ANNOUNCED.finditer(text):
        yield match.span(1)


def holds_password(text: str) -> bool:
    return any(passwords_in(text))
