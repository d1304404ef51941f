"""Finding the paragraphs of plain text, among the listings and quoted output."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ..shared.lines import Line
from ..shared.patterns import regex
from ..shared.prose_or_code import TRANSCRIPT, prose_among

_MARGIN = regex(
    r"(?P<quotes>(?:[ \t]{0,3}>(?!>>(?: |$)) ?)*)(?P<indent>\s*)"
    r"(?P<marker>(?:[-*+•]|\d{1,3}[.)]|#{1,6})(?:[ \t]+(?:\[[ xX]\] )?|$))?"
)
_FENCE = regex(r"(`{3,}|~{3,5})(?![`~])[^`]*")
_RULE = regex(r"([-=~^*#+_\"])\1{2,}")
_DIFF_START = regex(r"diff -\S+ |@@ -\d[\d,]* \+\d|--- (?:a/|/dev/null)|\+\+\+ b/")
_DIFF_LINE = regex(r"$|[-+ @\\]|diff |index |(?:new|old|deleted) |rename |similarity ")
_ADMONITION = "note|warning|tip|hint|important|caution|attention|danger|todo|deprecated|version"
_DIRECTIVE = regex(rf"\.\. (?:(?P<admonition>{_ADMONITION})\w*::|[\w:-]+::|_.*:)")
_LINK_DEFINITION = regex(r"\[[^\]^]+\]: +\S+(?: +[\"'(].*)?$")
_ARMOUR = "-----BEGIN "
_LISTING_STARTS = ("```", "~~~", "diff -", "@@ -", "---", "+++", ".. ", "[")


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
        for is_prose, stretch in groupby(zip(verdicts, run, strict=True), key=itemgetter(0)):
            if is_prose:
                prose = [row for _, row in stretch]
                before = prose[-1]
                yield Paragraph(prose[0].start, before.end, len(before.text) == underline)


def _row(line: Line) -> Row:
    if not line.text or line.text[0].isalpha():  # Most lines have no margin.
        text = line.text.rstrip()
        return Row(line.start, line.start + len(text), text, 0, 0, "", line.text)
    margin = _MARGIN.match(line.text)
    assert margin
    quotes, indent, marker = margin.groups("")
    text = line.text[margin.end() :].rstrip()
    start = line.start + margin.end()
    width = len(indent.expandtabs())
    return Row(start, start + len(text), text, quotes.count(">"), width, marker, line.text)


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
        is_rule = row.text and _RULE.fullmatch(row.text)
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
    candidates = [number for number, row in enumerate(rows) if _may_start_listing(row.text)]
    last_fences = {rows[n].text: n for n in candidates if _FENCE.fullmatch(rows[n].text)}
    listings: set[int] = set()
    done = 0
    for number in candidates:
        if number >= done:
            listing = _listing_at(rows, number, last_fences)
            listings.update(listing)
            done = listing.stop
    return listings


def _may_start_listing(text: str) -> bool:
    """A quick test, which passes every line at which `_listing_at` can find one."""
    if not text:
        return False
    return text.startswith(_LISTING_STARTS) or text.endswith("::") or bool(TRANSCRIPT.match(text))


def _listing_at(rows: Sequence[Row], first: int, last_fences: dict[str, int]) -> range:
    """The lines of the listing that this line starts or introduces, if any."""
    row = rows[first]
    if fence := _FENCE.fullmatch(row.text):
        is_closed = last_fences.get(fence[1], 0) > first
        if not is_closed or _is_underline(rows, first):
            return range(first, first + 1)
        closing = _next_row(rows, first, lambda later: later.text == fence[1])
        return range(first, closing + 1)
    if TRANSCRIPT.match(row.text):
        return range(first, _next_row(rows, first, lambda later: not later.whole.strip(" \t>")))
    if _DIFF_START.match(row.whole):
        return range(first, _next_row(rows, first, lambda later: not _DIFF_LINE.match(later.whole)))
    if row.text.startswith(_ARMOUR) and "SIGNED MESSAGE" not in row.text:
        closing = _next_row(rows, first, lambda later: later.text.startswith("-----END "))
        return range(first, closing + 1)
    if directive := _DIRECTIVE.match(row.text):
        return range(0) if directive["admonition"] else range(first, _end_of_indented(rows, first))
    if row.text.endswith("::"):
        return range(first + 1, _end_of_indented(rows, first))
    if _LINK_DEFINITION.match(row.text):
        return range(first, first + 1)
    return range(0)


def _next_row(rows: Sequence[Row], first: int, is_wanted: Callable[[Row], bool]) -> int:
    """The number of the first wanted row after this one, or else the number of rows."""
    for number in range(first + 1, len(rows)):
        if is_wanted(rows[number]):
            return number
    return len(rows)


def _is_underline(rows: Sequence[Row], number: int) -> bool:
    """Whether a fence is rather a row of tildes, as long as the title above it."""
    fence = rows[number].text
    return fence[0] == "~" and number > 0 and len(rows[number - 1].text) == len(fence)


def _end_of_indented(rows: Sequence[Row], first: int) -> int:
    indent = rows[first].indent + len(rows[first].marker)
    return _next_row(rows, first, lambda later: bool(later.text) and later.indent <= indent)
