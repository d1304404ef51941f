"""How much text a browser's screen has room for.

The page measures its labels exactly, but cannot leave a cell out: the highlight and More are moved
here. So these estimates, in characters of the smallest type, keep it from being given too much.
"""

import math
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from predictor.board.pages.page import Cell, Row

_LIST_HEIGHT = 360  # Pixels, as are the next three.
_CELL_HEIGHT = 44
_TEXT_LINE = 17
_TEXT_MARGIN = 8
_NARROWEST_CELL = 5  # Characters.


class Room(NamedTuple):
    """How many characters fit."""

    words: int  # In the row of words.
    phrases: int  # In the row of phrases.
    line: int  # On a line of a list.


NARROW = Room(words=76, phrases=66, line=40)
WIDE = Room(words=120, phrases=100, line=52)  # The least of these is a large phone on its side.


def cells_that_fit(cells: list[Cell], characters: int) -> list[Cell]:
    """The first cells, as many as there is room for. The very first is always kept."""
    return cells[: _count_within(map(_width, cells), characters)]


def rows_that_fit(rows: list[Row], across: int) -> int:
    """How many of a list's rows show whole on one page. It is at least 1."""
    return _count_within((_height(row, across) for row in rows), _LIST_HEIGHT)


def _count_within(sizes: Iterable[int], room: int) -> int:
    return max(sum(total <= room for total in accumulate(sizes)), 1)


def _width(cell: Cell) -> int:
    return max(len(cell.label) + 1, _NARROWEST_CELL)


def _height(row: Row, across: int) -> int:
    lines = math.ceil(sum(map(_width, row.cells)) / across)
    if any(" " in cell.label for cell in row.cells):
        return max(lines * _TEXT_LINE + _TEXT_MARGIN, _CELL_HEIGHT)
    return min(lines, len(row.cells)) * _CELL_HEIGHT  # Words cannot wrap, so the row is folded.
