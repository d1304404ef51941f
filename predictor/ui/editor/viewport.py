"""The rows of a wrapped text that are on show. Only lines near them are ever wrapped."""

from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from predictor.ui.drawing import length_within, row_starts, width_of

_row_starts = lru_cache(maxsize=200)(row_starts)


class Row(NamedTuple):
    start: int
    end: int  # Before any line end.
    next: int  # Where the next row starts: past the text, for the last.

    @property
    def last(self) -> int:
        """The furthest that the cursor can stand."""
        return self.end - (self.next == self.end)


class Viewport:
    def __init__(self) -> None:
        self.width, self.height, self._top = 79, 20, 0

    def rows(self, text: str, cursor: int) -> list[Row]:
        """The rows on show, scrolled no further than the cursor needs."""
        top = self.row_at(text, min(self._top, cursor))
        rows = [self.row_at(text, cursor)]
        while len(rows) < self.height and rows[0].start > top.start:
            rows.insert(0, self.row_at(text, rows[0].start - 1))
        while len(rows) < self.height and rows[-1].next <= len(text):
            rows.append(self.row_at(text, rows[-1].next))
        while len(rows) < self.height and rows[0].start:
            rows.insert(0, self.row_at(text, rows[0].start - 1))
        self._top = rows[0].start
        return rows

    def row_at(self, text: str, place: int) -> Row:
        place -= place > 0 and text.startswith("\r\n", place - 1)
        start = text.rfind("\n", 0, place) + 1
        start = text.rfind("\r", start, place) + 1 or start
        end = len(text)
        for mark in "\n\r":
            end = found if (found := text.find(mark, place, end)) >= 0 else end
        starts = _row_starts(text[start:end], self.width)
        row = bisect_right(starts, place - start)
        if row < len(starts):
            return Row(start + starts[row - 1], start + starts[row], start + starts[row])
        return Row(start + starts[-1], end, end + 1 + text.startswith("\r\n", end))

    def column(self, text: str, place: int) -> int:
        return width_of(text[self.row_at(text, place).start : place])

    def moved(self, text: str, place: int, rows: int, column: int) -> int:
        """The place so many rows down, or up, that is nearest to `column`."""
        row = self.row_at(text, place)
        for _ in range(abs(rows)):
            beyond = row.next if rows > 0 else row.start - 1
            if not 0 <= beyond <= len(text):
                return len(text) if rows > 0 else 0
            row = self.row_at(text, beyond)
        return row.start + length_within(text[row.start : row.last], column)
