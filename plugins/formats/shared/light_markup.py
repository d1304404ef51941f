"""Inline markup that is read by a table of rules: reStructuredText's, AsciiDoc's and Org's."""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from itertools import accumulate
from string import ascii_letters
from typing import NamedTuple

from predictor import PredictorError
from predictor.hooks import OBJECT, Block, Span

from .lines import Line
from .targets import is_target, label_key

MAX_DEPTH = 60
URL = r"(?:[a-zA-Z][a-zA-Z0-9+]{1,15}://|mailto:|www\.)[^\s<>\[\]]*[^\s<>\[\].,;:!?)*]"
# No markup starts at a space or a plain word, and only AsciiDoc's footnotes start inside a word.
# Saying so first makes the search much faster.
_POSSIBLE_START = r"(?:(?<![a-zA-Z0-9])|(?![a-zA-Z0-9])|(?=footnote:))(?![a-zA-Z]*+[\s,])"


class Kind(Enum):
    """How a piece of inline markup reads. Its text is its pattern's only group."""

    OBJECT = auto()
    NOTHING = auto()
    PROSE = auto()  # As its text.
    QUOTED = auto()  # As its text, in quotation marks.
    LINK = auto()  # As its text, which is a label if the file refers to it.
    LABEL = auto()  # As its text, which must not change.
    ASIDE = auto()  # As nothing, while its text is a block of its own.
    ENTITY = auto()  # As the character that it names in HTML.


_LINKS = (Kind.PROSE, Kind.LINK)


class Rule(NamedTuple):
    pattern: str
    reading: Kind | str


class Inline:
    """Reads the inline markup of a format. Of the rules that match at a place, the first wins."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._pattern = re.compile(
            _POSSIBLE_START
            + "(?:"
            + "|".join(f"(?P<rule{number}>{rule.pattern})" for number, rule in enumerate(rules))
            + ")"
        )
        self._readings = {f"rule{number}": rule.reading for number, rule in enumerate(rules)}

    def blocks(
        self, lines: Sequence[Line], labels: Collection[str] = (), fixed_width: bool = False
    ) -> Iterator[Block]:
        """The paragraph that `lines` make, and its footnotes. `labels` holds `label_key`s."""
        text = "\n".join(line.text for line in lines)
        offsets = [0, *accumulate(len(line.text) + 1 for line in lines)]
        asides: list[list[Span]] = []
        paragraph = list(self._spans(text, 0, labels, asides, depth=0))
        for spans in [paragraph, *asides]:
            whole_words = without_fragments(text, spans)
            placed = [piece for span in whole_words for piece in _placed(span, lines, offsets)]
            if placed:
                yield Block(placed, fixed_width)

    def heading(
        self, line: Line, labels: Collection[str], fixed_width: bool = False, name: str = ""
    ) -> Iterator[Block]:
        """A heading, which is never changed if the file refers to it by its words or its `name`."""
        for block in self.blocks([line], labels, fixed_width):
            spans = [_unchangeable(span, line.text, line.start) for span in block.spans]
            shown = "".join(span.text or "" for span in spans)
            is_linked_to = any(is_target(title, labels) for title in (line.text, shown, name))
            yield Block(spans) if is_linked_to else block

    def _spans(
        self, text: str, offset: int, labels: Collection[str], asides: list[list[Span]], depth: int
    ) -> Iterator[Span]:
        """The spans of `text`, which stands at `offset`. Its footnotes are added to `asides`."""
        require_shallow(depth)
        position = offset
        for match in self._pattern.finditer(text):
            start, end = offset + match.start(), offset + match.end()
            yield Span(position, start)
            position = end
            reading = self._readings[str(match.lastgroup)]
            if isinstance(reading, str):
                yield Span(start, end, reading)
            elif reading is Kind.OBJECT or (reading in _LINKS and _names_its_target(match)):
                yield Span(start, end, OBJECT)
            elif reading is Kind.ENTITY:
                yield Span(start, end, _character(match[0]))
            elif reading is not Kind.NOTHING:
                group = _inner_group(match)
                inner = match[group]
                inner_start = offset + match.start(group)
                spans = list(self._spans(inner, inner_start, labels, asides, depth + 1))
                is_linked_to = reading is Kind.LINK and label_key(inner) in labels
                if reading is Kind.LABEL or is_linked_to:
                    spans = [_unchangeable(span, inner, inner_start) for span in spans]
                if reading is Kind.ASIDE:
                    asides.append(spans)
                elif reading is Kind.QUOTED:
                    yield Span(start, inner_start, "“")
                    yield from spans
                    yield Span(inner_start + len(inner), end, "”")
                else:
                    yield from spans
        yield Span(position, offset + len(text))


def _inner_group(match: re.Match[str]) -> int:
    """The number of the group with the markup's text, which follows the group of its rule."""
    return (match.lastindex or 0) + 1


def _character(reference: str) -> str:
    """What a character reference of HTML reads as."""
    from html import unescape  # Its table is large, and most files have no reference.

    character = unescape(reference)
    return OBJECT if character == reference else character.strip("\xad")


def _names_its_target(match: re.Match[str]) -> bool:
    """Whether a link's text is one word that is also in its address, as a project's name is."""
    text = match[_inner_group(match)].lower()
    return " " not in text and re.findall(r"[^\W_]+", match[0].lower()).count(text) > 1


def _unchangeable(span: Span, text: str, offset: int) -> Span:
    if span.text is not None:
        return span
    return Span(span.start, span.end, text[span.start - offset : span.end - offset])


def _placed(span: Span, lines: Sequence[Line], offsets: Sequence[int]) -> Iterator[Span]:
    """A span of the joined lines, as spans of the source."""
    number = bisect_right(offsets, span.start) - 1
    while number < len(lines) and offsets[number] < span.end:
        line = lines[number]
        start = line.start + max(span.start - offsets[number], 0)
        end = line.start + span.end - offsets[number]
        yield Span(start, min(end, line.end), span.text)
        if span.text is not None:
            return
        if end > line.end:
            # The break takes no room, since other cells of a table may lie between the lines.
            yield Span(line.end, line.end, "\n")
        number += 1


def without_fragments(text: str, spans: Sequence[Span]) -> list[Span]:
    """Drop letters that touch an OBJECT, such as an ending after code: they are not a word."""
    spans = [span for span in spans if span.end > span.start or span.text]
    kept = []
    for number, span in enumerate(spans):
        start, end, reading = span
        if reading is None and number > 0 and spans[number - 1].text == OBJECT:
            start = end - len(text[start:end].lstrip(ascii_letters))
        if reading is None and number + 1 < len(spans) and spans[number + 1].text == OBJECT:
            end = start + len(text[start:end].rstrip(ascii_letters))
        if end - start == span.end - span.start:
            kept.append(span)
        elif end > start:
            kept.append(Span(start, end))
    return kept


def require_shallow(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise PredictorError(f"its markup is nested more than {MAX_DEPTH} deep")
