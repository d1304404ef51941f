"""Tracked changes in a .docx: a run is split, with w:del and w:ins between its parts."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

from predictor.hooks import Change

from ..tracking import AUTHOR, Edits, Tracker
from ..xml import Element, Part, Splice, Text, escaped

_ID = re.compile(rb"""(:id\s*=\s*["'])(\d+)""")
_SPACE = " \t\r\n"


class WordTracker(Tracker):
    def __init__(self, parts: Sequence[Part]) -> None:
        super().__init__(parts)
        taken = {match[2] for part in parts for match in _ID.finditer(part.data)}
        self._ids = (number for number in count(1) if b"%d" % number not in taken)

    def splices(self, part: Part, edits: Edits) -> list[Splice]:
        runs = dict.fromkeys(node.parent.parent for node in edits)
        return [splice for run in runs if run for splice in self._split_run(part, run, edits)]

    def _split_run(self, part: Part, run: Element, edits: Edits) -> Iterator[Splice]:
        """Give each child of the run its own run. A drawing is not copied, since it may change."""
        contents = [element for element in run.elements() if element.name != "w:rPr"]
        yield Splice(run.start, contents[0].start, b"")
        for element in contents:
            node = element.children[0] if element.children else None
            if isinstance(node, Text) and node in edits:
                yield from self._revised(node, run, edits[node], element is contents[-1])
            else:
                yield Splice(element.start, element.start, self._run_start(part, run))
                yield Splice(element.end, element.end, part.closing(run))
        yield Splice(contents[-1].end, run.end, b"")

    def _revised(
        self, node: Text, run: Element, changes: Sequence[Change], ends_run: bool
    ) -> Iterator[Splice]:
        part = node.part
        # Insertions do not nest, so someone else's is closed before ours and opened after it.
        outer = run.parent if run.parent and run.parent.name == "w:ins" else None
        pieces = list[bytes]()
        done = 0
        for start, end, new in changes:
            pieces.append(self._run(node, run, "w:t", done, start))
            pieces.append(
                self._revision(node, "w:del", self._run(node, run, "w:delText", start, end))
            )
            done = end
            if not new:
                continue
            text = _text_element(part, "w:t", new)
            insertion = self._revision(node, "w:ins", self._wrapped(part, run, text))
            if outer is None:
                pieces.append(insertion)
            elif end == len(node.text) and ends_run and run is outer.elements()[-1]:
                yield Splice(outer.end - 1, outer.end, b">" + insertion)
            else:
                pieces += part.closing(outer), insertion, self._renumbered(part.opening(outer))
        pieces.append(self._run(node, run, "w:t", done, len(node.text)))
        yield Splice(node.parent.start, node.parent.end, b"".join(pieces))

    def _run(self, node: Text, run: Element, name: str, start: int, end: int) -> bytes:
        """A run with some of a node's text. Spaces that Word ignores at its ends stay ignored."""
        first, last = start, end
        if node.parent.get("xml:space") != "preserve":
            leading = len(node.text) - len(node.text.lstrip(_SPACE))
            first = min(max(start, leading), end)
            last = max(min(end, len(node.text.rstrip(_SPACE))), first)
        elements = [
            _text_element(node.part, name, node.text[start:first], preserve=False),
            _text_element(node.part, name, node.text[first:last]),
            _text_element(node.part, name, node.text[last:end], preserve=False),
        ]
        return self._wrapped(node.part, run, b"".join(elements)) if start < end else b""

    def _wrapped(self, part: Part, run: Element, content: bytes) -> bytes:
        return self._run_start(part, run) + content + part.closing(run)

    def _run_start(self, part: Part, run: Element) -> bytes:
        properties = run.find("w:rPr")
        return part.opening(run) + (self._renumbered(part.whole(properties)) if properties else b"")

    def _renumbered(self, xml: bytes) -> bytes:
        """A copy of the markup, with a new id for any revision in it."""
        return _ID.sub(lambda match: match[1] + b"%d" % next(self._ids), xml)

    def _revision(self, node: Text, name: str, content: bytes) -> bytes:
        date = self._date_of(node)
        attributes = f'w:id="{next(self._ids)}" w:author="{AUTHOR}" w:date="{date}"'
        opening = f"<{name}{node.part.declaration('w')} {attributes}>"
        return opening.encode() + content + f"</{name}>".encode()


def _text_element(part: Part, name: str, text: str, preserve: bool = True) -> bytes:
    if not text:
        return b""
    attributes = part.declaration("w") + (' xml:space="preserve"' if preserve else "")
    return f"<{name}{attributes}>{escaped(text)}</{name}>".encode()
