"""A simulated user with one switch, who works the real board and never errs."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.harness import Bench, table
from predictor.settings import load_settings
from predictor.text.sources import read_lines
from predictor.text.tokens import fold
from predictor.ui.aac.conversation import MAIN, Conversation
from predictor.ui.aac.screen import AacScreen
from predictor.ui.aac.speech import Speaker
from predictor.ui.assistant import Assistant


class User:
    """Takes the offer that completes most of the message, or else the next character."""

    def __init__(self, **board: Any) -> None:
        self.presses = self.steps = 0
        self.now = 0.0
        overrides = {"aac": board, "user": {"private": True}, "speech": {"engine": "none"}}
        settings = load_settings(overrides=overrides)
        assistant = Assistant(settings)
        self.talk = Conversation(assistant, Speaker(settings.speech), lambda: self.now)
        assistant.finish()
        self.screen = AacScreen(self.talk, lambda: self.now)

    def say(self, message: str) -> None:
        wanted = fold(message)
        while (written := fold(self.talk.message.text)).rstrip() != wanted:
            self._choose(*self._next_labels(written, wanted))
        if self.talk.page != MAIN:
            self._choose("Back")
        self._choose("Speak")
        self.screen.key("escape")  # With a voice, the large message would not have come up.

    def _next_labels(self, written: str, wanted: str) -> Sequence[str]:
        if offer := max(self._offers(written, wanted), default=None):
            return [offer[1]]
        if wanted.startswith(written):
            character = wanted[len(written)]
        elif (character := wanted[len(written) - 1]) not in ".,?!;:'-)/":
            return ["Delete letter"]  # The board's own space is in the way.
        return [
            "Space" if character == " " else character,
            "123" if self.talk.page == MAIN else "Back",
        ]

    def _offers(self, written: str, wanted: str) -> Iterator[tuple[int, str]]:
        talk = self.talk
        for text, replaces in (*talk.words(), *talk.phrases()) if talk.page == MAIN else ():
            result = written[: len(written) - replaces] + fold(text)
            rest = wanted.removeprefix(result)[:1]
            if wanted.startswith(result) and rest in " .,?!;:" and self._find(text):
                yield len(result), text

    def _find(self, label: str) -> tuple[int, int] | None:
        rows = enumerate(self.screen.rows)
        places = (
            (r, c) for r, row in rows for c, cell in enumerate(row.cells) if cell.label == label
        )
        return next(places, None)

    def _choose(self, *labels: str) -> None:
        """The first of these that is on the page."""
        row, column = next(filter(None, map(self._find, labels)))
        scanner = self.screen.scanner
        if scanner.column is None:
            alone = len(self.screen.rows[row].cells) == 1
            self._press_at(row, None)
            if alone:
                return
        self._press_at(row, column)

    def _press_at(self, row: int, column: int | None) -> None:
        scanner = self.screen.scanner
        self.now += 1.1  # Time to react.
        self.screen.tick()
        self.steps += 1
        while (scanner.row, scanner.column) != (row, column):
            before = scanner.row, scanner.column
            self.now += 0.25
            self.screen.tick()
            self.steps += before != (scanner.row, scanner.column)
        self.presses += 1
        self.screen.key("space")


def effort(messages: Sequence[str], **board: Any) -> tuple[float, float]:
    """Presses, and scan steps (items highlighted), per character."""
    with tempfile.TemporaryDirectory() as home, patch.dict(os.environ, PREDICTOR_HOME=home):
        # Abbreviations would save effort on both sides, and only for those who know them.
        Path(home, "abbreviations.txt").touch()
        user = User(**board)
        for message in messages:
            user.say(message)
        user.talk.close()
    characters = sum(map(len, messages))
    return user.presses / characters, user.steps / characters


def scanning(bench: Bench) -> None:
    on_board = set("abcdefghijklmnopqrstuvwxyz0123456789 .,?!'-:;")
    lines = [
        " ".join(line.split()) for line in read_lines([bench.shared / "data/typing/aac-dev.txt"])
    ]
    messages = [
        line
        for line in lines
        if line
        and set(fold(line)) <= on_board
        and not any(f" {mark}" in line for mark in ".,?!'-:;")
    ]
    layouts = [("frequency", "row-column", words) for words in (4, 5, 6, 7, 8)]
    layouts += [("alphabetical", "row-column", 7), ("frequency", "linear", 7)]
    unaided: dict[tuple[str, str], tuple[float, float]] = {}
    rows = []
    for letters, pattern, words in layouts:
        if (letters, pattern) not in unaided:
            unaided[letters, pattern] = effort(messages, letters=letters, pattern=pattern, words=0)
        aided = effort(messages, letters=letters, pattern=pattern, words=words)
        cells = [
            cell
            for ours, base in zip(aided, unaided[letters, pattern], strict=True)
            for cell in (f"{ours:.2f}", f"{1 - ours / base:.1%}")
        ]
        rows.append([f"{letters}, {pattern}, {words} words", *cells])
    head = ["Layout", "Presses a character", "Fewer", "Steps a character", "Fewer"]
    table(f"One switch, on {len(messages)} of aac-dev's {len(lines)} lines", head, rows)
