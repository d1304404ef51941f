"""Pieces of a text, what they read as, and the way back from the reading to the text."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple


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


class Excerpt:
    """The `text` that some spans of a source read as."""

    def __init__(self, source: str, spans: Sequence[Span]) -> None:
        self._spans = [span for span in spans if _reading(source, span)]
        pieces = [_reading(source, span) for span in self._spans]
        self._offsets = [0, *accumulate(map(len, pieces))]
        self.text = "".join(pieces)

    def spans(self, start: int, end: int) -> list[Span]:
        """The spans of the source that read as `text[start:end]`."""
        found = []
        number = bisect_right(self._offsets, start) - 1
        while start < end and number < len(self._spans) and self._offsets[number] < end:
            span = self._spans[number]
            first = max(start - self._offsets[number], 0)
            last = min(end, self._offsets[number + 1]) - self._offsets[number]
            if span.text is None:
                found.append(Span(span.start + first, span.start + last))
            elif len(span.text) == span.end - span.start:
                found.append(Span(span.start + first, span.start + last, span.text[first:last]))
            else:
                # It cannot be divided, so its first part takes the whole of it.
                origin = span.end if first else span.start
                found.append(Span(origin, span.end, span.text[first:last]))
            number += 1
        return found

    def extent(self, start: int, end: int) -> tuple[int, int]:
        """The least of the source that holds all of `text[start:end]`."""
        spans = self.spans(start, end)
        whole = self._spans[bisect_right(self._offsets, start) - 1]
        begins_inside = spans[0].start == spans[0].end
        return whole.start if begins_inside else spans[0].start, spans[-1].end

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


def _reading(source: str, span: Span) -> str:
    return source[span.start : span.end] if span.text is None else span.text
