"""Tables whose cells are told by the columns that they stand in."""

from collections.abc import Iterator
from itertools import pairwise

from .patterns import regex

_MARGIN = r"^[ \t>]*+"
_RULE_FOR_EACH_COLUMN = r"(?=[-= \t]*?[-=]{2})[-=]++(?>(?:[ \t]++[-=]++)+)"  # As in Pandoc.
_GRID_BORDER = r"\+[-=:]{2}[-=:+ ]*+"
_COLUMN_RULE = regex(rf"(?m){_MARGIN}(?:{_RULE_FOR_EACH_COLUMN}|{_GRID_BORDER})[ \t\r]*+$")
_ANY_RULE = regex(rf"(?m){_MARGIN}[-=]{{2}}[-= \t\r]*+$")
_LAST_RULE = regex(rf"{_ANY_RULE.pattern}(?!\n[ \t>]*+[^\s>])")
_BLANK_LINE = regex(rf"(?m){_MARGIN}\r?$")
# Two spaces after a stop are only a typist's.
_GAP = regex(r"  (?<=\S  )(?:(?<![.!?:]  )|(?= )) *+(?=\S)")
_BAR = regex(r"[│┃║|]")  # The side of a box, or of a cell.


def ruled_tables(text: str) -> list[range]:
    """Where the tables are that have their columns ruled, in order."""
    if "--" not in text and "==" not in text:
        return []
    return list(_ruled_tables(text))


def _ruled_tables(text: str) -> Iterator[range]:
    done = 0
    has_later_rule = True
    while rule := _COLUMN_RULE.search(text, done):
        blanks = _BLANK_LINE.finditer(text, done, max(rule.start() - 1, done))
        start = max((blank.end() + 1 for blank in blanks), default=done)
        start = min(start, rule.start())
        blank = _BLANK_LINE.search(text, rule.end())
        end = blank.start() if blank else len(text)
        # Under a top border, blank lines may part the rows, which run on to the bottom border.
        has_rows = end > rule.end() + 1
        if has_rows and has_later_rule and _ANY_RULE.match(text, start):
            bottom = _LAST_RULE.search(text, rule.end())
            has_later_rule = bottom is not None
            end = bottom.end() if bottom else end
        yield range(start, end)
        done = end


def aligned_columns(text: str) -> list[int]:
    """Each column at which text starts after a gap, or a bar stands, on two lines running."""
    if not (_GAP.search(text) or _BAR.search(text)):
        return []
    starts = (_cell_starts(line) for line in text.splitlines())
    return [column for above, below in pairwise(starts) for column in sorted(above & below)]


def _cell_starts(line: str) -> set[int]:
    after_gaps = {gap.end() for gap in _GAP.finditer(line)}
    return after_gaps | {bar.start() for bar in _BAR.finditer(line)}
