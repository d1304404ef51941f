"""Working on what spans read as, while keeping their places in the source."""

from collections.abc import Iterable, Sequence

from predictor.hooks import Span


def reading(text: str, spans: Iterable[Span]) -> str:
    """What the spans read as."""
    return "".join(text[start:end] if decoded is None else decoded for start, end, decoded in spans)


def replacing(spans: Sequence[Span], changes: Iterable[Span]) -> list[Span]:
    """`spans`, with each of the `changes`, which are ordered spans of their reading, made."""
    result = []
    pending = list(changes)[::-1]
    offset = 0
    for span in spans:
        size = len(span.text) if span.text is not None else span.end - span.start
        done = 0
        while pending and pending[-1].start < offset + size:
            change = pending[-1]
            first, last = max(change.start - offset, 0), min(change.end - offset, size)
            result.append(_part(span, done, first))
            if change.start >= offset:
                result.append(_part(span, first, last)._replace(text=change.text))
            done = last
            if change.end > offset + size:
                break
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
