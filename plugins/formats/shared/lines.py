"""A text's lines, with their places in it."""

import re
from collections.abc import Sequence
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


def part_of(line: Line, start: int, end: int | None = None) -> Line:
    """`line.text[start:end]`, with its place in the source."""
    text = line.text[start:end]
    if text == line.text and start == 0:
        return line
    first = line.start + min(start, len(line.text))
    return Line(first, first + len(text), line.next, text)


def after(pattern: re.Pattern[str], line: Line) -> Line:
    """The line without the prefix that `pattern` matches, if it has one."""
    prefix = pattern.match(line.text)
    return part_of(line, prefix.end()) if prefix else line


def trimmed_lines(text: str) -> list[Line]:
    """The lines of a text, without the white space at their ends."""
    return [part_of(line, 0, len(line.text.rstrip())) for line in lines_of(text)]


def stripped(line: Line) -> Line:
    return part_of(line, indent_of(line), len(line.text.rstrip()))


def indent_of(line: Line) -> int:
    return len(line.text) - len(line.text.lstrip())


class LineCursor:
    """The base of a reader that takes its lines one at a time."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = lines
        self._next = 0  # The number of the line to be taken next.

    def _at_end(self) -> bool:
        return self._next >= len(self._lines)

    def _take(self) -> Line:
        self._next += 1
        return self._lines[self._next - 1]

    def _peek(self) -> str:
        """The text of the next line, or nothing at the end."""
        return "" if self._at_end() else self._lines[self._next].text
