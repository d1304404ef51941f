"""What the board looks like in a terminal."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from predictor.ui.aac.board import STOP_ROW
from predictor.ui.aac.controller import Controller
from predictor.ui.aac.grid import Grid, cell_spans
from predictor.ui.aac.lettering import large
from predictor.ui.aac.pages import Page
from predictor.ui.aac.scanner import Place
from predictor.ui.drawing import Line, Picture, Span, fit, on_click, row_starts, wrap

_CURSOR = "▏"
_STOP_WIDTH = 16


def _theme(paper: str, ink: str, word: str, action: str, light: str) -> dict[str, str]:
    return {
        "screen": f"bg:{paper} {ink}",
        "message": "bold",
        "letter": "bold",
        "word": f"bold {word}",
        "action": action,
        "reply": f"bold {action}",
        "fix": f"bold underline {word}",
        "marked": "bold underline",
        "problem": "bold reverse",
        "lit": f"bold reverse {light}",  # Reversed, so that it shows without colour too.
        "edge": light,
    }


THEMES = {
    "dark": _theme("#000000", "#ffffff", "#87ffff", "#afffaf", "#ffff00"),
    "light": _theme("#ffffff", "#000000", "#0000af", "#005f00", "#000000"),
    "yellow": _theme("#000000", "#ffff00", "#ffff00", "#ffff00", "#ffffff"),
}


class View:
    """From the top: the message, how the last one fared, any panel, the grid and the status."""

    def __init__(self, controller: Controller, hint: str, point: Callable[[Place], object]) -> None:
        self._controller, self._hint, self._point = controller, hint, point
        self._talk, self._scanner = controller.talk, controller.scanner

    def draw(self, width: int, height: int) -> Picture:
        talk, rows = self._talk, self._controller.rows
        grid = Grid(rows, STOP_ROW + 1 if talk.page is Page.MAIN else 0, self._scanner, self._point)
        spare = height - len(grid) - 2  # What is left with no rules in the grid.
        if talk.page in (Page.LARGE, Page.CALLING):
            top = self._message(width, 1, 2)
            top += self._large(width, max(height - len(top) - 4, 1))
        else:
            problems = self._problems(width, spare - 1)
            spare -= len(problems)
            beside_rules = spare - len(grid) - 1
            usual = min(2 + height // 20, beside_rules if beside_rules > 0 else spare)
            top = self._message(width, max(usual, 1), max(spare, 1))
            top += [self._speech(width), *problems]
        return Picture([*top, *grid.draw(width, height - len(top) - 1), self._status(width)])

    def _message(self, width: int, least: int, most: int) -> list[Line]:
        """It grows with its text, and then scrolls to keep the place of writing in view."""
        talk, message = self._talk, self._talk.message
        shown = message.head + _CURSOR + message.tail
        spans = [(fix.start, fix.end) for fix in talk.offers.fixes()]
        if talk.page is Page.WORD:
            shown, spans = message.text, [talk.word]
        marked = {place for start, end in spans for place in range(start, end)}
        starts = row_starts(shown, max(width - 3, 1))
        lines: list[Line] = []
        for start, end in zip(starts, [*starts[1:], len(shown)], strict=True):
            line = [Span("  " if start else "> ", "message")]
            for is_marked, places in groupby(range(start, end), marked.__contains__):
                text = "".join(shown[place] for place in places)
                line.append(Span(text, "marked" if is_marked else "message"))
            lines.append(line)
        focus = talk.word[0] if talk.page is Page.WORD else len(message.head)
        top = max(sum(start <= focus for start in starts) - most, 0)
        return lines[top : top + most] + [[]] * (least - len(lines))

    def _speech(self, width: int) -> Line:
        talk, scanner = self._talk, self._scanner
        status = talk.speaker.status
        text = f"  {status.state}: {status.text}" if status else ""
        cells = self._controller.rows[STOP_ROW].cells if talk.page is Page.MAIN else []
        if not cells:
            return [Span(fit(text, width))]
        room = min(_STOP_WIDTH, width // 2)
        lit = scanner.row == STOP_ROW and not scanner.asleep
        click = on_click(partial(self._point, (STOP_ROW, 0)))
        stop = cell_spans(cells[0], room, 1, lit=lit, click=click)
        return [Span(fit(text, width - room - 2)), Span("│"), *stop, Span("│")]

    def _problems(self, width: int, height: int) -> list[Line]:
        """They stand above the board until its first selection, and have a page of their own."""
        if self._controller.has_acted and self._talk.page is not Page.PROBLEMS:
            return []
        texts = [part for problem in self._talk.problems for part in wrap(problem, width - 2)]
        if len(texts) > height:
            texts[max(height - 1, 0) :] = ["More are listed when the board ends."][:height]
        return [[Span(fit(f" {text}", width), "problem")] for text in texts]

    def _large(self, width: int, height: int) -> list[Line]:
        text = self._talk.shown_large
        plain = wrap(text, width - 2)[:height]
        room = height - len(plain)
        big = large(text, width - 2, room)
        gap, indent = room - len(big), (width - max(map(len, big), default=0)) // 2
        texts = [*[""] * (gap // 2), *(" " * indent + line for line in big)]
        texts += [""] * (gap - gap // 2) + [fit(line, width, centre=True) for line in plain]
        back = on_click(partial(self._point, (0, 0)))
        return [[Span(fit(line, width), "message", back)] for line in texts]

    def _status(self, width: int) -> Line:
        talk, notices, settings = self._talk, self._talk.notices, self._talk.settings
        if notices.text and (self._controller.has_acted or not notices.is_problem):
            return [Span(fit(notices.text, width), "problem" if notices.is_problem else "")]
        notes = [f"{len(talk.problems)} to mend: Options"] if talk.problems else []
        if settings.access == "auto":
            notes.append(f"{settings.interval:g} s a step")
        if talk.assistant.private:
            notes.append("private")
        right = "".join(f"  {note}" for note in notes)
        left = talk.page.value or talk.assistant.activity or self._hint
        if talk.page is Page.PHRASES:
            left = talk.topic
        if self._scanner.asleep:
            left += " Press the switch to go on."
        return [Span(fit(f" {left}", max(width - len(right) - 1, 0))), Span(right)]
