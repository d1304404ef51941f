"""What tracked changes have in common in both formats: their author and their dates."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime, timedelta
from itertools import cycle

from predictor.hooks import Change

from .xml import Element, Part, Splice, Text

# For each node, the changes of its own text, in order.
Edits = Mapping[Text, Sequence[Change]]

AUTHOR = "Predictor"
_PARAGRAPHS = ("w:p", "text:p", "text:h")
_APART = timedelta(minutes=2)


class Tracker(ABC):
    """Writes edits as tracked changes. It needs all `parts`, since ids are unique in a document.

    A change is dated now, or a little earlier in every other paragraph. LibreOffice joins a change
    at the end of a paragraph to one of the same author and minute at the start of the next.
    Accepting or rejecting that would make one paragraph of the two.
    """

    def __init__(self, parts: Sequence[Part]) -> None:
        now = datetime.now(UTC)
        self._two_dates = [f"{time:%Y-%m-%dT%H:%M:%SZ}" for time in (now, now - _APART)]
        self._dates: dict[Element, str] = {}
        for part in parts:
            self._assign_dates(part.root, cycle(self._two_dates))

    @abstractmethod
    def splices(self, part: Part, edits: Edits) -> list[Splice]:
        """The splices that write the edits of one part."""

    def _date_of(self, node: Text) -> str:
        return next(self._dates[each] for each in node.ancestors() if each in self._dates)

    def _assign_dates(self, parent: Element, dates: Iterator[str]) -> None:
        for element in parent.elements():
            if element.name in _PARAGRAPHS:
                self._dates[element] = next(dates)
                # Its notes and text boxes take their own turns.
                self._assign_dates(element, cycle(self._two_dates))
            else:
                self._assign_dates(element, dates)
