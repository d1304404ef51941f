"""Findings for the text on show, found in the pauses between keys."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from predictor.spelling.findings import Finding
from predictor.text.changes import changed_span
from predictor.text.tokens import fold
from predictor.ui.assistant import Assistant
from predictor.ui.chores import Chores

if TYPE_CHECKING:
    from predictor.prediction.engine import Engine
    from predictor.spelling.checker import Checker

_PAUSE, _LONGEST_WAIT = 0.25, 2.0
_MARGIN = 1500  # Characters of context around what is on show.
_UNFINISHED = re.compile(r"(?<![\w'’])[\w'’]{1,60}\Z")


class Underlines:
    def __init__(self, assistant: Assistant, clock: Callable[[], float]) -> None:
        self.findings: list[Finding] = []
        self._assistant, self._clock = assistant, clock
        self._chores = Chores(self._failed)
        self._checker: tuple[Engine, Checker] | None = None
        self._text, self._edited, self._started, self._busy = "", 0.0, 0.0, False
        self._typing_at = -1
        self._checked: object = None
        self._ignored: set[str] = set()

    def follow(self, text: str, cursor: int) -> None:
        """Keep the findings on their words. Call after every key."""
        if text != self._text:
            self.findings = _moved(self.findings, self._text, text)
            self._text, self._edited, self._typing_at = text, self._clock(), cursor
        elif cursor != self._typing_at:
            self._typing_at = -1

    def tick(self, start: int, end: int, name: str) -> bool:
        """Check from `start` to `end` if it is time. Returns whether findings have come in."""
        arrived, engine, now = self._chores.collect(), self._assistant.engine, self._clock()
        text, typing_at = self._text, self._typing_at
        wanted = text, start // 500, end // 500, typing_at, name, engine
        due = now >= min(self._edited + _PAUSE, self._started + _LONGEST_WAIT)
        if engine and due and not self._busy and wanted != self._checked:
            self._checked, self._started, self._busy = wanted, now, True
            self._chores.start(
                lambda: self._check(engine, text, (start, end), typing_at, name),
                lambda found: self._take(found, text),
            )
        return arrived

    def nearest(self, cursor: int) -> Finding | None:
        """The one at the cursor, or else the last before it, or else the first after."""
        before = [finding for finding in self.findings if finding.start <= cursor]
        return before[-1] if before else next(iter(self.findings), None)

    def is_confident(self, finding: Finding) -> bool:
        return self._checker is not None and self._checker[1].is_confident(finding)

    def ignore(self, word: str) -> None:
        self._ignored.add(fold(word))
        self.findings = [f for f in self.findings if fold(f.original) not in self._ignored]

    def add_to_words(self, word: str) -> None:
        if self._checker:
            self._checker[1].own_words.add([word])
        self.ignore(word)

    def finish(self) -> None:
        self._chores.finish()

    def close(self) -> None:
        self._chores.close()

    def _check(
        self, engine: "Engine", text: str, shown: tuple[int, int], typing_at: int, name: str
    ) -> list[Finding]:
        from predictor.spelling.checker import Checker

        if not self._checker or self._checker[0] is not engine:
            self._checker = engine, Checker(engine)
        start = max(shown[0] - _MARGIN, 0)
        start = (start and text.find(" ", start, shown[0]) + 1) or start
        end = min(shown[1] + _MARGIN, len(text))
        # Half a word is no error, and it is misleading as context for the word before it.
        half = _UNFINISHED.search(text, max(typing_at - 61, 0), max(typing_at, 0))
        if half and not text[typing_at:end].strip():
            end = max(half.start(), start)
        found = self._checker[1].findings_within(text, start, end, name)
        return [f for f in found if f.end != typing_at]

    def _take(self, found: list[Finding], text: str) -> None:
        kept = [finding for finding in found if fold(finding.original) not in self._ignored]
        self.findings, self._busy = _moved(kept, text, self._text), False

    def _failed(self, error: Exception) -> None:
        # It stays busy: the same fault would come with every key.
        self._assistant.notices.problem(f"Spelling is not being checked: {error}")


def _moved(findings: list[Finding], old: str, new: str) -> list[Finding]:
    start, old_end, new_end = changed_span(old, new)
    shift = new_end - old_end
    return [
        *(f for f in findings if f.end <= start and not new[f.end : f.end + 1].isalnum()),
        *(
            replace(f, start=f.start + shift, end=f.end + shift)
            for f in findings
            if f.start >= old_end and not new[: f.start + shift][-1:].isalnum()
        ),
    ]
