"""Rows of cells, drawn with their highlight."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate, pairwise

from predictor.ui.aac.cells import Cell, Row
from predictor.ui.aac.controller import LEAVE_ROW
from predictor.ui.aac.scanner import EXIT, Place, Scanner
from predictor.ui.drawing import Line, Span, fit, on_click, width_of, wrap

_TALLEST = 5


class Grid:
    """The rows from `first` on."""

    def __init__(
        self, rows: Sequence[Row], first: int, scanner: Scanner, point: Callable[[Place], object]
    ) -> None:
        self._rows = dict(list(enumerate(rows))[first:])
        self._first, self._scanner, self._point = first, scanner, point
        if scanner.column == EXIT:
            self._rows[scanner.row] = Row([Cell(LEAVE_ROW, scanner.leave_row)])

    def __len__(self) -> int:
        return len(self._rows)

    def draw(self, width: int, height: int) -> list[Line]:
        """Rules go between the rows if there is room. If even the rows do not fit, they scroll."""
        ruled = height > 2 * len(self)
        size = min(max((height - ruled) // len(self) - ruled, 1), _TALLEST)
        edges = {number: _edges(row, width) for number, row in self._rows.items()}
        lines: list[Line] = []
        for number in self._rows:
            if ruled:
                lines.append(self._rule(edges, number))
            lines += self._cells(number, edges[number], size)
        if ruled:
            lines.append(self._rule(edges, self._first + len(self)))
        lit = self._scanner.row - self._first
        top = max(lit + 1 - height, 0) if len(lines) > height else 0
        return lines[top : top + height] + [[]] * (height - len(lines))

    def _is_lit(self, row: int, column: int) -> bool:
        scanner = self._scanner
        return not scanner.asleep and scanner.row == row and scanner.column in (None, EXIT, column)

    def _click(self, row: int, column: int) -> Callable[[int], object]:
        if (row, EXIT) == (self._scanner.row, self._scanner.column):
            return on_click(partial(self._point, (row, EXIT)))
        return on_click(partial(self._point, (row, column)))

    def _cells(self, number: int, edges: list[int], size: int) -> list[Line]:
        cells = self._rows[number].cells
        lines: list[Line] = [[] for _ in range(size)]
        for column, (left, right) in enumerate(pairwise(edges)):
            room = right - left - 1
            if column < len(cells):
                lit, click = self._is_lit(number, column), self._click(number, column)
                spans = cell_spans(cells[column], room, size, lit=lit, click=click)
            else:
                spans = [Span(" " * room)] * size
            for line, span in zip(lines, spans, strict=True):
                line += Span("│", "", span.click), span
        return [[*line, Span("│")] for line in lines]

    def _rule(self, edges: dict[int, list[int]], number: int) -> Line:
        """The line above a row. A highlighted cell spreads into it, which makes it taller."""
        above, below = edges.get(number - 1, []), edges.get(number, [])
        last = max(above + below)
        marks = [Span("─")] * (last + 1)
        for place in {*above, *below}:
            joints = " ┌└├" if place == 0 else " ┐┘┤" if place == last else " ┬┴┼"
            marks[place] = Span(joints[2 * (place in above) + (place in below)])
        for row, row_edges, half in ((number, below, "▄"), (number - 1, above, "▀")):
            for column, (left, right) in enumerate(pairwise(row_edges)):
                if column < len(self._rows[row].cells):
                    click = self._click(row, column)
                    for place in range(left + 1, right):
                        if self._is_lit(row, column):
                            marks[place] = Span(half, "edge", click)
                        elif marks[place].style != "edge":
                            marks[place] = marks[place]._replace(click=click)
        return marks


def cell_spans(
    cell: Cell, width: int, height: int, *, lit: bool, click: Callable[[int], object]
) -> list[Span]:
    """One for each of its lines. A label that does not fit shows its start."""
    is_letter = cell.kind == "letter" and len(cell.label.upper()) == 1
    label = cell.label.upper() if is_letter else cell.label
    texts = [part.strip() for part in wrap(label, max(width, 1))]
    if len(texts) > height:
        texts[height - 1 :] = ["".join(wrap(label, max(width, 1))[height - 1 :])]
    spare = height - len(texts)
    texts = [""] * (spare // 2) + texts + [""] * (spare - spare // 2)
    spans = []
    for text in texts:
        # Arrows mark the highlight, for those who cannot tell colours or shades apart.
        if lit and text and (width_of(text) + 2 <= width or width_of(text) > width > 8):
            text = f"▶{fit(text, width - 2, centre=True)}◀"
        spans.append(Span(fit(text, width, centre=True), "lit" if lit else cell.kind, click))
    return spans


def _edges(row: Row, width: int) -> list[int]:
    """Equal cells, except that a long label borrows from short ones what they can spare."""
    slots = max(row.slots, len(row.cells), 1)
    labels = [width_of(cell.label) for cell in row.cells] + [0] * (slots - len(row.cells))
    needs = [label + 3 for label in labels]
    if sum(needs) >= width:
        return [0, *accumulate(_squeezed(labels, width - 1))]
    edges = [0]
    for number, need in enumerate(needs, 1):
        even = (width - 1) * number // slots
        edges.append(max(min(even, width - 1 - sum(needs[number:])), edges[-1] + need))
    return edges


def _squeezed(labels: list[int], width: int) -> list[int]:
    """The margins go first, and then the ends of the longest labels."""
    sizes = [label + 1 for label in labels]
    for turn in range(width - sum(sizes)):
        sizes[turn % len(sizes)] += 1
    longest = min(max(sizes), width)
    while longest > 1 and sum(min(size, longest) for size in sizes) > width:
        longest -= 1
    sizes = [min(size, longest) for size in sizes]
    sizes[sizes.index(longest)] += max(width - sum(sizes), 0)
    return sizes
