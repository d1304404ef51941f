"""OpenDocument text (ODF 1.3): finding the parts that hold text."""

from functools import partial

from predictor import PredictorError

from ..archive import Archive, encrypted
from ..document import Document, counted
from ..xml import Part
from .paragraphs import Reader
from .styles import Styles
from .tracking import OpenDocumentTracker

_MANIFEST = "META-INF/manifest.xml"
_SETTINGS = "settings.xml"
_SIGNATURES = "META-INF/documentsignatures.xml"


def unpack(data: bytes) -> Document:
    archive = Archive(data)
    if "[Content_Types].xml" in archive and "content.xml" not in archive:
        raise PredictorError("it is a Microsoft Office file, not an OpenDocument; rename it")
    if _has(archive, _MANIFEST, "manifest:encryption-data"):
        raise encrypted()
    content = Part(archive, "content.xml")
    body = content.root.find("office:body", "office:text")
    if body is None:
        raise PredictorError("it is not a text document, whatever its name says")
    shared = Part(archive, "styles.xml") if "styles.xml" in archive else None
    parts = [content, shared] if shared else [content]
    # Taking a signature away leaves its file behind, with nothing in it.
    is_signed = _SIGNATURES in archive and bool(Part(archive, _SIGNATURES).root.elements())
    settings = _settings(archive)
    is_read_only = settings.get("LoadReadonly") == "true" or "ModifyPasswordInfo" in settings
    reader = Reader(parts, is_signed or is_read_only)
    reader.read(body, Styles(content, shared))
    if shared and (pages := shared.root.find("office:master-styles")):
        reader.read(pages, Styles(shared, shared))
    return Document(
        archive,
        reader.paragraphs,
        partial(OpenDocumentTracker, parts),
        must_track=bool(settings.get("RedlineProtectionKey")),
        unread=counted(reader.linked_sections, "linked section"),
    )


def _settings(archive: Archive) -> dict[str, str]:
    """LibreOffice's settings for the document. A group of them has no value of its own."""
    if _SETTINGS not in archive:
        return {}
    root = Part(archive, _SETTINGS).root
    items = root.descendants("config:config-item", "config:config-item-set")
    return {item.get("config:name"): item.own_text().strip() for item in items if item.children}


def _has(archive: Archive, name: str, element: str) -> bool:
    return name in archive and any(Part(archive, name).root.descendants(element))
