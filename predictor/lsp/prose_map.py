"""Telling whether the cursor is in prose, without reading a long text whole at every key.

Only a window around the cursor is read. A window is trusted if, read by itself, it gave the same
prose as the last reading of the whole text did: it then opens outside any code block or string.
"""

import re
from array import array
from bisect import bisect_right
from dataclasses import dataclass

from predictor.checking.file_types import FileType
from predictor.errors import PredictorError
from predictor.prose.directives import without_directives
from predictor.prose.reading import Prose
from predictor.text.changes import changed_span
from predictor.text.tokens import PARAGRAPH

_SHORT = 1500  # Characters. Such a text is read whole.
_REACHES = (120, 600, 3000)  # The least that a window takes in before the cursor, at each try.
_BLOCK_REACH = 5  # Times as far, it goes on to the edge of a block.
_DRIFT = 400  # How far the cursor may move before the window does.
# The share of a window's words that may read otherwise, as a link does without its definition.
_TOLERANCE = 0.15
_BLOCK_START = re.compile(r"\n[ \t\r]*\n(?=\S)")
_WORD = re.compile(r"\w+")


@dataclass(frozen=True)
class ProseMap:
    """Where `text` has prose that reads as it is written."""

    text: str
    starts: "array[int]"
    ends: "array[int]"

    @classmethod
    def of(cls, prose: Prose) -> "ProseMap":
        spans = [span for span in prose.spans if span.text is None]
        starts = array("q", (span.start for span in spans))
        ends = array("q", (span.end for span in spans))
        return cls(prose.source, starts, ends)

    def last_before(self, place: int) -> int:
        """The last offset in prose up to `place`, or 0."""
        number = bisect_right(self.starts, place) - 1
        return min(place, self.ends[number] - 1) if number >= 0 else 0

    def words(self, start: int, end: int) -> set[int]:
        """Where the words of this part begin, counting from `start`."""
        found: set[int] = set()
        for number in range(bisect_right(self.ends, start), bisect_right(self.starts, end)):
            first = max(self.starts[number], start)
            last = min(self.ends[number], end)
            found.update(word.start() - start for word in _WORD.finditer(self.text, first, last))
        return found


@dataclass(frozen=True)
class _Window:
    """All that lies between `head` and `tail`, for a cursor near `centre`."""

    head: str
    tail: str
    centre: int

    def serves(self, text: str, cursor: int) -> bool:
        inside = len(self.head) <= cursor <= len(text) - len(self.tail)
        near = abs(cursor - self.centre) < _DRIFT
        return inside and near and text.startswith(self.head) and text.endswith(self.tail)


class CursorReader:
    """For one document. `whole` may be replaced by the map of any later version of it."""

    def __init__(self, type: FileType, whole: ProseMap | None = None) -> None:
        self.type = type
        self.whole = whole
        self._window: _Window | None = None

    def before(self, text: str, cursor: int) -> tuple[str, str] | None:
        """The text up to the window, and the prose from there to the cursor. None in code."""
        try:
            if not (self._window and self._window.serves(text, cursor)):
                self._window = self._window_at(text, cursor)
            start = len(self._window.head)
            end = len(text) - len(self._window.tail)
            # Would a letter here be prose? An empty line or a last space is in no span.
            probed = f"{text[start:cursor]}x{text[cursor:end]}"
            prose = self.type.read(without_directives(probed))
        except PredictorError:
            return None
        place = cursor - start
        if not any(s.text is None and s.start <= place < s.end for s in prose.spans):
            return None
        read = prose.within(0, place + 1).passages[0].text.rstrip(PARAGRAPH)
        return self._window.head, read[:-1]

    def _window_at(self, text: str, cursor: int) -> _Window:
        """The smallest window round the cursor that can be trusted, or else the whole text."""
        if len(text) <= _SHORT:
            return _Window("", "", cursor)
        whole = self.whole = self.whole or ProseMap.of(self.type.read(text))
        # The window takes in the cursor, and all that changed before it since the map was made.
        first, old_end, new_end = changed_span(whole.text, text)
        if whole.text == text:
            first = old_end = new_end = cursor
        first = min(first, cursor)
        last = old_end + max(cursor - new_end, 0)
        for reach in _REACHES:
            start = _start_before(whole.text, whole.last_before(first - reach), reach)
            end = _end_after(whole.text, last, reach)
            if self._reads_alone(whole, start, end):
                return _Window(whole.text[:start], whole.text[end:], cursor)
        return _Window("", "", cursor)

    def _reads_alone(self, whole: ProseMap, start: int, end: int) -> bool:
        """Whether a part, read by itself, has nearly the prose that it has in the whole."""
        try:
            alone = ProseMap.of(self.type.read(whole.text[start:end]))
        except PredictorError:
            return False
        expected = whole.words(start, end)
        found = alone.words(0, end - start)
        opens_alike = min(expected, default=None) == min(found, default=None)
        return opens_alike and len(expected ^ found) <= _TOLERANCE * len(expected)


def _start_before(text: str, place: int, reach: int) -> int:
    """The start of the unindented block at `place`, if it is near, or else that of the line."""
    limit = max(place - _BLOCK_REACH * reach, 0)
    blocks = [match.end() for match in _BLOCK_START.finditer(text, limit, place + 1)]
    if blocks:
        return blocks[-1]
    return text.rfind("\n", 0, place) + 1 if limit else 0


def _end_after(text: str, place: int, reach: int) -> int:
    """The start of the next unindented block, if it is near, or else the end of a line."""
    place += reach - _REACHES[0]
    limit = place + _BLOCK_REACH * reach
    if block := _BLOCK_START.search(text, place, limit):
        return block.start() + 1
    return text.find("\n", limit) + 1 or len(text)
