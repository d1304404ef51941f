"""Working on what spans read as, while keeping their places in the source."""

import re
from collections.abc import Callable, Iterable, Sequence

from predictor.hooks import OBJECT, Block, Span

from .patterns import Scanner


def decode_markup(
    markup: Iterable[re.Match[str]],
    start: int,
    end: int,
    reading_of: Callable[[re.Match[str]], str | None],
) -> list[Span]:
    """The text from `start` to `end`, in which each match of markup reads as `reading_of` says.

    A match for which that gives None is left out.
    """
    spans = []
    for match in markup:
        spans.append(Span(start, match.start()))
        start = match.end()
        if (decoded := reading_of(match)) is not None:
            spans.append(Span(match.start(), start, decoded))
    spans.append(Span(start, end))
    return spans


def hiding(pattern: re.Pattern[str] | Scanner, text: str, block: Block) -> Block:
    """The block, in whose literal spans each match of `pattern` reads as OBJECT."""
    spans = []
    for span in block.spans:
        if span.text is None:
            matches = pattern.finditer(text, span.start, span.end)
            spans += decode_markup(matches, span.start, span.end, lambda _: OBJECT)
        else:
            spans.append(span)
    return Block(spans, block.fixed_width)


def reading(text: str, spans: Iterable[Span]) -> str:
    """What the spans read as."""
    return "".join(text[start:end] if decoded is None else decoded for start, end, decoded in spans)


def replacing(spans: Sequence[Span], changes: Iterable[Span]) -> list[Span]:
    """`spans`, with each of the `changes`, which are ordered spans of their reading, made."""
    result = []
    pending = list(changes)[::-1]  # The next change is the last.
    offset = 0  # Where the span starts in the reading. The other places count from there.
    for span in spans:
        size = span.end - span.start if span.text is None else len(span.text)
        done = 0
        while pending and pending[-1].start < offset + size:
            change = pending[-1]
            first = max(change.start - offset, 0)
            last = min(change.end - offset, size)
            result.append(_part(span, done, first))
            if change.start >= offset:
                result.append(_part(span, first, last)._replace(text=change.text))
            done = last
            if change.end > offset + size:
                break  # It covers some of the next span too.
            pending.pop()
        result.append(_part(span, done, size))
        offset += size
    return result


def _part(span: Span, first: int, last: int) -> Span:
    if span.text is None:
        return Span(span.start + first, span.start + last)
    # A decoded span cannot be divided, so its first part takes the whole of it.
    start = span.end if first else span.start
    return Span(start, span.end if last else start, span.text[first:last])
