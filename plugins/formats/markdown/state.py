"""The state of Markdown's block parser, and the leaves that its rules find."""

import re
from bisect import bisect_left
from collections import Counter
from enum import Enum, auto
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock

from .directives import container_ends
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


class State(StateBlock):
    """markdown-it's state, with what our rules know of the whole text and what they have found."""

    def __init__(self, text: str, parser: MarkdownIt, markup: Markup, is_mdx: bool) -> None:
        super().__init__(text, parser, {}, [])
        self.markup = markup
        self.is_mdx = is_mdx
        self.container_ends = container_ends(text)
        self.leaves: list[Leaf] = []
        self.tag_line = -2  # The last line that had only a tag of HTML or JSX on it.
        self.element_end = 0  # Where the outermost element that is open ends.
        self.lazy_looks = Counter[tuple[int, int]]()  # By line and level of nesting.

    def extent(self, line: int) -> tuple[int, int]:
        """The start and end of a line, without its margin."""
        return self.bMarks[line] + self.tShift[line], self.eMarks[line]

    def first_character(self, line: int) -> str:
        """The first after a line's margin, or nothing at the end of the text."""
        start = self.bMarks[line] + self.tShift[line]
        return self.src[start : start + 1]

    def match_line(self, pattern: re.Pattern[str], line: int) -> re.Match[str] | None:
        start, end = self.extent(line)
        return pattern.match(self.src, start, end)

    def line_at(self, place: int) -> int:
        return bisect_left(self.eMarks, place)

    def add_leaf(self, kind: Kind, first: int, end: int) -> None:
        if lines := [self.extent(line) for line in range(first, end)]:
            self.leaves.append(Leaf(kind, lines))

    def add_paragraph(self, part: tuple[int, int] | None) -> None:
        """Add part of a line, such as a title, as a paragraph."""
        if part:
            self.leaves.append(Leaf(Kind.PARAGRAPH, [part]))

    def parse_nested(self, first: int, end: int, indent: int) -> None:
        """Parse the lines from `first` that are indented so far, as the content of a container."""
        outer = self.blkIndent, self.lineMax
        self.blkIndent, self.lineMax, self.line = indent, end, first
        self.level += 1
        self.md.block.tokenize(self, first, end)
        self.level -= 1
        self.blkIndent, self.lineMax = outer
