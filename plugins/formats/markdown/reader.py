"""Markdown and its dialects. One reader takes them all, since a file seldom says which it is."""

from collections.abc import Iterator
from itertools import chain
from urllib.parse import unquote

from predictor.hooks import Block, Source, Span

from ..shared.elements import Break, Event, prose_blocks, unchangeable
from ..shared.patterns import regex
from ..shared.templates import front_matter_end
from .blocks import leaves_of
from .inline import InlineScanner, label_key
from .markup import Markup
from .state import Kind, Leaf

_LEANPUB_ASIDE = regex(r"(?m)[ABCDEGIQTWX](?<=^.)>(?=\s)")
_HEADING_MARKER = regex(r"#{1,6}(?:[ \t]+|$)")
_GRID_RULE = regex(r"\+[-=:]{2}|-{3,} +-{3}")
_FRAGMENT = regex(r"#(?<=[^#\n]#)([^\s#()<>\[\]\"']++)")
_BRACKETED = regex(r"\[#?([^\[\]|]{1,200}+)(?:\||\](?![(\[][^\]]))")
_REPEAT_NUMBER = regex(r"[-_]\d{1,3}$")
_NOT_IN_SLUG = regex(r"\]\([^()]*+\)|<[^<>]*+>|&\w++;")
_OWN_ANCHOR = regex(r"\{[:\s]*+#|\[\[")


def read(source: Source) -> Iterator[Block]:
    text = _normalised(source.text)
    markup = Markup(text)
    leaves = leaves_of(text, markup, is_mdx=source.name.lower().endswith(".mdx"))
    reader = _LeafReader(source.text, text, markup)
    events = chain.from_iterable(reader.events(leaf) for leaf in leaves)
    yield from prose_blocks(source.text, events, markup.ends)
    for leaf in leaves:
        if leaf.kind is Kind.RST:
            yield from source.read_as("rst", [Span(*leaf.lines[0])])


def _normalised(text: str) -> str:
    """The text with LF for line ends, no front matter and asides as quotes, at the same offsets."""
    body = front_matter_end(text) or int(text.startswith("\ufeff"))
    text = text[body:].replace("\r\n", " \n").replace("\r", "\n")
    if body:
        text = " " * (body - 1) + "\n" + text
    return _LEANPUB_ASIDE.sub(" >", text)


def _link_targets(text: str) -> set[str]:
    """The keys of all that the file may link to: by a slug, or by a heading's own words."""
    fragments = [unquote(fragment) for fragment in _FRAGMENT.findall(text)]
    unnumbered = [_REPEAT_NUMBER.sub("", fragment) for fragment in fragments]
    return {label_key(label) for label in [*fragments, *unnumbered, *_BRACKETED.findall(text)]}


class _LeafReader:
    def __init__(self, original: str, text: str, markup: Markup) -> None:
        self._original = original
        self._text = text
        self._markup = markup
        self._targets = _link_targets(text)

    def events(self, leaf: Leaf) -> list[Event]:
        if leaf.kind is Kind.PARAGRAPH:
            return self._paragraph(leaf.lines)
        if leaf.kind is Kind.HEADING:
            return self._heading(leaf.lines)
        if leaf.kind is Kind.ROW:
            header, _delimiters, *body = leaf.lines
            return self._rows([header, *body])
        if leaf.kind is Kind.TAGS:
            return self._inline(leaf.lines)
        return []

    def _heading(self, lines: list[tuple[int, int]]) -> list[Event]:
        start, end = lines[0]
        if marker := _HEADING_MARKER.match(self._text, start, end):
            title = self._text[marker.end() : end].rstrip()
            if title.rstrip("#").endswith(" "):
                title = title.rstrip("#")
            lines = [(marker.end(), marker.end() + len(title))]
        events = self._inline(lines)
        title = self._text[lines[0][0] : lines[-1][1]]
        if (
            not _OWN_ANCHOR.search(title)
            and label_key(_NOT_IN_SLUG.sub("", title)) in self._targets
        ):
            return unchangeable(self._original, events)
        return events

    def _rows(self, lines: list[tuple[int, int]]) -> list[Event]:
        return [event for line in lines for event in self._inline([line], is_row=True)]

    def _paragraph(self, lines: list[tuple[int, int]]) -> list[Event]:
        if any(_GRID_RULE.match(self._text, *line) for line in lines):
            # Pandoc tells the cells of these tables by their columns.
            return unchangeable(self._original, self._rows(lines))
        return self._inline(self._without_examples(lines))

    def _without_examples(self, lines: list[tuple[int, int]]) -> list[tuple[int, int]]:
        """Drop the lines indented after a colon: they are code whose blank line was forgotten."""
        kept = [lines[0]]
        for line in lines[1:]:
            after_colon = self._text[slice(*kept[-1])].rstrip().endswith(":")
            if not after_colon or self._column(line[0]) < self._column(kept[-1][0]) + 4:
                kept.append(line)
        return kept

    def _column(self, place: int) -> int:
        line_start = self._text.rfind("\n", 0, place) + 1
        return len(self._text[line_start:place].expandtabs(4))

    def _inline(self, lines: list[tuple[int, int]], *, is_row: bool = False) -> list[Event]:
        offset = lines[0][0]
        pieces = []
        done = offset
        for start, end in lines:
            if done < start:
                pieces.append("\n".ljust(start - done))
            pieces.append(self._text[start:end])
            done = end
        content = "".join(pieces).rstrip()
        scanner = InlineScanner(self._original, self._markup, content, offset, is_row)
        return [*scanner.scan(), Break(done)]
