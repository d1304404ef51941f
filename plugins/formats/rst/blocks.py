"""docutils' block parser, made to report where things are instead of building a tree.

It parses one level at a time, and hands back each nested body with its place in the source.
No directive or role is ever looked up or run, so nothing is included and no registry changes.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import takewhile
from typing import TYPE_CHECKING, Any

from docutils import frontend, nodes, utils
from docutils.parsers.rst import Parser, states
from docutils.statemachine import StringList

from ..shared.lines import Line, indent_of, part_of, stripped
from ..shared.patterns import regex
from .directives import PROSE_FIELDS, Nested, Paragraph, Part, Title, directive_parts

if TYPE_CHECKING:  # The published stubs leave out most of the states' methods.
    BodyState: Any
    TextState: Any
    LineState: Any
else:
    BodyState, TextState, LineState = states.Body, states.Text, states.Line

_SILENT = 5  # Above docutils' highest level of message.
_LINES_AHEAD = 10  # For docutils to quote in a message.
_DIRECTIVE = regex(r"\.\. +([\w.+-]+(?::[\w.+-]+)*) ?::(?: +|$)")
_FOOTNOTE = regex(r"\.\. +\[(?:\d+|#[\w.+:-]*|\*)\](?: +|$)")
_GRID_TOP = regex(r"\+-[-+]+-\+")
_TABLE_BORDER = regex(r"[ |+=-]*")
# Where the blank line after such a term is missing, the code under it parses as a definition.
_INTRODUCES_CODE = regex(r"::$|^(?:Examples?|Usage):$")


@cache
def _settings() -> Any:
    settings = frontend.get_default_settings(Parser)
    settings.report_level = settings.halt_level = _SILENT
    settings.file_insertion_enabled = settings.raw_enabled = False
    return settings


class BlockParser:
    def __init__(self) -> None:
        self._document = utils.new_document("", _settings())
        self._machine: Any = states.RSTStateMachine([Body, Text, _Overline], "Body")

    def parse(self, lines: Sequence[Line]) -> list[Part]:
        """The paragraphs, titles and nested bodies at the top level of `lines`."""
        if not any(line.text for line in lines):
            return []
        level = _Level(lines)
        texts = _Texts([line.text for line in lines], source="")
        self._machine.run(texts, self._document, inliner=level)
        self._document.clear()
        return level.parts


class _Texts(StringList):
    """The texts of a level's lines.

    At the start of each list, docutils copies all the lines that are left for `nested_list_parse`.
    Here that reads none of them, and each item is a list, so the copies would take quadratic time.
    """

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice) and index.start and index.stop is None and self.parent is None:
            index = slice(index.start, index.start + _LINES_AHEAD)
        return super().__getitem__(index)

    def get_text_block(self, start: int, flush_left: bool = False) -> Any:
        """A grid table ends with its left edge, but docutils would copy all up to a blank line."""
        if not _GRID_TOP.fullmatch(self.data[start]):
            return super().get_text_block(start, flush_left)
        end = start
        while end < len(self.data) and self.data[end].startswith(("+", "|")):
            end += 1
        return self[start:end]


class _Level:
    """The lines being parsed, and the parts found. The states reach it as their inline parser."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self.lines = lines
        self.parts: list[Part] = []

    def init_customizations(self, settings: object) -> None:
        pass

    def parse(self, *arguments: object) -> tuple[list[nodes.Node], list[nodes.Node]]:
        return [], []

    def located(self, block: Any) -> list[Line]:
        """The lines of a block, each of which is the end of a line of the source."""
        found = []
        for _, number, text in block.xitems():
            line = self.lines[number]
            if not line.text.endswith(text):
                return []
            found.append(part_of(line, len(line.text) - len(text)))
        return found

    def cells(self, rows: Sequence[Any]) -> Iterator[Nested]:
        """A table's cells. On each line they are in order, with only borders between them."""
        pieces = defaultdict[int, list[tuple[int, int, str]]](list)
        for row_number, row in enumerate(rows):
            for column, cell in enumerate(row):
                for _, number, text in cell[3].xitems() if cell else ():
                    pieces[number].append((column, row_number, text))
        cells = defaultdict[tuple[int, int], list[Line]](list)
        for number in sorted(pieces):
            line = self.lines[number]
            position = 0
            for column, row_number, text in sorted(pieces[number]):
                words = text.lstrip()
                start = line.text.find(words, position)
                margin = len(text) - len(words)
                if start < margin or not _TABLE_BORDER.fullmatch(line.text, position, start):
                    return
                position = start + len(words)
                cells[row_number, column].append(part_of(line, start - margin, position))
        for lines in cells.values():
            yield Nested(lines, in_table=True)


