"""A document's XML as a tree that knows where its bytes are, so that it can be patched."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.parsers import expat

from predictor import PredictorError

from .archive import Archive, damaged

_ODF = "urn:oasis:names:tc:opendocument:xmlns:"
# Names are given with these prefixes, whichever a file uses.
_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing": "wp",
    "http://purl.oclc.org/ooxml/drawingml/wordprocessingDrawing": "wp",
    "http://schemas.microsoft.com/office/word/2012/wordml": "w15",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "http://schemas.openxmlformats.org/package/2006/relationships": "rel",
    "http://www.w3.org/XML/1998/namespace": "xml",
    "http://purl.org/dc/elements/1.1/": "dc",
    "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0": "loext",
    "urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0": "field",
    f"{_ODF}drawing:1.0": "draw",
    f"{_ODF}xsl-fo-compatible:1.0": "fo",
    f"{_ODF}svg-compatible:1.0": "svg",
    f"{_ODF}config:1.0": "config",
    **{f"{_ODF}{name}:1.0": name for name in ("manifest", "office", "style", "table", "text")},
}
_MAX_DEPTH = 200
_TAG = re.compile(rb"""<(?>(?:[^"'>]++|"[^"]*+"|'[^']*+')*)>""")
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_CHARACTER = re.compile(rb"(?s)&[^;]+;|\r\n|.[\x80-\xbf]*")


class Splice(NamedTuple):
    """`data` in place of a part's bytes from `start` up to `end`."""

    start: int
    end: int
    data: bytes


@dataclass(slots=True, eq=False)
class Element:
    """Its tags are the bytes from `start` to `inner_start`, and from `inner_end` to `end`."""

    name: str
    attributes: dict[str, str]
    parent: "Element | None"
    start: int
    inner_start: int
    inner_end: int
    end: int
    children: list["Element | Text"] = field(default_factory=list)

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def elements(self) -> list["Element"]:
        return [child for child in self.children if isinstance(child, Element)]

    def own_text(self) -> str:
        """Without that of the elements within it."""
        return "".join(child.text for child in self.children if isinstance(child, Text))

    def find(self, *path: str) -> "Element | None":
        """The first child with the first name, then its child with the next, and so on."""
        for child in self.children:
            if isinstance(child, Element) and child.name == path[0]:
                return child.find(*path[1:]) if path[1:] else child
        return None

    def descendants(self, *names: str) -> Iterator["Element"]:
        for child in self.elements():
            if child.name in names:
                yield child
            yield from child.descendants(*names)


@dataclass(slots=True, eq=False)
class Text:
    """Character data, with its references decoded."""

    part: "Part"
    parent: Element
    start: int
    end: int
    text: str
    is_cdata: bool

    def ancestors(self) -> Iterator[Element]:
        """The elements around it, the nearest first."""
        element: Element | None = self.parent
        while element:
            yield element
            element = element.parent

    def offsets(self) -> list[int]:
        """Where each character starts in the part's bytes, and where the last one ends."""
        characters = _CHARACTER.finditer(self.part.data, self.start, self.end)
        return [*(character.start() for character in characters), self.end]


class Part:
    """One XML file of an archive. Its `data` is in UTF-8, whatever it is stored in."""

    def __init__(self, archive: Archive, name: str) -> None:
        self.name = name
        stored = archive.read(name)
        self._encoding = _encoding_of(stored)
        try:
            self.data = stored.decode(self._encoding).encode()
            builder = _TreeBuilder(self)
            self.root = builder.build()
        except (expat.ExpatError, UnicodeError, LookupError) as error:
            raise damaged(f"{name!r} is not well-formed XML") from error
        self._root_namespaces = builder.root_namespaces
        self._namespaces = builder.namespaces

    def opening(self, element: Element) -> bytes:
        return self.data[element.start : element.inner_start]

    def closing(self, element: Element) -> bytes:
        return self.data[element.inner_end : element.end]

    def whole(self, element: Element) -> bytes:
        return self.data[element.start : element.end]

    def declaration(self, prefix: str) -> str:
        """The attribute that a new element needs to use our prefix; none if the root has it."""
        if _PREFIXES.get(self._root_namespaces.get(prefix, "")) == prefix:
            return ""
        uris = (*self._namespaces, *_PREFIXES)
        uri = next(uri for uri in uris if _PREFIXES.get(uri) == prefix)
        return f' xmlns:{prefix}="{uri}"'

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        """The file as it is to be stored. Insertions at one place keep their order."""
        pieces = list[bytes]()
        done = 0
        for start, end, data in sorted(splices, key=lambda splice: splice[:2]):
            pieces += self.data[done:start], data
            done = end
        pieces.append(self.data[done:])
        return b"".join(pieces).decode().encode(self._encoding, "xmlcharrefreplace")


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, b"<\0")):
        return "utf-16-le"
    if data.startswith((codecs.BOM_UTF16_BE, b"\0<")):
        return "utf-16-be"
    declared = _DECLARED_ENCODING.match(data)
    return declared[1].decode() if declared else "utf-8"


class _Names(dict[str, str]):
    """Maps expat's `namespace name` to our `prefix:name`."""

    def __missing__(self, name: str) -> str:
        uri, _, local = name.rpartition(" ")
        self[name] = f"{_PREFIXES.get(uri, '?')}:{local}" if uri else local
        return self[name]


class _TreeBuilder:
    """Builds a part's tree. expat fetches nothing, and a file that declares entities is refused."""

    def __init__(self, part: Part) -> None:
        self.root_namespaces: dict[str, str] = {}
        self.namespaces = set[str]()
        self._part = part
        self._names = _Names()
        self._open = [Element("", {}, None, 0, 0, 0, 0)]
        self._chunks: list[str] = []
        self._text_start = 0
        self._parser = parser = expat.ParserCreate("utf-8", " ")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.StartNamespaceDeclHandler = self._namespace
        parser.CommentHandler = lambda _: self._end_text()
        parser.ProcessingInstructionHandler = lambda *_: self._end_text()
        parser.StartCdataSectionHandler = self._end_text
        parser.EndCdataSectionHandler = lambda: self._end_text(is_cdata=True)
        parser.EntityDeclHandler = self._refuse_entity
        parser.SkippedEntityHandler = self._refuse_entity

    def build(self) -> Element:
        self._parser.Parse(self._part.data, True)
        return self._open[0].elements()[0]

    def _refuse_entity(self, *_: object) -> None:
        raise PredictorError(f"{self._part.name!r} has XML entities, which are never expanded")

    def _namespace(self, prefix: str | None, uri: str) -> None:
        self.namespaces.add(uri)
        if len(self._open) == 1:
            self.root_namespaces[prefix or ""] = uri

    def _tag_end(self, start: int) -> int:
        tag = _TAG.match(self._part.data, start)
        assert tag  # expat has just read it.
        return tag.end()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._end_text()
        if len(self._open) > _MAX_DEPTH:
            raise PredictorError(f"its XML is nested deeper than {_MAX_DEPTH} levels")
        start = self._parser.CurrentByteIndex
        end = self._tag_end(start)
        named = {self._names[key]: value for key, value in attributes.items()}
        element = Element(self._names[name], named, self._open[-1], start, end, end, end)
        self._open[-1].children.append(element)
        self._open.append(element)

    def _end(self, _: str) -> None:
        self._end_text()
        element = self._open.pop()
        if not self._part.data.endswith(b"/>", element.start, element.inner_start):
            element.inner_end = self._parser.CurrentByteIndex
            element.end = self._tag_end(element.inner_end)

    def _characters(self, chunk: str) -> None:
        if not self._chunks:
            self._text_start = self._parser.CurrentByteIndex
        self._chunks.append(chunk)

    def _end_text(self, is_cdata: bool = False) -> None:
        if self._chunks:
            parent = self._open[-1]
            end = self._parser.CurrentByteIndex
            text = "".join(self._chunks)
            parent.children.append(Text(self._part, parent, self._text_start, end, text, is_cdata))
            self._chunks.clear()
