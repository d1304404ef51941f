"""Word's .docx (ECMA-376): finding the parts that hold text, and writing changes to them."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from urllib.parse import unquote

from predictor import PredictorError
from predictor.hooks import Change

from ..archive import Archive, damaged
from ..document import Document, counted
from ..xml import Part, Splice, Text
from .paragraphs import Reader
from .styles import Styles, is_on
from .tracking import WordTracker

_STORIES = ("header", "footer", "footnotes", "endnotes", "comments")
_MARGINS = {"w:headerReference": "w:hdr", "w:footerReference": "w:ftr"}


def unpack(data: bytes) -> Document:
    return _WordDocument(Archive(data))


class _WordDocument(Document):
    def __init__(self, archive: Archive) -> None:
        top = _related(archive, "")
        if not top["officeDocument"] and "mimetype" in archive:
            raise PredictorError("it is an OpenDocument file, not a Word document; rename it")
        if not top["officeDocument"]:
            raise damaged("it has no main part")
        main = Part(archive, top["officeDocument"][0])
        if main.root.name != "w:document":
            raise PredictorError("it is not a Word document, whatever its name says")
        related = _related(archive, main.name)
        stories = dict.fromkeys(name for kind in _STORIES for name in related[kind])
        parts = [main, *(Part(archive, name) for name in stories)]
        protection = _protection(_first(archive, related["settings"]))
        is_signed = bool(top["origin"])
        locked = is_signed or protection not in ("none", "trackedChanges")
        reader = Reader(Styles(_first(archive, related["styles"])), locked)
        # LibreOffice shows both the old word and the new as ordinary text in a comment, and in
        # the copy that it makes of a header for a later section.
        untrackable = {"w:comments", *_inherited_margins(main)}
        for part in parts:
            reader.read(part.root, trackable=part.root.name not in untrackable)
        imported = counted(reader.imported_files, "imported file")
        super().__init__(
            archive,
            reader.paragraphs,
            partial(WordTracker, parts),
            must_track=protection == "trackedChanges",
            unread=imported and f"{imported} (altChunk); save it from a word processor first",
        )

    def untracked(self, node: Text, changes: Sequence[Change]) -> Iterator[Splice]:
        yield from super().untracked(node, changes)
        new = node.text
        for start, end, text in reversed(changes):
            new = new[:start] + text + new[end:]
        # Word drops the spaces at either end, unless it is told to keep them.
        at_start = new.startswith(" ") and not node.text.startswith(" ")
        at_end = new.endswith(" ") and not node.text.endswith(" ")
        if (at_start or at_end) and "xml:space" not in node.parent.attributes:
            bracket = node.parent.inner_start - 1
            yield Splice(bracket, bracket, b' xml:space="preserve"')


def _related(archive: Archive, name: str) -> defaultdict[str, list[str]]:
    """The parts that a part refers to, by the last word of the relationship's type."""
    folder, file = posixpath.split(name)
    listing = posixpath.join(folder, "_rels", f"{file}.rels")
    related = defaultdict[str, list[str]](list)
    if listing not in archive:
        return related
    for link in Part(archive, listing).root.elements():
        if link.get("TargetMode") != "External":
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target"))).lstrip("/")
            kind = link.get("Type").rpartition("/")[2]
            related[kind].append(target if target in archive else unquote(target))
    return related


def _inherited_margins(main: Part) -> set[str]:
    """Of "w:hdr" and "w:ftr", those that some section takes over from an earlier one."""
    inherited = set[str]()
    earlier = set[tuple[str, str]]()
    for section in main.root.descendants("w:sectPr"):
        if section.parent and section.parent.name == "w:sectPrChange":
            continue
        references = (each for each in section.elements() if each.name in _MARGINS)
        own = {(_MARGINS[each.name], each.get("w:type")) for each in references}
        inherited |= {margin for margin, _ in earlier - own}
        earlier |= own
    return inherited


def _first(archive: Archive, names: Sequence[str]) -> Part | None:
    return Part(archive, names[0]) if names else None


def _protection(settings: Part | None) -> str:
    """The only kind of editing that the document allows; "none" if there is no such rule."""
    if settings is None:
        return "none"
    if _is_write_protected(settings):
        return "readOnly"
    rule = settings.root.find("w:documentProtection")
    if rule and is_on(rule.get("w:enforcement", "off")):
        return rule.get("w:edit", "none")
    return "none"


def _is_write_protected(settings: Part) -> bool:
    """Whether changing it takes a password, or its author recommends opening it read-only."""
    rule = settings.root.find("w:writeProtection")
    if rule is None:
        return False
    has_password = rule.get("w:hash") or rule.get("w:hashValue")
    return bool(has_password) or is_on(rule.get("w:recommended"))
