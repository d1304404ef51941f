"""The block rule for paragraphs and underlined headings.

markdown-it's own two rules each try every other rule on every line. Most lines start with a letter,
and need none tried.
"""

from ..shared.patterns import regex
from .state import Kind, State

_UNDERLINE = regex(r"(?:-++|=++)[ \t]*+$")
# How any block but a paragraph, a table or indented code can start.
_BLOCK_START = regex(r"[-+*_#>:/!?=\[$\\%(<{0-9]|```|~~~|import|export")
_DELIMITER_ROW_STARTS = ("|", "-", ":")
_CODE_INDENT = 4


def plain_paragraph(state: State, line: int, end: int, silent: bool) -> bool:
    """A short cut past the other rules, for a line that can only start a paragraph."""
    if state.is_code_block(line) or _may_start_block(state, line):
        return False
    return paragraph(state, line, end, silent)


def paragraph(state: State, first: int, end: int, silent: bool) -> bool:
    """The lines up to a blank one or another block. An underline makes them a heading."""
    line = first + 1
    while line < state.lineMax and not state.isEmpty(line):
        indent = state.sCount[line] - state.blkIndent
        # The rule for quotations marks its lazy continuation lines with a negative count.
        continues = indent >= _CODE_INDENT or state.sCount[line] < 0
        if not continues and _may_start_block(state, line):
            if line < end and indent >= 0 and state.match_line(_UNDERLINE, line):
                state.add_leaf(Kind.HEADING, first, line)
                state.line = line + 1
                return True
            if _interrupts(state, line):
                break
        line += 1
    state.add_leaf(Kind.PARAGRAPH, first, line)
    state.line = line
    return True


def _may_start_block(state: State, line: int) -> bool:
    if state.match_line(_BLOCK_START, line):
        return True
    return state.first_character(line + 1) in _DELIMITER_ROW_STARTS


def _interrupts(state: State, line: int) -> bool:
    """Whether a block starts here that needs no blank line between it and a paragraph."""
    outer = state.parentType
    state.parentType = "paragraph"
    rules = state.md.block.ruler.getRules("paragraph")
    interrupts = any(rule(state, line, state.lineMax, True) for rule in rules)
    state.parentType = outer
    return interrupts
