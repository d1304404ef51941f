"""A screen's look as plain data, and fitting text into columns."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from prompt_toolkit.utils import get_cwidth

from predictor.text.display import printable

_MOST_CHARACTERS_A_COLUMN = 4  # Accents take no column of their own.


class Span(NamedTuple):
    text: str
    style: str = ""
    click: Callable[[int], object] | None = None  # It is told which character was clicked.


Line = list[Span]


class Picture(NamedTuple):
    lines: list[Line]
    cursor: tuple[int, int] | None = None  # The line, and the character in it.


def width_of(text: str) -> int:
    """The text's width, in a terminal's columns."""
    return len(text) if text.isascii() else sum(map(get_cwidth, printable(text)))


def length_within(text: str, width: int) -> int:
    """How many characters from the start fit."""
    if text.isascii():
        return min(len(text), max(width, 0))
    for length, character in enumerate(printable(text)):
        width -= get_cwidth(character)
        if width < 0:
            return length
    return len(text)


def fit(text: str, width: int, *, centre: bool = False, keep_end: bool = False) -> str:
    """Pad or shorten text to exactly `width` columns."""
    if width_of(text) > width:
        text = _shortened(text, width, keep_end=keep_end)
    spare = width - width_of(text)
    left = spare // 2 if centre else 0
    return " " * left + text + " " * (spare - left)


def _shortened(text: str, width: int, *, keep_end: bool) -> str:
    if width <= 0:
        return ""
    if keep_end:
        kept = length_within(text[::-1], width - 1)
        return "…" + text[len(text) - kept :]
    return text[: length_within(text, width - 1)] + "…"


def blank_lines(count: int) -> list[Line]:
    """So many empty lines, or none if `count` is below 1."""
    return [[] for _ in range(count)]


def centred_vertically(texts: list[str], height: int) -> list[str]:
    """Pad with empty lines to `height`. An odd one goes below."""
    spare = height - len(texts)
    above = spare // 2
    return [""] * above + texts + [""] * (spare - above)


def row_starts(line: str, width: int) -> list[int]:
    """Where each row starts when a line is wrapped between words. A row's space may overhang."""
    starts = [0]
    while True:
        start = starts[-1]
        ahead = line[start : start + _MOST_CHARACTERS_A_COLUMN * width + 1]
        end = start + max(length_within(ahead, width), 1)
        if end >= len(line):
            return starts
        last_space = line.rfind(" ", start, end + 1)
        starts.append(last_space + 1 if last_space >= 0 else end)


def wrap(line: str, width: int) -> list[str]:
    starts = row_starts(line, width)
    return [line[start:end] for start, end in pairwise([*starts, len(line)])]


def on_click(action: Callable[[], object]) -> Callable[[int], object]:
    """A span's `click`, for an action that does not care which character was clicked."""
    return lambda _: action()
