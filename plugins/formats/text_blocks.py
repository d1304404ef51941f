"""Finding the paragraphs of plain text, among the listings and quoted output."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .lines import Line
from .text_lines import TRANSCRIPT, prose_among

_MARGIN = re.compile(
    r"(?P<quotes>(?:[ \t]{0,3}>(?!>>(?: |$)) ?)*)(?P<indent>\s*)"
    r"(?P<marker>(?:[-*+•]|\d{1,3}[.)]|#{1,6})(?:[ \t]+(?:\[[ xX]\] )?|$))?"
)
_FENCE = re.compile(r"(`{3,}|~{3,5})(?![`~])[^`]*")
_RULE = re.compile(r"([-=~^*#+_\"])\1{2,}")
_DIFF_START = re.compile(r"diff -\S+ |@@ -\d[\d,]* \+\d|--- (?:a/|/dev/null)|\+\+\+ b/")
_DIFF_LINE = re.compile(r"$|[-+ @\\]|diff |index |(?:new|old|deleted) |rename |similarity ")
_ADMONITION = "note|warning|tip|hint|important|caution|attention|danger|todo|deprecated|version"
_DIRECTIVE = re.compile(rf"\.\. (?:(?P<admonition>{_ADMONITION})\w*::|[\w:-]+::|_.*:)")
_LINK_DEFINITION = re.compile(r"\[[^\]^]+\]: +\S+(?: +[\"'(].*)?$")
_ARMOUR = "-----BEGIN "


class Row(NamedTuple):
    """A line's `text` without its margin, from `start` to `end`."""

    start: int
    end: int
    text: str
    depth: int  # Of quoting.
    indent: int
    marker: str  # Of a list item or a heading.
    whole: str


class Paragraph(NamedTuple):
    start: int
    end: int
    underlined: bool  # By a rule of just its length.


def paragraphs(lines: Sequence[Line]) -> Iterator[Paragraph]:
    """The runs of lines that are prose."""
    rows = [_row(line) for line in lines]
    before = None  # The last line of prose.
    for run, underline in _runs(rows, _listings(rows)):
        verdicts = prose_among([row.text for row in run], set_off=_is_set_off(run[0], before))
        for is_prose, pairs in groupby(zip(verdicts, run, strict=True), key=lambda pair: pair[0]):
            if is_prose:
                prose = [row for _, row in pairs]
                before = prose[-1]
                yield Paragraph(prose[0].start, before.end, len(before.text) == underline)


def _row(line: Line) -> Row:
    margin = _MARGIN.match(line.text)
    assert margin
    text = line.text[margin.end() :].rstrip()
    start = line.start + margin.end()
    depth = margin["quotes"].count(">")
    indent = len(margin["indent"].expandtabs())
    return Row(start, start + len(text), text, depth, indent, margin["marker"] or "", line.text)


def _is_set_off(first: Row, before: Row | None) -> bool:
    """Whether a run is indented as an example is, under the line that introduces it."""
    if before is None or first.marker:
        return False
    step = first.indent - before.indent - len(before.marker)
    return step >= 4 or (step > 0 and before.text.endswith(":"))


def _runs(rows: Sequence[Row], listings: set[int]) -> Iterator[tuple[list[Row], int]]:
    """Lines that may be one paragraph, each run with the length of the rule under it, or 0."""
    run: list[Row] = []
    for number, row in enumerate(rows):
        is_rule = _RULE.fullmatch(row.text)
        is_gap = not row.text or is_rule or number in listings
        if run and (is_gap or _starts_anew(row, run[-1])):
            yield run, len(row.text) if is_rule else 0
            run = []
        if not is_gap:
            run.append(row)
    if run:
        yield run, 0


def _starts_anew(row: Row, previous: Row) -> bool:
    if row.marker or row.depth > previous.depth or previous.marker.startswith("#"):
        return True
    introduced = previous.text.endswith(":")
    return introduced and row.indent > previous.indent + len(previous.marker)


def _listings(rows: Sequence[Row]) -> set[int]:
    """The numbers of the lines in fences, transcripts, diffs and literal blocks."""
    last_fences = {row.text: n for n, row in enumerate(rows) if _FENCE.fullmatch(row.text)}
    listings: set[int] = set()
    number = 0
    while number < len(rows):
        listing = _listing_at(rows, number, last_fences)
        listings.update(listing)
        number = max(listing.stop, number + 1)
    return listings


def _listing_at(rows: Sequence[Row], first: int, last_fences: dict[str, int]) -> range:
    """The lines of the listing that this line starts or introduces, if any."""
    row, end = rows[first], first + 1
    if not row.text:
        return range(0)
    if fence := _FENCE.fullmatch(row.text):
        underlines = fence[0][0] == "~" and first > 0 and len(rows[first - 1].text) == len(fence[0])
        if not underlines and last_fences.get(fence[1], 0) > first:
            while rows[end].text != fence[1]:
                end += 1
            end += 1
    elif TRANSCRIPT.match(row.text):
        while end < len(rows) and rows[end].whole.strip(" \t>"):
            end += 1
    elif _DIFF_START.match(row.whole):
        while end < len(rows) and _DIFF_LINE.match(rows[end].whole):
            end += 1
    elif row.text.startswith(_ARMOUR) and "SIGNED MESSAGE" not in row.text:
        while end < len(rows) and not rows[end - 1].text.startswith("-----END "):
            end += 1
    elif directive := _DIRECTIVE.match(row.text):
        if directive["admonition"]:
            return range(0)
        end = _end_of_indented(rows, first)
    elif row.text.endswith("::"):
        return range(end, _end_of_indented(rows, first))
    elif not _LINK_DEFINITION.match(row.text):
        return range(0)
    return range(first, end)


def _end_of_indented(rows: Sequence[Row], first: int) -> int:
    indent = rows[first].indent + len(rows[first].marker)
    end = first + 1
    while end < len(rows) and (not rows[end].text or rows[end].indent > indent):
        end += 1
    return end
