"""A screen's look as plain data, and fitting text into columns."""

from collections.abc import Callable
from typing import NamedTuple

from prompt_toolkit.utils import get_cwidth

from predictor.text.display import printable


class Span(NamedTuple):
    text: str
    style: str = ""
    click: Callable[[int], object] | None = None  # It is told which character was clicked.


Line = list[Span]


class Picture(NamedTuple):
    lines: list[Line]
    cursor: tuple[int, int] | None = None  # The line, and the character in it.


def width_of(text: str) -> int:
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
    """Exactly `width` columns."""
    if width_of(text) > width:
        cut = length_within(text[::-1] if keep_end else text, width - 1)
        text = ("…" + text[len(text) - cut :] if keep_end else text[:cut] + "…") * (width > 0)
    spare = width - width_of(text)
    left = spare // 2 * centre
    return " " * left + text + " " * (spare - left)


def row_starts(line: str, width: int) -> list[int]:
    """Where each row starts when a line is wrapped between words. A row's space may overhang."""
    starts = [0]
    while True:
        start = starts[-1]
        end = start + max(length_within(line[start : start + 4 * width + 1], width), 1)
        if end >= len(line):
            return starts
        starts.append(line.rfind(" ", start, end + 1) + 1 or end)


def wrap(line: str, width: int) -> list[str]:
    starts = row_starts(line, width)
    return [line[start:end] for start, end in zip(starts, [*starts[1:], None], strict=True)]


def on_click(action: Callable[[], object]) -> Callable[[int], object]:
    return lambda _: action()