class _Reporting:
    """What the states have in common. The methods override those of `states.RSTState`."""

    inliner: _Level
    state_machine: Any

    def nested_parse(self, block: Any, input_offset: int, node: Any, **options: Any) -> Any:
        if options.get("state_machine_kwargs"):  # A quoted literal block, whose end is unknown.
            block = self._rest_of_paragraph()
            return super().nested_parse(block, input_offset, node, **options)  # type: ignore[misc]
        self.inliner.parts.append(Nested(self.inliner.located(block)))
        return input_offset + len(block)

    def _rest_of_paragraph(self) -> Any:
        """The lines from the current one, up to and with the blank one after the next text."""
        lines = self.inliner.lines
        start = end = self.state_machine.line_offset
        while end < len(lines) and not lines[end].text:
            end += 1
        while end < len(lines) and lines[end].text:
            end += 1
        return self.state_machine.input_lines[start : end + 1]

    def nested_list_parse(self, block: Any, input_offset: int, **options: Any) -> tuple[int, bool]:
        """End each list after one item: the next starts a new list, with no new state machine."""
        return input_offset - 1, True

    def paragraph(self, texts: Sequence[str], lineno: int) -> tuple[list[nodes.Node], bool]:
        lines = self.inliner.lines[lineno - 1 : lineno - 1 + len(texts)]
        if [line.text for line in lines] == list(texts):
            # doctest runs an example even where docutils takes it for more of the paragraph.
            prose = takewhile(lambda line: not line.text.startswith(">>>"), lines)
            self.inliner.parts.append(Paragraph(list(prose)))
        return [], texts[-1].endswith("::")

    def section(self, title: str, source: str, style: Any, lineno: int, messages: Any) -> None:
        line = self.inliner.lines[lineno - 1]
        if line.text.strip() == title.strip():
            underline = source.rpartition("\n")[2]
            self.inliner.parts.append(Title(stripped(line), len(underline) - indent_of(line)))


# docutils knows each state by the name of its class.
class Body(_Reporting, BodyState):  # type: ignore[misc]
    def _rest_of_block(self, start: int, **options: bool) -> tuple[list[Line], bool]:
        block, _, _, blank_finish = self.state_machine.get_first_known_indented(start, **options)
        return self.inliner.located(block), blank_finish

    def explicit_construct(self, match: re.Match[str]) -> Any:
        if directive := _DIRECTIVE.match(match.string):
            lines, _ = self._rest_of_block(directive.end(), strip_top=False)
            self.inliner.parts += directive_parts(directive[1], lines)
        elif footnote := _FOOTNOTE.match(match.string):
            lines, _ = self._rest_of_block(footnote.end())
            self.inliner.parts.append(Nested(lines))
        else:  # Targets, citations and substitutions are passed over as comments are.
            return self.comment(match)
        return [], True

    def field(self, match: re.Match[str]) -> tuple[nodes.Node, bool]:
        lines, blank_finish = self._rest_of_block(match.end())
        name = self.parse_field_marker(match).partition(" ")[0]
        if name.lower() in PROSE_FIELDS:
            self.inliner.parts.append(Nested(lines))
        return nodes.field(), blank_finish

    def line_block(self, match: re.Match[str], context: Any, next_state: str) -> Any:
        lines, _ = self._rest_of_block(match.end(), until_blank=True)
        self.inliner.parts.append(Paragraph(lines))
        return [], next_state, []

    def block_quote(self, indented: Any, line_offset: int) -> list[nodes.Node]:
        """Give docutils one quotation at a time: at each attribution, it copies all the rest."""
        start = 0
        for end in [*self._attribution_ends(indented), len(indented)]:
            super().block_quote(indented[start:end], line_offset + start)
            start = end
        return []

    def _attribution_ends(self, indented: Any) -> Iterator[int]:
        has_quotation = False
        end = 0
        for number, text in enumerate(indented.data):
            if number < end or not text:
                continue
            is_set_off = has_quotation and not indented[number - 1]
            has_quotation = True
            if is_set_off and self.attribution_pattern.match(text):
                end = self.check_attribution(indented, number)[0] or 0
                if end:
                    has_quotation = False
                    yield end

    def parse_attribution(self, indented: Any, line_offset: int) -> Any:
        self.inliner.parts.append(Paragraph(self.inliner.located(indented)))
        return nodes.attribution(), []

    def build_table(self, tabledata: Any, tableline: int, **options: Any) -> nodes.Node:
        _, head_rows, body_rows = tabledata
        self.inliner.parts += self.inliner.cells([*head_rows, *body_rows])
        return nodes.table()


class Text(_Reporting, TextState):  # type: ignore[misc]
    def definition_list_item(self, termline: Sequence[str]) -> tuple[nodes.Node, bool]:
        line = self.inliner.lines[self.state_machine.line_offset - 1]
        block, _, _, blank_finish = self.state_machine.get_indented()
        term, has_classifier, _ = line.text.partition(" : ")
        # A term of one word, or one with a type, is mostly the name of something in the code.
        if line.text == termline[0] and " " in term and not has_classifier:
            self.inliner.parts.append(Paragraph([line]))
        if not _INTRODUCES_CODE.search(termline[0]):
            self.inliner.parts.append(Nested(self.inliner.located(block)))
        return nodes.definition_list_item(), blank_finish


_Overline = type("Line", (_Reporting, LineState), {})
