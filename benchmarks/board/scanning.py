"""A simulated user with one switch, who works the real board and never errs."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.harness import Bench, table
from predictor.board.access.scanner import Place
from predictor.board.controller import Controller
from predictor.board.conversation import Conversation
from predictor.board.pages.layout import PHRASE_ROW, WORD_ROW
from predictor.board.pages.page import Page
from predictor.editing.assistant import Assistant
from predictor.settings import load_settings
from predictor.text import spacing
from predictor.text.tokens import fold

_TICK = 0.05


class InstantVoice:
    """The user hears each message out before starting the next, so speech costs no steps."""

    is_present = True

    def __init__(self) -> None:
        self.heard: list[str] = []

    def speak(self, text: str, *, loud: bool = False) -> Future[str]:
        self.heard.append(text)
        return self.alarm()

    def alarm(self) -> Future[str]:
        ended = Future[str]()
        ended.set_result("")
        return ended

    def stop(self) -> None:
        pass

    def close(self) -> None:
        pass


class User:
    """Takes the offer that completes most of the message, or else the next character."""

    def __init__(self, *, learning: bool, phrases: bool, reaction: float, **board: Any) -> None:
        self.presses = self.steps = 0
        self.now, self._reaction = 0.0, reaction
        settings = load_settings(overrides={"aac": board, "user": {"private": not learning}})
        self.voice = InstantVoice()
        self.talk = Conversation(Assistant(settings), self.voice, lambda: self.now)
        if not phrases:
            patch.object(self.talk.offers, "phrases", list).start()
        self.talk.assistant.finish()
        self.board = Controller(self.talk, lambda: self.now)

    def say(self, message: str) -> None:
        wanted = fold(message)
        while (written := fold(self.talk.message.text)).rstrip() != wanted:
            self._select(self._next_place(written, wanted))
        if self.talk.page is not Page.MAIN:
            self.choose("Back")
        self.choose("Speak")

    def choose(self, label: str) -> None:
        self._select(self._find(label))

    def _next_place(self, written: str, wanted: str) -> Place:
        if offers := list(self._offers(written, wanted)):
            return max(offers, key=lambda offer: offer[0])[1]
        if wanted.startswith(written):
            character = wanted[len(written)]
        elif not wanted.startswith(written.rstrip()):
            return self._find("As typed")  # The board has added something that was not wanted.
        else:
            character = wanted[len(written) - 1]
            if not spacing.closes_up(written.rstrip(), character):
                # The board's own space is in the way.
                return self._find("Delete letter" if written[-2].isalnum() else "As typed", "Back")
        other_page = "123" if self.talk.page is Page.MAIN else "Back"
        return self._find("Space" if character == " " else character, other_page, kind="letter")

    def _offers(self, written: str, wanted: str) -> Iterator[tuple[int, Place]]:
        """How much of the message each useful one would leave written."""
        for row in (WORD_ROW, PHRASE_ROW) if self.talk.page is Page.MAIN else ():
            for column, cell in enumerate(self.board.rows[row].cells):
                if cell.kind == "word" and isinstance(cell.action, partial):
                    text, replaces = cell.action.args
                    result = written[: len(written) - replaces] + fold(text)
                    if wanted.startswith(result) and wanted[len(result) :][:1] in " .,?!;:":
                        yield len(result), (row, column)

    def _find(self, *labels: str, kind: str = "reply") -> Place:
        """The first of these that is on the page, as an action or a cell of that kind."""
        return next(
            (row, column)
            for label in labels
            for row, cells in enumerate(each.cells for each in self.board.rows)
            for column, cell in enumerate(cells)
            if cell.label == label and cell.kind in (kind, "action")
        )

    def _select(self, place: Place) -> None:
        row, column = place
        if self.board.scanner.column is None and len(self.board.rows[row].cells) > 1:
            self._press_at(row, None)
        self._press_at(row, None if self.board.scanner.column is None else column)
        # The work of other threads ends while the user reads.
        self.talk.assistant.finish()
        self.talk.offers.finish()
        self.board.tick()
        self.board.tick()

    def _press_at(self, row: int, column: int | None) -> None:
        scanner = self.board.scanner
        self.steps += 1
        while (before := (scanner.row, scanner.column)) != (row, column):
            self._wait(_TICK)
            self.steps += before != (scanner.row, scanner.column)
        self._wait(self._reaction)
        self.presses += 1
        self.board.press_select()
        while self.board.is_undecided:
            self._wait(_TICK)

    def _wait(self, seconds: float) -> None:
        self.now = round(self.now + seconds, 3)
        self.board.tick()


@contextmanager
def new_user(
    *, learning: bool = True, phrases: bool = True, reaction: float = 0.4, **board: Any
) -> Iterator[User]:
    with tempfile.TemporaryDirectory() as home, patch.dict(os.environ, PREDICTOR_HOME=home):
        # Abbreviations would save effort on both sides, and only for those who know them.
        Path(home, "abbreviations.txt").touch()
        user = User(learning=learning, phrases=phrases, reaction=reaction, **board)
        try:
            yield user
        finally:
            user.talk.close()


def effort(messages: Sequence[str], **options: Any) -> tuple[float, float]:
    """Presses, and scan steps (items highlighted), per character."""
    with new_user(**options) as user:
        for message in messages:
            user.say(message)
    characters = sum(map(len, messages))
    return user.presses / characters, user.steps / characters


def urgent_seconds() -> dict[str, float]:
    """From an empty message until the voice has it, for Help and each urgent phrase."""
    seconds = {}
    with new_user() as user:
        for text in ("Help", *user.talk.bank.urgent):
            began = user.now
            if text != "Help":
                user.choose("Urgent")
            user.choose(text)
            if user.voice.heard[-1] == text:
                seconds[text] = user.now - began
    return seconds


def messages_of(lines: Sequence[str]) -> list[str]:
    """Those that the board can write exactly."""
    on_board = set("abcdefghijklmnopqrstuvwxyz0123456789 .,?!'-:;")
    return [
        line
        for line in (" ".join(line.split()) for line in lines)
        if line
        and set(fold(line)) <= on_board
        and not any(f" {mark}" in line for mark in ".,?!'-:;")
    ]


def scanning(bench: Bench) -> None:
    lines = bench.typing_lines("aac-dev")
    messages = messages_of(lines)
    boards: dict[str, dict[str, Any]] = {
        "The default": {},
        "No phrases": {"phrases": False},
        "No learning": {"learning": False},
        "5 words": {"words": 5},
        "8 words": {"words": 8},
        "Alphabetical": {"letters": "alphabetical"},
        "Linear": {"pattern": "linear"},
    }
    unaided: dict[str, tuple[float, float]] = {}
    rows = []
    for name, options in boards.items():
        layout = {key: options[key] for key in ("letters", "pattern") if key in options}
        if str(layout) not in unaided:
            unaided[str(layout)] = effort(messages, **layout, words=0, learning=False)
        row = [name]
        for ours, base in zip(effort(messages, **options), unaided[str(layout)], strict=True):
            row += f"{ours:.3f}", f"{1 - ours / base:.1%}"
        rows.append(row)
    head = ["Board", "Presses a character", "Fewer", "Steps a character", "Fewer"]
    table(f"One switch, on {len(messages)} of aac-dev's {len(lines)} lines", head, rows)
    seconds = urgent_seconds()
    times = [seconds.pop("Help"), min(seconds.values()), max(seconds.values())]
    head = ["Seconds", "Help", "First urgent phrase", "Last urgent phrase"]
    row = ["Reacting in 0.4 s", *(f"{time:.1f}" for time in times)]
    table("One switch, from an empty message", head, [row])
