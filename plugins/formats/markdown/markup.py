"""Where the tags and expressions that are embedded in Markdown end: HTML, JSX and templates."""

import re
from collections.abc import Iterator

from ..shared.elements import TEMPLATE, Role, Tag, element_ends
from ..shared.html_tags import html_tag
from ..shared.patterns import regex
from ..shared.prose_or_code import looks_like_code, reads_as_sentence
from ..shared.templates import Templates

_BRACE = regex(r"\\.|\{|\}")
_TAG_START = regex(r"</?[A-Za-z][\w.:-]*+(?=[\s/>])")
_TAG_PART = regex(r"""(?>(?:=\s*+(?:"[^"]{0,200000}+"|'[^']{0,2000}+')|[^<>{}`\n]|\n(?! *\n))*)""")
# Blank lines, or the margin of a quotation, between two attributes.
_GAP = regex(r"(?>(?:\s++|(?<=[\n ])> )+)(?=[\w:@-]++=|/>)")
_BLANK_LINE = regex(r"[ \t]*+\n[ \t]*+\n")
# At the start of one of the words in a component's name.
_SHOWS_CODE = regex(
    r"(?:(?=[A-Z])|(?<=[.:_-]))(?i:code|console|terminal|shell|command|output|snippet|syntax|source"
    r"|playground|live|raw|math|(?:[lk]a)?tex\b|mermaid|diagram|(?:flow)?chart|graph|tree|file|json"
    r"|yaml|sql|script|style)"
)
# The first line of text in an element, after any tags.
_FIRST_LINE = regex(r"(?>(?:\s++|<[A-Za-z][^<>]*+>)*)([^\n]++)")
_MARKDOWN_START = regex(r"[A-Z`]|#+ |[-*>] |\d+\. |(?:\*+|_+|!?\[)[A-Z]")
_REACH = 1000  # Characters.


class Markup:
    """The tags and braces of a text, wherever they stand.

    They are paired in the raw text, since an end tag may fall in what Markdown takes for code.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        self._templates = Templates(text)
        self._braces = _brace_ends(text)
        self._tags = {tag.start: tag for tag in self._html_tags()}
        shortcodes = (self._templates.at(start) for start in sorted(self._braces))
        self.ends = element_ends([*self._tags.values(), *filter(None, shortcodes)])

    def at(self, start: int, limit: int) -> Tag | None:
        """The tag or the expression in braces that starts here, if it ends by `limit`."""
        for tag in self._tags.get(start), self._templates.at(start):
            if tag and tag.end <= limit:
                return tag
        end = self._braces.get(start)
        if end and end <= limit:
            return Tag(start, end, "", Role.OBJECT, closes=True)
        return None

    def _html_tags(self) -> Iterator[Tag]:
        place = 0
        while match := _TAG_START.search(self._text, place):
            place = self._attributes_end(match.end())
            if not self._text.startswith(">", place):
                continue
            tag = html_tag(self._text, match.start(), place + 1)
            if tag.role is Role.UNKNOWN and match[0].lstrip("</")[0].isupper():
                role = self._component_role(tag, match[0].lstrip("</"))
                tag = tag._replace(name=TEMPLATE + tag.name, role=role)
            yield tag

    def _component_role(self, tag: Tag, name: str) -> Role:
        """An unknown component's children are skipped, unless they are Markdown or a sentence."""
        if _SHOWS_CODE.search(name):
            return Role.OBJECT
        if _BLANK_LINE.match(self._text, tag.end):
            return Role.DIVISION
        first = _FIRST_LINE.match(self._text, tag.end, tag.end + _REACH)
        if tag.closes or first is None:
            return Role.OBJECT
        line, end_tag, _ = first[1].rstrip().partition("</")
        if looks_like_code(line):
            return Role.OBJECT
        if "\n" in first[0]:
            is_prose = _MARKDOWN_START.match(line) or reads_as_sentence(line)
            return Role.DIVISION if is_prose else Role.OBJECT
        # With no end tag, it is a placeholder, as in "<Name> is the name of the file."
        return Role.INLINE if end_tag and reads_as_sentence(line) else Role.OBJECT

    def _attributes_end(self, place: int) -> int:
        while part := _TAG_PART.match(self._text, place):
            place = part.end()
            if place in self._braces:
                place = self._braces[place]
            elif gap := self._gap(place):
                place = gap.end()
            else:
                break
        return place

    def _gap(self, place: int) -> re.Match[str] | None:
        if self._text.startswith(">", place):
            before = self._text[max(place - 40, 0) : place]
            if not before.rstrip(" ").endswith("\n"):
                return None
        return _GAP.match(self._text, place)


def _brace_ends(text: str) -> dict[int, int]:
    """Map each opening brace to the place after its closing brace."""
    ends = {}
    unclosed = []
    for match in _BRACE.finditer(text):
        if match[0] == "{":
            unclosed.append(match.start())
        elif match[0] == "}" and unclosed:
            ends[unclosed.pop()] = match.end()
    return ends
