"""Checking the part of a file that an editor shows, as `predictor check` would check it."""

from dataclasses import replace

from predictor.checking.proofreader import Proofreader
from predictor.prose.reading import format_of, read_prose
from predictor.text.findings import Finding

# A longer text is not read whole at every pause, but only so far on each side of the part.
_READ_WHOLE, _REACH = 200_000, 30_000


def check_part(
    proofreader: Proofreader, text: str, start: int, end: int, name: str
) -> list[Finding]:
    """The new findings from `start` to `end`. The rest tells prose from markup, and the terms."""
    if proofreader.excludes(name):
        return []
    format = proofreader.chosen_format(name)
    if name and format is None:
        format = format_of(text, name)
    first, last = _surroundings(text, start, end)
    prose = read_prose(text[first:last], name, format)
    found = proofreader.findings(prose, name, prose.within(start - first, end - first))
    placed = [replace(f, start=f.start + first, end=f.end + first) for f in found]
    return proofreader.new(placed, text, name)


def _surroundings(text: str, start: int, end: int) -> tuple[int, int]:
    if len(text) <= _READ_WHOLE:
        return 0, len(text)
    paragraph = text.rfind("\n\n", 0, max(start - _REACH, 0)) + 1
    return max(paragraph, start - 2 * _REACH), end + _REACH
