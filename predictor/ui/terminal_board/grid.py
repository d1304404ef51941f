"""Rows of cells, drawn with their highlight."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate, pairwise

from predictor.board.access.scanner import EXIT, Place
from predictor.board.controller import Controller
from predictor.board.pages.page import Cell, Row
from predictor.ui.drawing import (
    Line,
    Span,
    blank_lines,
    centred_vertically,
    fit,
    on_click,
    width_of,
    wrap,
)

LIT, UNLIT = "●", "○"  # The two marks of guided access.
_TALLEST = 5  # Lines in a cell.
_CELL_MARGIN = 3  # Columns beside a label: a border, and a space on each side.
_ARROWS_WIDTH = 2
_NARROW_CELL = 8  # Columns. Up to this, arrows would leave too little of a shortened label.
# Where a border meets a rule: at the left end of the rule, within it, and at its right end.
_JOINTS_BELOW = "┌", "┬", "┐"
_JOINTS_ABOVE = "└", "┴", "┘"
_JOINTS_BOTH = "├", "┼", "┤"


class Grid:
    """Draws the rows from `first` on. A click on a cell calls `point` with its place.

    A row's edges are the screen columns of its cells' borders, from left to right.
    """

    def __init__(
        self, controller: Controller, first: int, point: Callable[[Place], object]
    ) -> None:
        scanner = controller.scanner
        self._rows = dict(enumerate(controller.rows[first:], first))
        self._first = first
        self._controller = controller
        self._scanner = scanner
        self._marks = controller.marks
        self._point = point
        if scanner.column == EXIT:
            self._rows[scanner.row] = Row([controller.exit_cell])

    def __len__(self) -> int:
        return len(self._rows)

    def draw(self, width: int, height: int) -> list[Line]:
        """Draw the rows, with rules between them if there is room. Too many rows scroll."""
        ruled = height > 2 * len(self)
        rules = len(self) + 1 if ruled else 0
        heights = self._heights(height - rules)
        edges = {
            number: _edges(row, width, self._marks is not None)
            for number, row in self._rows.items()
        }
        lines: list[Line] = []
        for number in self._rows:
            if ruled:
                lines.append(self._rule(edges, number))
            lines += self._cells(number, edges[number], heights[number])
        if ruled:
            lines.append(self._rule(edges, self._first + len(self)))
        lit = (min(self._marks.lit)[0] if self._marks else self._scanner.row) - self._first
        top = max(lit + 1 - height, 0) if len(lines) > height else 0
        return lines[top : top + height] + blank_lines(height - len(lines))

    def _heights(self, room: int) -> dict[int, int]:
        """The lines of each row. Keys of several letters take what the others leave."""
        usual = min(max(room // len(self), 1), _TALLEST)
        large = [number for number, row in self._rows.items() if row.role == "groups"]
        extra = max(room - usual * len(self), 0) // max(len(large), 1)
        return {number: usual + extra * (number in large) for number in self._rows}

    def spans(self, place: Place, cell: Cell, width: int, height: int) -> list[Span]:
        """A span for each line of a cell, as it is now lit and marked."""
        lit = self._is_lit(*place)
        mark = ""
        if self._marks:
            mark = LIT if lit else UNLIT
        if lit and self._marks and self._marks.is_repeated:
            cell = cell._replace(label=f"{cell.label}?")
        has_arrows = lit and not (self._marks and len(self._marks.lit) > 1)
        texts = _cell_texts(cell, width, height, mark, has_arrows=has_arrows)
        click = self._click(*place)
        return [Span(text, "lit" if lit else cell.kind, click) for text in texts]

    def _is_lit(self, row: int, column: int) -> bool:
        if self._controller.is_guided:
            return self._marks is not None and (row, column) in self._marks.lit
        scanner = self._scanner
        return not scanner.asleep and scanner.row == row and scanner.column in (None, EXIT, column)

    def _click(self, row: int, column: int) -> Callable[[int], object]:
        if row == self._scanner.row and self._scanner.column == EXIT:
            column = EXIT
        return on_click(partial(self._point, (row, column)))

    def _cells(self, number: int, edges: list[int], height: int) -> list[Line]:
        """The lines of one row, with its borders."""
        cells = self._rows[number].cells
        lines = blank_lines(height)
        for column, (left, right) in enumerate(pairwise(edges)):
            width = right - left - 1
            if column < len(cells):
                spans = self.spans((number, column), cells[column], width, height)
            else:
                spans = [Span(" " * width)] * height
            for line, span in zip(lines, spans, strict=True):
                line.append(Span("│", click=span.click))
                line.append(span)
        return [[*line, Span("│")] for line in lines]

    def _rule(self, edges: dict[int, list[int]], number: int) -> Line:
        """The line above a row, as a span for each screen column."""
        above = edges.get(number - 1, [])
        below = edges.get(number, [])
        last = max(above + below)
        rule = [Span("─")] * (last + 1)
        for place in {*above, *below}:
            rule[place] = Span(_joint(place, last, up=place in above, down=place in below))
        self._spread_into(rule, number, below, "▄")
        self._spread_into(rule, number - 1, above, "▀")
        return rule

    def _spread_into(self, rule: Line, row: int, edges: list[int], half_block: str) -> None:
        """Make a row's cells taller by the rule beside them: to click on, and when highlighted."""
        for column, (left, right) in enumerate(pairwise(edges)):
            if column >= len(self._rows[row].cells):
                break
            click = self._click(row, column)
            for place in range(left + 1, right):
                if self._is_lit(row, column):
                    is_between_lit = rule[place].style == "edge"
                    rule[place] = Span("█" if is_between_lit else half_block, "edge", click)
                elif rule[place].style != "edge":
                    rule[place] = rule[place]._replace(click=click)


