"""What the page is to show, as data."""

from itertools import groupby
from typing import Any

from predictor.board.controller import Controller
from predictor.board.conversation import Conversation
from predictor.board.pages.layout import PHRASE_ROW, STOP_ROW, WORD_ROW
from predictor.board.pages.page import LARGE_PAGES, Page, Row
from predictor.text.display import printable

_TOP_ROLES = {STOP_ROW: "stop", WORD_ROW: "words", PHRASE_ROW: "phrases"}
_BOTTOM_ROLES = {3: "marks", 2: "edits", 1: "replies"}  # Counted from the last row.


def picture_of(controller: Controller, *, is_turned: bool) -> dict[str, Any]:
    talk = controller.talk
    scanner = controller.scanner
    status = talk.speaker.status
    notices = talk.notices
    is_large = talk.page in LARGE_PAGES
    lists_problems = talk.page is Page.PROBLEMS
    return {
        "page": talk.page.name.lower(),
        "title": "" if talk.page is Page.LARGE else printable(talk.title),
        "message": talk.message.text,
        "head": talk.message.head,
        "tail": talk.message.tail,
        "before": talk.message.before_change,
        "last": talk.last_message,
        "isLastDue": talk.speaker.is_due(talk.last_message),
        "pieces": _pieces(talk),
        "rows": [_row(controller, number, row) for number, row in enumerate(controller.rows)],
        "lit": None if scanner.asleep else {"row": scanner.row, "column": scanner.column},
        "status": status and {"state": status.state, "text": printable(status.text)},
        "notice": printable(notices.text),
        "isProblem": notices.is_problem,
        "notes": _notes(talk),
        "problems": list(map(printable, talk.problems)) if lists_problems else [],
        "large": printable(talk.shown_large) if is_large else "",
        "isTurned": is_turned,
    }


def _notes(talk: Conversation) -> list[str]:
    notes = [talk.assistant.activity] if talk.assistant.activity else []
    if talk.problems:
        notes.append(f"{len(talk.problems)} to mend: Options")
    if talk.assistant.private:
        notes.append("Private")
    return notes


def _row(controller: Controller, number: int, row: Row) -> dict[str, Any]:
    role = "plain"
    if controller.talk.page is Page.MAIN:
        from_last = len(controller.rows) - number
        role = _TOP_ROLES.get(number) or _BOTTOM_ROLES.get(from_last, "letters")
    cells = [{"label": printable(c.label), "kind": c.kind, "cue": c.cue} for c in row.cells]
    return {"role": role, "slots": max(row.slots, len(cells)), "cells": cells}


def _pieces(talk: Conversation) -> list[tuple[str, str]]:
    """The message as runs of plain and marked text, with the caret among them."""
    message = talk.message
    marked = talk.marked_places()
    if talk.page is Page.WORD:
        return _runs(message.text, marked)
    return [*_runs(message.head, marked), ("caret", ""), *_runs(message.tail, set())]


def _runs(text: str, marked: set[int]) -> list[tuple[str, str]]:
    return [
        ("marked" if is_marked else "plain", printable("".join(text[place] for place in places)))
        for is_marked, places in groupby(range(len(text)), marked.__contains__)
    ]
