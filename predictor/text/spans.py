"""Pieces of a text, what they read as, and the way back from the reading to the text."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple


class Span(NamedTuple):
    """`source[start:end]`, which reads as `text` if that is given.

    An entity reads as its character, a line break with its margin as a space, and inline code as
    OBJECT. Only spans without a `text` are ever changed.
    """

    start: int
    end: int
    text: str | None = None


class Block(NamedTuple):
    """A paragraph, heading, cell or comment: no sentence runs on from one block to the next.

    Its spans are in order. What lies between them is markup that reads as nothing, so
    `<b>W</b>elcome` is two spans and one word.
    """

    spans: Sequence[Span]
    # True where the layout depends on the length, as in a grid table. A fix of another length is
    # then reported, but not made.
    fixed_width: bool = False


class SpanColumns(Sequence[Span]):
    """Spans that are made only when they are read. They pass between processes far faster."""

    def __init__(self, spans: Sequence[Span]) -> None:
        self._columns = list(zip(*spans, strict=True)) or [(), (), ()]

    def __len__(self) -> int:
        return len(self._columns[0])

    def __iter__(self) -> Iterator[Span]:
        return map(Span, *self._columns)

    def __getitem__(self, index: Any) -> Any:
        fields = [column[index] for column in self._columns]
        return list(map(Span, *fields)) if isinstance(index, slice) else Span(*fields)


class Excerpt:
    """The `text` that some spans of a source read as."""

    def __init__(self, source: str, spans: Sequence[Span]) -> None:
        self._spans: list[Span] = []  # Those that read as something.
        pieces = []
        for span in spans:
            start, end, piece = span
            if piece is None:
                piece = source[start:end]
            if piece:
                self._spans.append(span)
                pieces.append(piece)
        # Where each span starts in `text`, and last where `text` ends.
        self._offsets = [0, *accumulate(map(len, pieces))]
        self.text = "".join(pieces)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_spans": SpanColumns(self._spans)}

    def spans(self, start: int, end: int) -> list[Span]:
        """The spans of the source that read as `text[start:end]`."""
        if start >= end:
            return []
        found = []
        number = bisect_right(self._offsets, start) - 1
        while number < len(self._spans) and self._offsets[number] < end:
            span = self._spans[number]
            offset, following = self._offsets[number], self._offsets[number + 1]
            if start <= offset and following <= end:
                found.append(span)
            else:
                found.append(_part(span, max(start - offset, 0), min(end, following) - offset))
            number += 1
        return found

    def extent(self, start: int, end: int) -> tuple[int, int]:
        """The least of the source that holds all of `text[start:end]`."""
        spans = self.spans(start, end)
        whole = self._spans[bisect_right(self._offsets, start) - 1]
        begins_inside = spans[0].start == spans[0].end
        return whole.start if begins_inside else spans[0].start, spans[-1].end

    def is_unbroken(self, start: int, end: int) -> bool:
        """Whether `text[start:end]` is one stretch of the source, which reads as it is written."""
        spans = self.spans(start, end)
        literal = all(span.text is None for span in spans)
        return literal and spans[-1].end - spans[0].start == end - start

    def in_source(self, span: Span) -> list[Span]:
        """A span of `text`, as spans of the source."""
        covered = self.spans(span.start, span.end)
        if span.text is None:
            return covered
        if covered:
            return [Span(covered[0].start, covered[-1].end, span.text)]
        if not self._spans:
            return []
        following = self.spans(span.start, span.start + 1)
        place = following[0].start if following else self._spans[-1].end
        return [Span(place, place, span.text)]


def _part(span: Span, first: int, last: int) -> Span:
    """The part of a span that reads as characters `first` to `last` of its reading."""
    if span.text is None:
        return Span(span.start + first, span.start + last)
    if len(span.text) == span.end - span.start:
        return Span(span.start + first, span.start + last, span.text[first:last])
    # It cannot be divided, so its first part takes the whole of it.
    start = span.end if first else span.start
    return Span(start, span.end, span.text[first:last])