def _joint(place: int, last: int, *, up: bool, down: bool) -> str:
    """The character where a rule that ends at `last` meets a border going up, down or both."""
    if up and down:
        left, middle, right = _JOINTS_BOTH
    else:
        left, middle, right = _JOINTS_ABOVE if up else _JOINTS_BELOW
    if place == 0:
        return left
    return right if place == last else middle


def _cell_texts(cell: Cell, width: int, height: int, mark: str, *, has_arrows: bool) -> list[str]:
    """The lines of a cell. A label that does not fit shows its start.

    Marks and arrows show what is lit to those who cannot tell colours or shades apart.
    """
    is_letter = cell.kind == "letter" and len(cell.label.upper()) == 1
    label = cell.label.upper() if is_letter else cell.label
    if mark:
        spaced = f"{mark} {label}"
        label = spaced if width_of(spaced) <= width else mark + label
    parts = wrap(label, max(width, 1))
    texts = [part.strip() for part in parts]
    if len(texts) > height:
        texts[height - 1 :] = ["".join(parts[height - 1 :])]
    lines = []
    for text in centred_vertically(texts, height):
        if has_arrows and text and _has_room_for_arrows(text, width):
            text = f"▶{fit(text, width - _ARROWS_WIDTH, centre=True)}◀"
        lines.append(fit(text, width, centre=True))
    return lines


def _has_room_for_arrows(text: str, width: int) -> bool:
    """Whether arrows fit, without shortening a text that would otherwise be whole."""
    is_shortened_anyway = width_of(text) > width
    if is_shortened_anyway:
        return width > _NARROW_CELL
    return width_of(text) + _ARROWS_WIDTH <= width


def _edges(row: Row, width: int, has_marks: bool) -> list[int]:
    """The edges of equal cells, except that a long label borrows what short ones can spare."""
    slots = max(row.slots, len(row.cells), 1)
    labels = [width_of(cell.label) + has_marks for cell in row.cells]
    labels += [0] * (slots - len(row.cells))
    needs = [label + _CELL_MARGIN for label in labels]
    last = width - 1
    if sum(needs) > last:
        return [0, *accumulate(_squeezed(labels, last))]
    edges = [0]
    for number, need in enumerate(needs, 1):
        even = last * number // slots
        earliest = edges[-1] + need
        latest = last - sum(needs[number:])
        edges.append(max(min(even, latest), earliest))
    return edges


def _squeezed(labels: list[int], width: int) -> list[int]:
    """The cells' widths, each with one border, when labels of these widths do not all fit.

    The margins go first, and then the ends of the longest labels.
    """
    sizes = [label + 1 for label in labels]
    for turn in range(width - sum(sizes)):
        sizes[turn % len(sizes)] += 1
    longest = min(max(sizes), width)
    while longest > 1 and sum(min(size, longest) for size in sizes) > width:
        longest -= 1
    sizes = [min(size, longest) for size in sizes]
    sizes[sizes.index(longest)] += max(width - sum(sizes), 0)
    return sizes
