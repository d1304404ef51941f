"""Findings with their lines and columns, and what the reports of them share."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from predictor.files.packed_file import PackedFile
from predictor.files.text_file import TextFile
from predictor.text.display import printable
from predictor.text.findings import Finding, is_confident, shown, summary

_LINE_END = re.compile(r"\r\n?|\n")
_MARGIN = 50  # Characters shown on each side, however long the line.


@dataclass(frozen=True)
class Located:
    """Lines and columns count characters from 1. In a packed file, a line is a paragraph."""

    name: str
    line: int
    column: int
    before: str
    after: str
    finding: Finding
    part: str | None = None  # Only in a packed file, where it is empty for the body.

    @property
    def paragraph(self) -> str:
        return f"paragraph {self.line} ({self.part})" if self.part else f"paragraph {self.line}"

    @property
    def context(self) -> str:
        return f"{self.before}{self.finding.original}{self.after}".strip()

    def after_text(self, text: str) -> tuple[int, int]:
        """The line and column that follow `text`, if it starts at this place."""
        *earlier, last = _LINE_END.split(text)
        return self.line + len(earlier), len(last) + (1 if earlier else self.column)


@dataclass(frozen=True)
class Result:
    """A finding as `check` reports it. `threshold` is the confidence that a change needs."""

    place: Located
    threshold: float

    @property
    def confident(self) -> bool:
        """Whether `correct` would make its fix."""
        return is_confident(self.place.finding, self.threshold)

    @property
    def sure(self) -> bool:
        """Whether it is confident, or would be if its fix were not to be made by hand."""
        finding = self.place.finding
        if finding.applicability == "manual":
            return bool(finding.choices) and finding.confidence >= self.threshold
        return self.confident

    @property
    def summary(self) -> str:
        return summary(self.place.finding, self.confident)

    @property
    def description(self) -> str:
        """The summary, with its place if the file has no lines to show it on."""
        if self.place.part is None:
            return self.summary
        return printable(f'{self.place.paragraph}: {self.summary} in "{self.place.context}"')


def locate(name: str, text: str, findings: Iterable[Finding]) -> Iterator[Located]:
    line, line_start, done = 1, 0, 0
    for finding in findings:
        for match in _LINE_END.finditer(text, done, finding.start):
            line, line_start = line + 1, match.end()
        done = finding.start
        before = text[max(line_start, done - _MARGIN) : done]
        after = _LINE_END.split(text[finding.end : finding.end + _MARGIN + 1])[0]
        before = "…" + before[1:] if done - line_start > _MARGIN else before
        after = after[: _MARGIN - 1] + "…" if len(after) > _MARGIN else after
        yield Located(name, line, done - line_start + 1, before, after, finding)


def locate_in(file: TextFile, findings: Iterable[Finding]) -> Iterator[Located]:
    for place in locate(file.name, file.text, findings):
        if isinstance(file, PackedFile):
            yield replace(place, part=file.package.part_at(place.finding.start))
        else:
            yield place


def wants_colour() -> bool:
    return (
        sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    )


def excerpt(place: Located, colour: bool) -> str:
    before, after = printable(place.before.lstrip()), printable(place.after)
    word = shown(place.finding.original)
    if place.finding.original.endswith(" "):  # A doubled word's space goes with it.
        after = f" {after}"
    marks = " " * _width(before) + "^" * max(_width(word), 1)
    if colour:
        word, marks = (f"\x1b[1;31m{part}\x1b[0m" for part in (word, marks))
    return f"    {before}{word}{after}\n    {marks}"


def _width(text: str) -> int:
    """In a terminal's columns. Importing a library for this takes longer than checking a page."""
    width = 0
    for character in text:
        if unicodedata.east_asian_width(character) in ("W", "F"):
            width += 2
        elif unicodedata.category(character) not in ("Mn", "Me", "Cf"):
            width += 1
    return width


def position(place: Located, colour: bool) -> str:
    where = f"{place.line}:{place.column}" if place.part is None else f" {place.paragraph}"
    text = printable(f"{place.name}:{where}:")
    return f"\x1b[1m{text}\x1b[0m" if colour else text
