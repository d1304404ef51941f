"""The cells of AsciiDoc's tables."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..shared.lines import Line, part_of, stripped
from ..shared.patterns import regex

_MAX_COLUMNS = 999
_CODE_STYLES = ("l", "m")  # Literal and monospace.
_SPECIFIER = regex(
    r"(?:(?P<columns>\d{1,3})?(?:\.(?P<rows>\d{1,3}))?(?P<operator>[*+]))?"
    r"[<^>]?(?:\.[<^>])?(?P<style>[adehlmsv])?"
)
_COLUMN = regex(r"\s*(?:(?P<count>\d{1,3})\*)?[^a-z]*(?P<style>[a-z])?")


class _Cell(NamedTuple):
    columns: int
    rows: int
    style: str | None
    lines: list[Line]


def prose_cells(
    delimiter: str, lines: Sequence[Line], attributes: Mapping[str, str]
) -> Iterator[list[Line]]:
    """The lines of each cell that is not styled as code, by itself or by its column."""
    if attributes.get("format", "psv") != "psv":
        return
    styles = _column_styles(attributes.get("cols", ""))
    free_from = [0] * len(styles)  # For each column, the first row that no cell covers.
    place = 0
    for cell in _cells(attributes.get("separator") or delimiter[0], lines):
        row, column = divmod(place, len(styles))
        first_free_row = min(free_from)
        while free_from[column] > row:
            place = max(place + 1, first_free_row * len(styles))
            row, column = divmod(place, len(styles))
        for covered in range(column, min(column + cell.columns, len(styles))):
            free_from[covered] = row + cell.rows
        place += cell.columns
        if (cell.style or styles[column]) not in _CODE_STYLES:
            yield cell.lines


def _column_styles(columns: str) -> list[str | None]:
    styles: list[str | None] = []
    for column in re.split("[,;]", columns)[:_MAX_COLUMNS]:
        if match := _COLUMN.match(column):
            styles += [match["style"]] * int(match["count"] or 1)
    return styles[:_MAX_COLUMNS] or [None]


def _cells(separator: str, lines: Sequence[Line]) -> list[_Cell]:
    boundary = re.compile(rf"(?<!\\){re.escape(separator)}")
    cells: list[_Cell] = []
    for line in lines:
        position = 0
        for match in boundary.finditer(line.text):
            before = line.text[position : match.start()]
            last_word = before.replace("\t", " ").rpartition(" ")[2]
            # In `|a|b` the letter is a cell's text, and in `|x a|b` it is the next cell's style.
            specifier = _SPECIFIER.fullmatch(last_word)
            if position and last_word == before:
                specifier = None
            end = match.start() - len(last_word) if specifier else match.start()
            if cells:
                cells[-1].lines.append(stripped(part_of(line, position, end)))
            cells.append(_new_cell(specifier))
            position = match.end()
        if cells:
            cells[-1].lines.append(stripped(part_of(line, position)) if position else line)
    return cells


def _new_cell(specifier: re.Match[str] | None) -> _Cell:
    if specifier is None:
        return _Cell(1, 1, None, [])
    columns = int(specifier["columns"] or 1)
    rows = int(specifier["rows"] or 1)
    return _Cell(columns, rows, specifier["style"], [])
