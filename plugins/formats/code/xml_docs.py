"""The XML documentation comments of C#, F# and Visual Basic, as plain text."""

import re

from predictor.hooks import OBJECT, Span

from ..shared.decoded import reading, replacing
from ..shared.lines import stripped
from ..shared.patterns import regex
from .comments import Comment

_SECTIONS = "summary|remarks|returns|value|param|typeparam|exception|example|inheritdoc|permission"
_OPENER = regex(rf"""<(?:{_SECTIONS})(?:\s*/?>|\s+\w+\s*=\s*["'])""")
_ATTRIBUTES = r"""(?>(?:[^<>"']++|"[^"]*+"|'[^']*+')*)"""
_MARKUP = regex(
    rf"""
      (?P<object>
        <(?:see|seealso|paramref|typeparamref)\b{_ATTRIBUTES}(?<=/)>
      | <(?P<name>c|code|term|see(?:also)?(?=\s+cref))\b{_ATTRIBUTES}(?<!/)>.*?(?:</(?P=name)>|\Z)
      | <!\[CDATA\[.*?(?:\]\]>|\Z)
      )
    | (?P<division>\s?</?(?:{_SECTIONS}|para|list|listheader|item|description|note|include|br)\b
        {_ATTRIBUTES}>\ *+)
    | </?(?:see|seealso|a|b|i|u|em|strong)\b{_ATTRIBUTES}>
    """,
    re.VERBOSE | re.DOTALL,
)


def is_xml_doc(comment: Comment) -> bool:
    first = next((line.text for line in comment.lines if line.text.strip()), "")
    return bool(_OPENER.match(first.lstrip()))


def without_xml(text: str, comment: Comment) -> list[Span]:
    """Spans that read as a paragraph for each section, with names and code as objects."""
    spans: list[Span] = []
    for line in map(stripped, comment.lines):
        if spans:
            spans.append(Span(spans[-1].end, line.start, "\n"))
        spans.append(Span(line.start, line.end))
    tags = _MARKUP.finditer(reading(text, spans))
    return replacing(spans, [Span(*tag.span(), _reading(tag)) for tag in tags])


def _reading(tag: re.Match[str]) -> str:
    if tag["object"]:
        return OBJECT
    return "\n\n" if tag["division"] else ""
