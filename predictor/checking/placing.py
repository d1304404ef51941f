"""Carrying a finding from the prose back to the file, without disturbing its markup."""

import re
from bisect import bisect_right
from dataclasses import replace
from functools import cached_property

from rapidfuzz.distance import Levenshtein

from predictor.prose.reading import Prose
from predictor.text.findings import Finding
from predictor.text.spans import Excerpt, Span

_LINE_END = re.compile(r"[\r\n]|\\n")  # Or its escape in a string.


class Placer:
    def __init__(self, prose: Prose) -> None:
        self._prose = prose
        self._source = prose.source

    def place(self, finding: Finding, passage: Excerpt) -> Finding | None:
        """The finding in terms of the source. A fix that cannot be made becomes an alternative."""
        spans = passage.spans(finding.start, finding.end)
        if finding.kind == "doubled" and not self._is_one_line(spans):
            return self._across_lines(finding, passage)
        if finding.kind == "split" and not _is_unbroken(spans):
            return None  # Markup or a line's margin would vanish with the space.
        start, end = passage.extent(finding.start, finding.end)
        if "[" in self._source[start:end]:
            return None  # A name, then what looks like a link: a site's own markup, as in fl[text].
        spans[0] = spans[0]._replace(start=start)
        placed = replace(finding, start=start, end=end, original=self._source[start:end])
        fixes = [self._rewritten(spans, finding.original, word) for word in finding.choices]
        if finding.kind == "unknown":
            return replace(placed, alternatives=tuple(filter(None, fixes)))
        if finding.replacement is None:
            return placed
        if fixes[0] is None:
            return placed.by_hand()
        return replace(placed, replacement=fixes[0], alternatives=tuple(filter(None, fixes[1:])))

    def _is_one_line(self, spans: list[Span]) -> bool:
        return _is_unbroken(spans) and not self._is_fixed_width(spans[0].start)

    def _across_lines(self, finding: Finding, passage: Excerpt) -> Finding | None:
        """A doubled word with a margin between its copies. The second goes; the margin stays."""
        word = finding.original.split()[-1]
        dropped = passage.spans(finding.end - len(word), finding.end + 1)
        start, end = passage.extent(finding.start, finding.end + 1)
        kept = self._source[start : dropped[0].start]
        set_apart = kept.split() != [finding.original.split()[0]]
        if set_apart and not _LINE_END.search(kept):
            return None  # By markup: the **the** word.
        placed = replace(finding, start=start, end=end, original=self._source[start:end])
        removable = self._source[dropped[0].start : end] == f"{word} "
        if removable and not self._is_fixed_width(start):
            return replace(placed, replacement=kept, alternatives=())
        return replace(placed, replacement=None, alternatives=(word,))

    def _rewritten(self, spans: list[Span], old: str, new: str) -> str | None:
        """The source of `spans`, edited to read as `new`; None if more than letters must change."""
        start, end = spans[0].start, spans[-1].end
        places = _source_places(spans)
        pieces = list(self._source[start:end])
        for edit in reversed(list(Levenshtein.editops(old, new))):
            written = "" if edit.tag == "delete" else self._spelt(new[edit.dest_pos])
            here = places.get(edit.src_pos)
            before = places.get(edit.src_pos - 1)
            if written is None:
                return None
            if here is not None and edit.tag == "insert":
                pieces[here - start] = written + pieces[here - start]
            elif here is not None:
                pieces[here - start] = written
            elif before is not None and edit.tag == "insert":
                inserted_already = pieces[before - start][1:]
                pieces[before - start] = self._source[before] + written + inserted_already
            else:
                return None
        rewritten = "".join(pieces)
        if len(rewritten) != end - start and self._is_fixed_width(start):
            return None
        return rewritten

    def _spelt(self, character: str) -> str | None:
        """As the file writes it: a page that has `&rsquo;` gets another."""
        if character.isascii() or character in self._source:
            return character
        # A file of ASCII alone may have to stay so, as a 7-bit mail does.
        return self._escapes.get(character, None if self._source.isascii() else character)

    @cached_property
    def _escapes(self) -> dict[str, str]:
        return {
            span.text: self._source[span.start : span.end]
            for span in self._prose.spans
            if span.text and span.end > span.start
        }

    def _is_fixed_width(self, place: int) -> bool:
        spans = self._prose.fixed_width
        number = bisect_right(spans, place, key=lambda span: span.start) - 1
        return number >= 0 and place < spans[number].end


def _source_places(spans: list[Span]) -> dict[int, int]:
    """By its place in what they read as, where each character is written. A decoded one is not."""
    places: dict[int, int] = {}
    read = 0
    for start, end, text in spans:
        if text is None:
            places.update(enumerate(range(start, end), read))
            read += end - start
        else:
            read += len(text)
    return places


def _is_unbroken(spans: list[Span]) -> bool:
    """Whether they are one stretch of the source, which reads as it is written."""
    literal = all(span.text is None for span in spans)
    length = sum(span.end - span.start for span in spans)
    return literal and length == spans[-1].end - spans[0].start
