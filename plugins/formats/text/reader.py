"""Plain text, which is also what standard input and the editor's buffer are read as."""

from collections.abc import Iterator

from predictor.hooks import Block, Source, Span

from ..shared.columns import aligned_columns, ruled_tables
from ..shared.lines import lines_of
from ..shared.patterns import regex
from ..shared.targets import is_within
from .blocks import paragraphs
from .inline import inline_spans

_SAMPLE = 100_000  # Characters from which a file's kind is judged.
_FRONT_MATTER = regex(
    r"(?s)(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?=[\w#\[]).*?[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)"
)
_DATA_NAME = regex(
    r"(?i)(?:.*[-_.])?(?:requirements|constraints)(?:[-_.].*)?\.txt"
    r"|(?:robots|ads|app-ads|security|runtime|cmakecache|conanfile|entry_points|top_level|sources"
    r"|requires|dependency_links|vocab|merges|(?:md5|sha\d+|check)sums?)\.txt"
)
_ENTRY = regex(r"\S+(?:[ \t]+[-\d.]+)*|\S+\t\S+")
_LEAST_ENTRIES = 8
_RST_DIRECTIVE = regex(r"(?m)^\.\. (?:[\w:-]+::(?:\s|$)|_[^:\n]+:)")
_RST_INLINE = regex(r"(?m)(?<!`)``[^`'\n]+``(?!`)|:\w+:`[^`\n]+`|>`_|\w::\r?\n\r?\n +\S")
_UNDERLINE = regex(r"(?m)^([-=~^])\1{3,}\r?$")
_ASCIIDOC_TITLE = regex(r"(?m)^={1,4} \w[^=\n]*$")
_ASCIIDOC_MARK = regex(
    r"(?m)^(?:\[(?:source|verse|NOTE|TIP)[,\]]|(?:include|image|ifdef)::\S*\[|:toc:|\[\[[\w-]+\]\])"
)


def read(source: Source) -> Iterator[Block]:
    text = source.text
    # Only a file is judged as a whole: what is typed, or is part of another format, has no name.
    if source.name:
        if _is_data(source):
            return
        if markup := _markup_of(text[:_SAMPLE]):
            yield from source.read_as(markup, [Span(0, len(text))])
            return
    front_matter = _FRONT_MATTER.match(text)
    lines = lines_of(text, front_matter.end() if front_matter else 0)
    tables = ruled_tables(text)
    for paragraph in paragraphs(lines):
        is_fixed_width = paragraph.underlined or is_within(tables, paragraph.start)
        yield Block(inline_spans(text, paragraph.start, paragraph.end), is_fixed_width)


def structure(source: Source) -> list[int] | None:
    """What is lined up in columns must stay so."""
    return aligned_columns(source.text) or None


def _is_data(source: Source) -> bool:
    """Whether programs read the file, or it has an entry to a line, as a word list does."""
    if _DATA_NAME.fullmatch(source.name):
        return True
    lines = [line.strip() for line in source.text[:_SAMPLE].splitlines()]
    lines = [line for line in lines if line and not line.startswith("#")]
    entries = sum(1 for line in lines if _ENTRY.fullmatch(line))
    return entries >= max(_LEAST_ENTRIES, 0.9 * len(lines))


def _markup_of(text: str) -> str | None:
    """The format in which the text is plainly written, if any."""
    if ".. " in text and _RST_DIRECTIVE.search(text):
        return "rst"
    has_underline = _UNDERLINE.search(text)
    has_title = has_underline or ("= " in text and _ASCIIDOC_TITLE.search(text))
    if has_title and _ASCIIDOC_MARK.search(text):
        return "asciidoc"
    if has_underline and "```" not in text and len(_RST_INLINE.findall(text)) >= 2:
        return "rst"
    return None
