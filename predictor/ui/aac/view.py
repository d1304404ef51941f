"""What the board looks like."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

from predictor.ui.aac.board import PAUSED, Row
from predictor.ui.aac.conversation import LARGE, Conversation
from predictor.ui.aac.lettering import large
from predictor.ui.aac.scanner import Place, Scanner
from predictor.ui.drawing import Line, Picture, Span, fit, on_click, width_of, wrap


def _theme(paper: str, ink: str, word: str, action: str, light: str) -> dict[str, str]:
    return {
        "screen": f"bg:{paper} {ink}",
        "message": "bold",
        "letter": "bold",
        "word": f"bold {word}",
        "action": action,
        "reply": f"bold {action}",
        "problem": "bold reverse",
        "lit": f"bold reverse {light}",  # Reversed, so that it shows without colour too.
        "edge": light,
    }


THEMES = {
    "dark": _theme("#000000", "#ffffff", "#87ffff", "#afffaf", "#ffff00"),
    "light": _theme("#ffffff", "#000000", "#0000af", "#005f00", "#000000"),
    "yellow": _theme("#000000", "#ffff00", "#ffff00", "#ffff00", "#ffffff"),
}
_TITLES = {
    "symbols": "Digits and symbols",
    "categories": "Phrases",
    "earlier": "Earlier messages",
    "options": "Options",
    "forget": "Forget which word?",
    "forget all": "Forget every learnt word and message?",
    "quit": "Quit? Someone may have to start the board again.",
    PAUSED: "Paused.",
}


class View:
    def __init__(
        self, talk: Conversation, scanner: Scanner, hint: str, point: Callable[[Place], object]
    ) -> None:
        self._talk, self._scanner, self._hint, self._point = talk, scanner, hint, point

    def draw(self, rows: Sequence[Row], width: int, height: int) -> Picture:
        talk = self._talk
        if talk.page == LARGE:
            plain = wrap(talk.spoken, width - 2)[: max(height - 6, 1)]
            room = max(height - len(plain) - 4, 0)
            big = large(talk.spoken, width - 2, room)
            gap, indent = room - len(big), (width - max(map(len, big), default=0)) // 2
            texts = [*[""] * (gap // 2), *(" " * indent + line for line in big)]
            texts += [""] * (gap - gap // 2) + [fit(line, width, centre=True) for line in plain]
            back = on_click(partial(self._point, (0, 0)))
            top = [[Span(fit(text, width), "message", back)] for text in texts]
        else:
            top = self._message(width, max(min(height - 2 * len(rows) - 2, 2 + height // 20), 1))
        grid = self._grid(rows, width, height - len(top) - 1)
        return Picture([*top, *grid, self._status(width)])

    def _message(self, width: int, height: int) -> list[Line]:
        talk, text = self._talk, self._talk.message.text
        shown = f"{text}▏" if text or not talk.spoken else f"▏    Said: {talk.spoken}"
        rows = wrap(shown, width - 3)
        rows = (rows[-height:] if text else rows[:height]) + [""] * (height - len(rows))
        style = "message" if text else ""
        return [[Span(f"{' ' if n else '>'} {row}", style)] for n, row in enumerate(rows)]

    def _grid(self, rows: Sequence[Row], width: int, height: int) -> list[Line]:
        """Rules go between the rows if there is room. If even the rows do not fit, they scroll."""
        ruled = height > 2 * len(rows)
        size = min(max((height - ruled) // len(rows) - ruled, 1), 5)
        edges = [_edges(row, width) for row in rows]
        lines: list[Line] = []
        for number in range(len(rows) + 1):
            if ruled:
                lines.append(self._rule(rows, edges, number))
            if number < len(rows):
                lines += self._cells(rows[number], number, edges[number], size)
        first = max(self._scanner.row + 1 - height, 0) if len(lines) > height else 0
        return lines[first : first + height] + [[]] * (height - len(lines))

    def _is_lit(self, row: int, column: int) -> bool:
        scanner = self._scanner
        return not scanner.asleep and scanner.row == row and scanner.column in (None, column)

    def _cells(self, row: Row, number: int, edges: list[int], size: int) -> list[Line]:
        lines: list[Line] = [[] for _ in range(size)]
        for column, (left, right) in enumerate(pairwise(edges)):
            cell = row.cells[column] if column < len(row.cells) else None
            lit, room = bool(cell) and self._is_lit(number, column), right - left - 1
            label = cell.label if cell else ""
            label = label.upper() if cell and cell.kind == "letter" and len(label) == 1 else label
            texts = [part.strip() for part in wrap(label, max(room, 1))]
            texts = [*texts[: size - 1], " ".join(texts[size - 1 :])][: len(texts)]
            texts = [""] * ((size - len(texts)) // 2) + texts + [""] * size
            click = on_click(partial(self._point, (number, column))) if cell else None
            for line, text in zip(lines, texts, strict=False):
                # Arrows mark the highlight, for those who cannot tell colours or shades apart.
                if lit and text and width_of(text) + 2 <= room:
                    text = f"▶{fit(text, room - 2, centre=True)}◀"
                style = "lit" if lit else cell.kind if cell else ""
                line += (
                    Span("│", "", click),
                    Span(
                        fit(text, room, centre=True, keep_end=size == 1 and " " in label),
                        style,
                        click,
                    ),
                )
        return [[*line, Span("│")] for line in lines]

    def _rule(self, rows: Sequence[Row], edges: list[list[int]], number: int) -> Line:
        """The line above a row. A highlighted cell spreads into it, which makes it taller."""
        above, below = (edges[n] if 0 <= n < len(rows) else [] for n in (number - 1, number))
        last = max(above + below)
        marks = [Span("─")] * (last + 1)
        for place in {*above, *below}:
            joints = " ┌└├" if place == 0 else " ┐┘┤" if place == last else " ┬┴┼"
            marks[place] = Span(joints[2 * (place in above) + (place in below)])
        for row, row_edges, half in ((number, below, "▄"), (number - 1, above, "▀")):
            for column, (left, right) in enumerate(pairwise(row_edges)):
                if column < len(rows[row].cells):
                    click = on_click(partial(self._point, (row, column)))
                    for place in range(left + 1, right):
                        if self._is_lit(row, column):
                            marks[place] = Span(half, "edge", click)
                        elif marks[place].style != "edge":
                            marks[place] = marks[place]._replace(click=click)
        return marks

    def _status(self, width: int) -> Line:
        talk, notices, settings = self._talk, self._talk.notices, self._talk.settings
        if notices.text:
            return [Span(fit(notices.text, width), "problem" if notices.is_problem else "")]
        speed = f"{settings.interval:g} s a step" * (settings.access == "auto")
        right = "  ".join(filter(None, [speed, "private" * talk.assistant.private]))
        left = talk.topic or _TITLES.get(talk.page) or talk.assistant.activity or self._hint
        left += " Press the switch to go on." * self._scanner.asleep
        return [Span(fit(f" {left}", width - len(right) - 1)), Span(right)]


def _edges(row: Row, width: int) -> list[int]:
    """Equal cells, except that a long label borrows from short ones."""
    slots = max(row.slots, len(row.cells), 1)
    needs = [width_of(cell.label) + 3 for cell in row.cells] + [3] * (slots - len(row.cells))
    if sum(needs) >= width:
        needs = [need * (width - 1) // sum(needs) for need in needs]
    edges = [0]
    for number, need in enumerate(needs, 1):
        even = (width - 1) * number // slots
        edges.append(max(min(even, width - 1 - sum(needs[number:])), edges[-1] + need))
    return edges
