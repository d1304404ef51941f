"""A text's lines, with their places in it."""

from typing import NamedTuple

from .patterns import regex

_LINE = regex(r"([^\r\n]*)(\r\n?|\n|\Z)")


class Line(NamedTuple):
    """`text` runs from `start` to `end`. The line end follows, up to `next`."""

    start: int
    end: int
    next: int
    text: str


def lines_of(text: str, start: int = 0, end: int | None = None) -> list[Line]:
    """Split at LF, CRLF and CR alone, unlike `str.splitlines`."""
    lines = []
    for content, line_end in _LINE.findall(text, start, len(text) if end is None else end):
        if content or line_end:
            content_end = start + len(content)
            following = content_end + len(line_end)
            lines.append(Line(start, content_end, following, content))
            start = following
    return lines


def rest_of_line(text: str, start: int, end: int) -> Line:
    """The first line of `text[start:end]`, which may be empty."""
    match = _LINE.match(text, start, end)
    assert match
    return Line(start, match.end(1), match.end(), match[1])
