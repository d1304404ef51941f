"""What the readers share: a text's lines, and hiding what a pattern matches."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from predictor.hooks import OBJECT, Span

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")


class Line(NamedTuple):
    """`text` runs from `start` to `end`. The line end follows, up to `next`."""

    start: int
    end: int
    next: int
    text: str


def lines_of(text: str, start: int = 0, end: int | None = None) -> Iterator[Line]:
    """Split at LF, CRLF and CR alone, unlike `str.splitlines`."""
    for match in _LINE.finditer(text, start, len(text) if end is None else end):
        if match[0]:
            yield Line(match.start(), match.end(1), match.end(), match[1])


def hiding(
    pattern: re.Pattern[str], text: str, start: int, end: int, reading: str = OBJECT
) -> list[Span]:
    """`text[start:end]`, in which each match of `pattern` reads as `reading`."""
    spans = []
    for match in pattern.finditer(text, start, end):
        spans.append(Span(start, match.start()))
        spans.append(Span(match.start(), match.end(), reading))
        start = match.end()
    spans.append(Span(start, end))
    return spans
