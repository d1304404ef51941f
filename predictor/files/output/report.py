"""Findings with their lines and columns, as text for people and for CI."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from predictor.files.packed_file import PackedFile
from predictor.files.text_file import TextFile
from predictor.text.display import printable
from predictor.text.findings import Finding, shown, summary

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


def as_text(place: Located, confident: bool, colour: bool) -> str:
    return (
        f"{position(place, colour)} {summary(place.finding, confident)}\n{excerpt(place, colour)}"
    )


def as_record(place: Located, confident: bool) -> dict[str, Any]:
    where = {"file": place.name, "line": place.line, "column": place.column}
    if place.part is not None:
        where |= {"part": place.part or "body", "context": place.context}
    fields = asdict(place.finding)
    del fields["applicability"]
    return where | fields | {"confident": confident}


def as_github(place: Located, confident: bool) -> str:
    """A GitHub Actions workflow command, which shows on the line in a pull request."""
    name = re.sub(
        r"[%:,\r\n]", lambda match: f"%{ord(match[0]):02X}", place.name.replace(os.sep, "/")
    )
    where, text = f"file={printable(name)}", summary(place.finding, confident)
    if place.part is None:
        where += _github_range(place)
    else:  # The file has no lines to show it on.
        text = printable(f'{place.paragraph}: {text} in "{place.context}"')
    return f"::{'error' if confident else 'warning'} {where}::{text.replace('%', '%25')}"


def _github_range(place: Located) -> str:
    start = f",line={place.line},col={place.column}"
    lines = _LINE_END.split(place.finding.original.rstrip())
    if len(lines) > 1:
        return f"{start},endLine={place.line + len(lines) - 1},endColumn={len(lines[-1])}"
    return f"{start},endColumn={place.column + len(lines[0]) - 1}"
