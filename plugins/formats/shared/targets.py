"""Text that a link reaches by its words, and making such text unchangeable."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Collection, Iterable, Iterator, Sequence
from urllib.parse import unquote

from predictor.hooks import Block, Span

from .patterns import regex

_NOT_A_LETTER_OR_DIGIT = regex(r"[\W_]+")
# What a program adds to the slug of a repeated heading, and what GitHub puts before any.
_ADDED_TO_SLUG = regex(r"[-_]\d{1,3}$|^user-content-")
_NUMBERING = regex(r"^\d+")
_TAG_OR_ENTITY = regex(r"<[^<>]*+>|&#?\w++;")
FRAGMENT = regex(r"#(?<=[^#\n]#)([^\s#()<>\[\]\"']++)")
_HTML_HEADING = regex(
    r"(?is)<h[1-6](?![^<>]*?\sid\s*=)(?:\s[^<>]*+)?>((?>(?:[^<]|<(?!/?h[1-6])){1,1000}))"
)
_OPTION_WITHOUT_VALUE = regex(r"(?i)<option(?![^<>]*?\svalue\s*=)(?:\s[^<>]*+)?>([^<]++)")


def label_key(text: str) -> str:
    """What a heading has in common with any slug that is made from it."""
    return _NOT_A_LETTER_OR_DIGIT.sub("", unicodedata.normalize("NFKD", text)).casefold()


def label_keys(patterns: Iterable[re.Pattern[str]], text: str) -> set[str]:
    """The `label_key` of each heading that the only group of a pattern may refer to."""
    names = {unquote(name) for pattern in patterns for name in pattern.findall(text)}
    names |= {_ADDED_TO_SLUG.sub("", name) for name in names}
    return {label_key(name) for name in names} - {""}


def is_target(title: str, labels: Collection[str]) -> bool:
    """Whether one of the `label_keys` is for this title. Some slugs leave out its number."""
    if not labels:
        return False
    key = label_key(title)
    return key in labels or _NUMBERING.sub("", key) in labels


def without_tags(title: str) -> str:
    return _TAG_OR_ENTITY.sub("", title)


def html_keys(text: str, labels: Collection[str]) -> list[range]:
    """Where an element's text is its key: a heading with no `id`, or an option with no `value`."""
    headings = _HTML_HEADING.finditer(text) if labels else ()
    keys = [heading for heading in headings if is_target(without_tags(heading[1]), labels)]
    keys += _OPTION_WITHOUT_VALUE.finditer(text)
    return sorted((range(*key.span(1)) for key in keys), key=lambda key: key.start)


def is_within(ranges: Sequence[range], place: int) -> bool:
    """Whether one of some ranges, which are in order, holds the place."""
    number = bisect_right(ranges, place, key=lambda each: each.start) - 1
    return number >= 0 and place in ranges[number]


def unchangeable_within(ranges: Sequence[range], text: str, block: Block) -> Block:
    """The block, whose text in these ranges is reported but never changed."""
    if not ranges:
        return block
    spans = [piece for span in block.spans for piece in _pieces(span, ranges, text)]
    return block._replace(spans=spans)


def _pieces(span: Span, ranges: Sequence[range], text: str) -> Iterator[Span]:
    if span.text is not None:
        yield span
        return
    done = span.start
    number = bisect_right(ranges, done, key=lambda each: each.stop)
    while number < len(ranges) and ranges[number].start < span.end:
        start = max(ranges[number].start, done)
        end = max(min(ranges[number].stop, span.end), start)
        if done < start:
            yield Span(done, start)
        yield Span(start, end, text[start:end])
        done = end
        number += 1
    if done < span.end:
        yield Span(done, span.end)
