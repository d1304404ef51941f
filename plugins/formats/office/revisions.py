"""Who made our tracked changes, and when."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import cycle

from .xml import Element, Text

AUTHOR = "Predictor"
_PARAGRAPHS = ("w:p", "text:p", "text:h")
_APART = timedelta(minutes=2)


class Dates:
    """Now, or a little earlier in every other paragraph.

    LibreOffice joins a change at the end of a paragraph to one of the same author and minute at the
    start of the next. Accepting or rejecting that would make one paragraph of the two.
    """

    def __init__(self, root: Element) -> None:
        now = datetime.now(UTC)
        self._both = [f"{time:%Y-%m-%dT%H:%M:%SZ}" for time in (now, now - _APART)]
        self._dates: dict[Element, str] = {}
        self._assign(root, cycle(self._both))

    def of(self, node: Text) -> str:
        around = (node.parent, *node.parent.ancestors())
        return next(self._dates[element] for element in around if element in self._dates)

    def _assign(self, parent: Element, dates: Iterator[str]) -> None:
        for element in parent.elements():
            if element.name in _PARAGRAPHS:
                self._dates[element] = next(dates)
                self._assign(element, cycle(self._both))  # Its notes and text boxes are apart.
            else:
                self._assign(element, dates)
