"""OpenDocument text (ODF 1.3): finding the parts that hold text."""

from collections.abc import Mapping

from predictor import PredictorError

from ..archive import Archive, encrypted
from ..document import Document, Edits
from ..xml import Part, Splice
from .paragraphs import Reader
from .styles import Styles
from .tracking import Tracker

_MANIFEST = "META-INF/manifest.xml"
_SIGNATURES = "META-INF/documentsignatures.xml"


def unpack(data: bytes) -> Document:
    return _OpenDocument(Archive(data))


class _OpenDocument(Document):
    def __init__(self, archive: Archive) -> None:
        if "[Content_Types].xml" in archive and "content.xml" not in archive:
            raise PredictorError("it is a Microsoft Office file, not an OpenDocument; rename it")
        if _has(archive, _MANIFEST, "manifest:encryption-data"):
            raise encrypted()
        content = Part(archive, "content.xml")
        body = content.root.find("office:body", "office:text")
        if body is None:
            raise PredictorError("it is not a text document, whatever its name says")
        shared = Part(archive, "styles.xml") if "styles.xml" in archive else None
        self._parts = [content, shared] if shared else [content]
        # Taking a signature away leaves its file behind, with nothing in it.
        is_signed = _SIGNATURES in archive and bool(Part(archive, _SIGNATURES).root.elements())
        reader = Reader(self._parts, is_signed)
        reader.read(body, Styles(content, shared))
        if shared and (pages := shared.root.find("office:master-styles")):
            reader.read(pages, Styles(shared, shared))
        super().__init__(archive, reader.paragraphs)

    def tracked(self, edits: Mapping[Part, Edits]) -> dict[Part, list[Splice]]:
        tracker = Tracker(self._parts)
        return {part: tracker.splices(part, edits[part]) for part in edits}


def _has(archive: Archive, name: str, element: str) -> bool:
    return name in archive and any(Part(archive, name).root.descendants(element))
