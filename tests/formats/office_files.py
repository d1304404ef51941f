"""Small .docx and .odt files, built from their XML."""

import zipfile
from io import BytesIO

from predictor.hooks import Change
from predictor.prose.packages import paragraphs, unpack
from predictor.prose.reading import format_named

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
WORD_NAMESPACES = (
    f'xmlns:w="{W}" xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
)
ODF_NAMESPACES = " ".join(
    [
        *(
            f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
            for name in ("office", "text", "style", "table", "manifest", "config")
        ),
        'xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"',
        'xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0"',
        'xmlns:field="urn:openoffice:names:experimental:ooo-ms-interop:xmlns:field:1.0"',
        'xmlns:dc="http://purl.org/dc/elements/1.1/"',
    ]
)
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\r\n'
ODT_TYPE = "application/vnd.oasis.opendocument.text"
_ROOTS = {"header": "hdr", "footer": "ftr"}


def zipped(contents):
    data = BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in contents.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method)  # With a fixed date.
    return data.getvalue()


def members(data):
    with zipfile.ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def relationships(targets):
    base = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="{kind}" Type="{base}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{links}</Relationships>'


def r(text, properties=""):
    formatting = f"<w:rPr>{properties}</w:rPr>" if properties else ""
    return f'<w:r>{formatting}<w:t xml:space="preserve">{text}</w:t></w:r>'


def p(*contents, properties=""):
    runs = "".join(each if each.startswith("<") else r(each) for each in contents)
    return f"<w:p><w:pPr>{properties}</w:pPr>{runs}</w:p>"


def docx(body, **parts):
    """`parts` are the contents of the header, footnotes, styles and so on."""
    main = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    contents = {
        "[Content_Types].xml": (
            '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
            f'<Override PartName="/word/document.xml" ContentType="{main}"/></Types>'
        ),
        "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relationships({kind: f"{kind}.xml" for kind in parts}),
        "word/document.xml": (
            f"{DECLARATION}<w:document {WORD_NAMESPACES}><w:body>{body}</w:body></w:document>"
        ),
        "word/media/café.png": bytes(range(256)),
    }
    for kind, content in parts.items():
        root = _ROOTS.get(kind, kind)
        contents[f"word/{kind}.xml"] = f"<w:{root} {WORD_NAMESPACES}>{content}</w:{root}>"
    return zipped(contents)


def odt(body, *, automatic="", styles="", page=""):
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{path}" manifest:media-type="{kind}"/>'
        for path, kind in {
            "/": ODT_TYPE,
            "content.xml": "text/xml",
            "styles.xml": "text/xml",
        }.items()
    )
    return zipped(
        {
            "mimetype": ODT_TYPE,
            "content.xml": (
                f"{DECLARATION}<office:document-content {ODF_NAMESPACES}>"
                f"<office:automatic-styles>{automatic}</office:automatic-styles>"
                f"<office:body><office:text>{body}</office:text></office:body>"
                "</office:document-content>"
            ),
            "styles.xml": (
                f"<office:document-styles {ODF_NAMESPACES}><office:styles>{styles}</office:styles>"
                f'<office:master-styles><style:master-page style:name="Standard">{page}'
                "</style:master-page></office:master-styles></office:document-styles>"
            ),
            "META-INF/manifest.xml": (
                f"<manifest:manifest {ODF_NAMESPACES}>{entries}</manifest:manifest>"
            ),
        }
    )


class Opened:
    """A document as its format reads it, with no corrector."""

    def __init__(self, kind, data):
        self.kind = kind
        self.package, self._prose = unpack(format_named(kind), data, "a")
        self.text = self.package.text
        self.prose = paragraphs(self._prose)

    def parts(self):
        starts = [0, *(at + 1 for at, character in enumerate(self.text) if character == "\n")]
        return [self.package.part_at(start) for start in starts[:-1]]

    def is_changeable(self, word):
        at = self.text.index(word)
        return any(span.text is None and span.start <= at < span.end for span in self._prose.spans)

    def change(self, old, new):
        start = self.text.index(old)
        return Change(start, start + len(old), new)

    def packed(self, fixes, track=False):
        """The members after the fixes, which must read back as the only changes."""
        data = self.package.pack([self.change(*fix) for fix in fixes.items()], track)
        expected = self.text
        for old, new in fixes.items():
            expected = expected.replace(old, new, 1)
        assert Opened(self.kind, data).text == expected
        return members(data)
