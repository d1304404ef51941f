"""Checking the part of a file that an editor shows, as `predictor check` would check it."""

from dataclasses import replace

from predictor.files.project import absolute
from predictor.files.proofreader import Proofreader
from predictor.prose.reading import format_of, read_prose
from predictor.spelling.findings import Finding

# A longer text is not read whole at every pause, but only so far on each side of the part.
_READ_WHOLE, _REACH = 200_000, 30_000


def check_part(
    proofreader: Proofreader, text: str, start: int, end: int, name: str
) -> list[Finding]:
    """The new findings from `start` to `end`. The rest tells prose from markup, and the terms."""
    projects, checker = proofreader.projects, proofreader.checker
    if name and projects.excludes(absolute(name)):
        return []
    project = projects.of_file(name)
    format = (project.format_for(absolute(name)) or format_of(text, name)) if name else None
    first, last = _surroundings(text, start, end)
    prose = read_prose(text[first:last], name, format)
    terms = checker.new_terms()
    terms.add(prose)
    shown = prose.within(start - first, end - first)
    found = checker.findings(shown, name, settings=project.settings, terms=terms)
    placed = [replace(f, start=f.start + first, end=f.end + first) for f in found]
    return proofreader.new(placed, text, name) if name else placed


def _surroundings(text: str, start: int, end: int) -> tuple[int, int]:
    if len(text) <= _READ_WHOLE:
        return 0, len(text)
    paragraph = text.rfind("\n\n", 0, max(start - _REACH, 0)) + 1
    return max(paragraph, start - 2 * _REACH), end + _REACH
