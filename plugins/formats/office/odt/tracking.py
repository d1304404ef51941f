"""Tracked changes in an .odt: marks in the text, and a list of regions that holds what was cut."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from predictor.hooks import Change

from ..tracking import AUTHOR, Edits, Tracker
from ..xml import Element, Part, Splice, Text, escaped
from .paragraphs import HEADER_OR_FOOTER, PARAGRAPHS, spans_around

_ID = re.compile(rb"predictor\d+")


class OpenDocumentTracker(Tracker):
    def __init__(self, parts: Sequence[Part]) -> None:
        super().__init__(parts)
        taken = {name.decode() for part in parts for name in _ID.findall(part.data)}
        names = (f"predictor{number}" for number in count(1))
        self._ids = (name for name in names if name not in taken)

    def splices(self, part: Part, edits: Edits) -> list[Splice]:
        splices = []
        regions = defaultdict[Element, list[str]](list)
        for node, changes in edits.items():
            offsets = node.offsets()
            listed = regions[_story(node)]
            for change in changes:
                start, end, new = _within_marks(node, change)
                name = next(self._ids)
                listed.append(self._region(node, name, "deletion", _deleted(node, start, end)))
                marks = _mark(part, "change", name)
                if new:
                    name = next(self._ids)
                    listed.append(self._region(node, name, "insertion", ""))
                    insertion = _mark(part, "change-start", name) + escaped(new)
                    insertion += _mark(part, "change-end", name)
                    # LibreOffice gives restored text the formatting of what comes before it, and
                    # puts it outside a bookmark that starts there.
                    is_at_markup = start == 0 and not _starts_paragraph(node)
                    marks = insertion + marks if is_at_markup else marks + insertion
                splices.append(Splice(offsets[start], offsets[end], marks.encode()))
        return splices + [_listing(part, story, "".join(regions[story])) for story in regions]

    def _region(self, node: Text, name: str, kind: str, content: str) -> str:
        date = self._date_of(node)
        namespaces = "".join(map(node.part.declaration, ("text", "office", "dc")))
        return (
            f'<text:changed-region{namespaces} xml:id="{name}" text:id="{name}"><text:{kind}>'
            f"<office:change-info><dc:creator>{AUTHOR}</dc:creator><dc:date>{date}</dc:date>"
            f"</office:change-info>{content}</text:{kind}></text:changed-region>"
        )


def _story(node: Text) -> Element:
    """The body, header or footer that a node is in. Each lists its own changes."""
    return next(
        element
        for element in node.ancestors()
        if element.name == "office:text" or HEADER_OR_FOOTER.fullmatch(element.name)
    )


def _starts_paragraph(node: Text) -> bool:
    return node.parent.name in PARAGRAPHS and node.parent.children[0] is node


def _within_marks(node: Text, change: Change) -> Change:
    """If a word is all that a bookmark or a comment covers, its first letter stays if it can.

    LibreOffice would restore the whole word outside them.
    """
    siblings = node.parent.children
    if (change.start, change.end) != (0, len(node.text)) or siblings[-1] is node:
        return change
    following = siblings[siblings.index(node) + 1]
    ends_a_range = isinstance(following, Element) and following.name.endswith("-end")
    if ends_a_range and len(node.text) > 1 and change.text.startswith(node.text[0]):
        return Change(1, change.end, change.text[1:])
    return change


def _mark(part: Part, kind: str, name: str) -> str:
    return f'<text:{kind}{part.declaration("text")} text:change-id="{name}"/>'


def _deleted(node: Text, start: int, end: int) -> str:
    """The text with its formatting, as rejecting the change is to bring it back."""
    part = node.part
    content = re.sub("^ | $", "<text:s/>", escaped(node.text[start:end]))
    for span in spans_around(node):
        content = part.opening(span).decode() + content + part.closing(span).decode()
    return f"<text:p>{content}</text:p>"


def _listing(part: Part, story: Element, regions: str) -> Splice:
    """The splice that adds regions to the list of a story's changes, or starts that list."""
    listing = story.find("text:tracked-changes")
    if listing and part.closing(listing):
        return Splice(listing.inner_end, listing.inner_end, regions.encode())
    # Whether the writer's own typing is tracked stays as it was.
    recording = "false" if not listing or listing.get("text:track-changes") == "false" else "true"
    opening = f'<text:tracked-changes{part.declaration("text")} text:track-changes="{recording}">'
    data = f"{opening}{regions}</text:tracked-changes>".encode()
    if listing:
        return Splice(listing.start, listing.end, data)
    forms = story.find("office:forms")
    place = forms.end if forms else story.inner_start
    return Splice(place, place, data)
