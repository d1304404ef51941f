"""reStructuredText, with Sphinx's directives and roles."""

from collections.abc import Iterator

from docutils.utils import column_width

from predictor.hooks import Block, Source, Span

from ..shared.light_markup import URL, Inline, Kind, Rule, require_shallow
from ..shared.lines import lines_of, trimmed_lines
from ..shared.patterns import regex
from ..shared.targets import label_keys
from .blocks import BlockParser
from .directives import Nested, Paragraph, Title

_TAB_WIDTH = 8
_ODD_SPACE = regex(r"[\t\v\f]")
_GROWTH_PER_WORD = 3  # The most characters that a fix is taken to add.

_NAME = r"(?<![\w.+:-])[^\W_]++(?>(?:[-._+:][^\W_]++)*)"
_ROLE = r":[\w.+-]{1,40}(?::[\w.+-]{1,40}){0,3}:"
_LINK_ROLE = r":(?:external[\w+]{0,40}:)?(?:std:)?(?:ref|doc|term|any|download|numref|pep|rfc):"
_ROLE_NAME = regex(rf"{_ROLE}(?=`)")
_TITLE_AND_TARGET = r"`([^`<]*[^`<\s])\s+<[^`<>]+>`"

# docutils keeps no offsets for inline markup. These rules also hide markup that it would reject.
_INLINE = Inline(
    [
        Rule(r"``(?s:.+?)(?:``(?!`)|\Z)", Kind.OBJECT),
        Rule(r"\\\s", Kind.NOTHING),
        Rule(r"\\\w+", Kind.OBJECT),
        Rule(r"\\([^\w\\`*|])", Kind.LABEL),
        Rule(r"\\.", Kind.OBJECT),
        Rule(_LINK_ROLE + _TITLE_AND_TARGET, Kind.PROSE),
        Rule(r":(?:emphasis|strong|dfn):`([^`]+)`", Kind.PROSE),
        Rule(_TITLE_AND_TARGET + "__?", Kind.LINK),
        Rule(r"`([^`<]+)`__", Kind.PROSE),
        Rule(r"`([^`<]+)`_", Kind.LABEL),
        Rule(r"_`([^`]+)`", Kind.LABEL),
        Rule(rf"(?:{_ROLE})?`[^`]+`(?:{_ROLE}|__?)?", Kind.OBJECT),
        Rule(r"\|[^|\s][^|]*+(?<!\s)\|_{0,2}", Kind.OBJECT),
        Rule(r"\[[\w#*.+:-]+\]_", Kind.OBJECT),
        Rule(URL, Kind.OBJECT),
        Rule(_NAME + r"__?(?!\w)", Kind.OBJECT),
        Rule(r"(?<!\w)\*\*(?!\s)((?>(?:[^*`]|`+[^`]*`+)+))(?<!\s)\*\*(?!\w)", Kind.PROSE),
        Rule(r"(?<!\w)\*(?!\s)((?>(?:[^*`]|`+[^`]*`+)+))(?<!\s)\*(?!\w)", Kind.PROSE),
        Rule(r"\*+\w*", Kind.OBJECT),
        Rule(r"::\Z", ":"),
    ]
)
# The ways to refer to a section or a link by its words.
_REFERENCES = [
    regex(r"`([^`<]+)`_(?!_)"),
    regex(rf"(?<![a-zA-Z])(?![a-zA-Z]*+\s)({_NAME})_(?!\w)"),
    regex(r"<([^<>`]+)_>`"),
    regex(r":(?:ref|any|numref):`(?:[^`<]*<)?(?:[\w./-]+:)?([^`<>]+)>?`"),
    regex(r"#([\w-]+)"),
]


def read(source: Source) -> Iterator[Block]:
    if _ODD_SPACE.search(source.text):
        yield from source.read_as("rst", list(_with_plain_spaces(source.text)), source.name)
        return
    labels = label_keys(_REFERENCES, source.text)
    parser = BlockParser()
    pending = [(Nested(trimmed_lines(source.text)), 0)]
    while pending:
        body, depth = pending.pop()
        require_shallow(depth)
        for part in parser.parse(body.lines):
            if isinstance(part, Paragraph):
                yield from _INLINE.blocks(part.lines, labels, body.in_table)
            elif isinstance(part, Title):
                is_fixed_width = body.in_table or _is_tight(part)
                name = _ROLE_NAME.sub("", part.line.text)
                yield from _INLINE.heading(part.line, labels, is_fixed_width, name)
            else:
                pending.append((Nested(part.lines, body.in_table or part.in_table), depth + 1))


def _is_tight(title: Title) -> bool:
    """Whether fixes could make a title longer than its underline."""
    text = title.line.text
    return column_width(text) + _GROWTH_PER_WORD * len(text.split()) > title.room


def _with_plain_spaces(text: str) -> Iterator[Span]:
    """The text as docutils takes it, with tabs expanded and form feeds as spaces."""
    position = 0
    for line in lines_of(text):
        added = 0
        for match in _ODD_SPACE.finditer(line.text):
            width = _TAB_WIDTH - (match.start() + added) % _TAB_WIDTH if match[0] == "\t" else 1
            added += width - 1
            yield Span(position, line.start + match.start())
            position = line.start + match.end()
            yield Span(position - 1, position, " " * width)
    yield Span(position, len(text))
