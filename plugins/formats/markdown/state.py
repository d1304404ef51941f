"""What the block rules for Markdown share: the lines of the parser's state, and what they note."""

import re
from bisect import bisect_left
from enum import Enum, auto
from typing import NamedTuple

from markdown_it.rules_block import StateBlock

from .markup import Markup


class Kind(Enum):
    PARAGRAPH = auto()
    HEADING = auto()
    ROW = auto()
    TAGS = auto()
    RST = auto()


class Leaf(NamedTuple):
    """A block that holds no others: the start and end of each line, without its margin."""

    kind: Kind
    lines: list[tuple[int, int]]


class Document:
    """What the rules know of the whole text, and the leaves that they have found."""

    def __init__(self, markup: Markup, container_ends: dict[int, int], is_mdx: bool) -> None:
        self.markup = markup
        self.container_ends = container_ends
        self.is_mdx = is_mdx
        self.leaves: list[Leaf] = []
        self.tag_line = -2  # The last line that had only a tag of HTML or JSX on it.
        self.element_end = 0  # Where the outermost element that is open ends.


def document_of(state: StateBlock) -> Document:
    document: Document = state.env["document"]
    return document


def extent(state: StateBlock, line: int) -> tuple[int, int]:
    """The start and end of a line, without its margin."""
    return state.bMarks[line] + state.tShift[line], state.eMarks[line]


def first_character(state: StateBlock, line: int) -> str:
    """The first after a line's margin, or nothing at the end of the text."""
    start = state.bMarks[line] + state.tShift[line]
    return state.src[start : start + 1]


def match_line(pattern: re.Pattern[str], state: StateBlock, line: int) -> re.Match[str] | None:
    start, end = extent(state, line)
    return pattern.match(state.src, start, end)


def line_at(state: StateBlock, place: int) -> int:
    return bisect_left(state.eMarks, place)


def note(state: StateBlock, kind: Kind, first: int, end: int) -> None:
    lines = [extent(state, line) for line in range(first, end)]
    if lines:
        document_of(state).leaves.append(Leaf(kind, lines))


def note_line(state: StateBlock, part: tuple[int, int] | None) -> None:
    """Note part of a line, such as a title, as a paragraph."""
    if part:
        document_of(state).leaves.append(Leaf(Kind.PARAGRAPH, [part]))


def parse_nested(state: StateBlock, first: int, end: int, indent: int) -> None:
    """Parse the lines from `first` that are indented so far, as the content of a container."""
    outer = state.blkIndent, state.lineMax
    state.blkIndent, state.lineMax, state.line = indent, end, first
    state.level += 1
    state.md.block.tokenize(state, first, end)
    state.level -= 1
    state.blkIndent, state.lineMax = outer
