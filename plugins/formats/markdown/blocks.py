"""markdown-it's block parser, made to note where its text is, with rules for the dialects."""

from collections.abc import Callable
from functools import cache

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

from predictor import PredictorError

from ..shared.elements import Role
from ..shared.patterns import regex
from .directives import CONTAINER, container_ends, holds_prose, options_end, title_of
from .markup import Markup
from .paragraphs import paragraph, plain_paragraph
from .state import (
    Document,
    Kind,
    Leaf,
    document_of,
    extent,
    first_character,
    line_at,
    match_line,
    note,
    note_line,
    parse_nested,
)

Rule = Callable[[StateBlock, int, int, bool], bool]

_MAX_NESTING = 100
_MAX_FORMULA = 5000  # Characters.
_INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]

_ADMONITION = regex(
    r"""(?:!!!|\?\?\?\+?|===[!+]{0,2}(?= +"))[ ]*+(?=[\w"])[\w -]*+(?:"(?P<title>.*)")?"""
)
_DEFINITION = regex(r"\[\^[^\s\]]+\]:[ \t]*|:[ \t]{1,3}(?=\S)")
_FORMULA = regex(r"\$\$|\\\[(?=\s*$)|\\begin(\{[\w*]+\})")
_MODULE = regex(
    r"""import\s+(?:["'{*]|[\w$]+(?:\s*,|\s+from\s+["']))"""
    r"|export\s+(?:const|let|var|default|function|async|class|\{|\*)"
)
_TRANSCRIPT = regex(r">>> |\$ [a-z./]")
# Snippets, abbreviations, MyST's targets, comments and cell breaks, and Svelte's logic.
_NOT_PROSE = regex(r"-+8<-+|\*\[[^\]]+\]:|\([\w .:/-]+\)=\s*$|% |\+\+\+(?:\s|$)|<<[<(\[]")
_RAW_HTML = regex(r"(?i)<(?:(?:script|pre|style|textarea)(?![\w-])|[!?])")


def leaves_of(text: str, markup: Markup, *, is_mdx: bool) -> list[Leaf]:
    """The blocks with text in them. Lines must end with LF."""
    document = Document(markup, container_ends(text), is_mdx)
    parser = _parser()
    parser.block.parse(text, parser, {"document": document}, [])
    return document.leaves


def _guard_nesting(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """The parser would drop the rest of the file in silence."""
    if state.level >= _MAX_NESTING:
        raise PredictorError(f"line {line + 1} is nested too deeply")
    return False


def _noting(rule: Rule, kind: Kind) -> Rule:
    def noting(state: StateBlock, line: int, end: int, silent: bool) -> bool:
        if not rule(state, line, end, silent):
            return False
        if not silent:
            note(state, kind, line, state.line)
        return True

    return noting


def _indented(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Indented text is code, except straight after a tag, or within an element of MDX."""
    if not state.is_code_block(line):
        return False
    document = document_of(state)
    in_element = extent(state, line)[0] < document.element_end
    is_tag = state.src.startswith("<", extent(state, line)[0])
    if line != document.tag_line + 1 and not (in_element and (document.is_mdx or is_tag)):
        return rules_block.code(state, line, end, silent)
    parse_nested(state, line, end, state.sCount[line])
    return True


def _fence(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A fence is code, unless it is a MyST directive that holds prose."""
    if not rules_block.fence(state, line, end, silent):
        return False
    if silent:
        return True
    fence = state.tokens[-1]
    after = state.line
    info = fence.info.strip()
    body_end = min(line + 1 + fence.content.count("\n"), after)
    if info == "{eval-rst}" and state.bMarks[line] == extent(state, line)[0] and not state.level:
        body = state.bMarks[line + 1], state.bMarks[body_end]
        document_of(state).leaves.append(Leaf(Kind.RST, [body]))
    elif info.startswith("{") and holds_prose(info):
        stop = state.eMarks[line]
        note_line(state, title_of(state.src, stop - len(fence.info), stop))
        parse_nested(state, options_end(state, line + 1, body_end), body_end, state.sCount[line])
        state.line = after
    return True


def _container(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A line of colons or slashes, which opens or closes a container."""
    match = match_line(CONTAINER, state, line)
    if not match or silent:
        return bool(match)
    state.line = line + 1
    if not match["info"]:
        return True
    closer = document_of(state).container_ends.get(match.start())
    if holds_prose(match["info"]):
        note_line(state, title_of(state.src, *match.span("info")))
        state.line = options_end(state, line + 1, end)
    elif closer:
        state.line = min(line_at(state, closer) + 1, end)
    else:
        state.line = _blank_line(state, line, end)
    return True


def _admonition(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """MkDocs' admonitions and tabs, whose content is indented."""
    match = match_line(_ADMONITION, state, line)
    if not match or silent:
        return bool(match)
    if match["title"] and not match[0].startswith("="):
        note_line(state, match.span("title"))
    parse_nested(state, line + 1, end, state.sCount[line] + 4)
    return True


def _definition(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """A footnote, or a definition in a list of them."""
    match = match_line(_DEFINITION, state, line)
    if not match or silent:
        return bool(match)
    outer = state.tShift[line], state.sCount[line]
    state.tShift[line] += len(match[0])
    width = state.sCount[line] - state.blkIndent + len(match[0].expandtabs(4))
    state.sCount[line] = state.blkIndent + min(width, 4)
    parse_nested(state, line, end, state.sCount[line])
    state.tShift[line], state.sCount[line] = outer
    state.line = max(state.line, line + 1)
    return True


def _formula(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    match = match_line(_FORMULA, state, line)
    if not match:
        return False
    closer = rf"\end{match[1]}" if match[1] else match[0].replace("[", "]")
    limit = min(match.end() + _MAX_FORMULA, state.eMarks[end - 1])
    found = state.src.find(closer, match.end(), limit)
    if found < 0:
        return False
    if silent:
        # Within a paragraph, $$ may as well close a formula that began in mid-line.
        return _open_formulas(state, line) % 2 == 0
    last = line_at(state, found)
    note_line(state, (found + len(closer), state.eMarks[last]))
    state.line = last + 1
    return True


def _open_formulas(state: StateBlock, line: int) -> int:
    start = max(state.bMarks[state.line], state.bMarks[line] - _MAX_FORMULA)
    return state.src.count("$$", start, state.bMarks[line])


def _not_prose(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Lines of code or settings that have no fence around them."""
    if match_line(_NOT_PROSE, state, line):
        after = line + 1
    elif match_line(_TRANSCRIPT, state, line) or (not silent and match_line(_MODULE, state, line)):
        after = line + 1 if silent else _code_end(state, line, end)
    else:
        return False
    if not silent:
        state.line = after
    return True


def _code_end(state: StateBlock, line: int, end: int) -> int:
    """The first blank line or fence that is outside the code's braces."""
    markup = document_of(state).markup
    while True:
        start, stop = extent(state, line)
        brace = state.src.find("{", start, stop)
        while brace >= 0:
            expression = markup.at(brace, state.eMarks[end - 1])
            place = expression.end if expression else brace + 1
            line = line_at(state, place)
            brace = state.src.find("{", place, state.eMarks[line])
        line += 1
        if line >= end or state.isEmpty(line) or rules_block.fence(state, line, end, True):
            return line


def _blank_line(state: StateBlock, line: int, end: int) -> int:
    while line < end and not state.isEmpty(line):
        line += 1
    return line


def _tags(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Lines that have only a tag or an expression. What follows them is still Markdown."""
    start = extent(state, line)[0]
    if match_line(_RAW_HTML, state, line):
        return rules_block.html_block(state, line, end, silent)
    document = document_of(state)
    tag = document.markup.at(start, state.eMarks[end - 1])
    if not tag:
        return False
    last = line_at(state, tag.end)
    is_alone = not state.src[tag.end : state.eMarks[last]].strip()
    if silent:
        return is_alone and tag.role not in (Role.INLINE, Role.LINE_BREAK) and bool(tag.name)
    if state.src[start] == "<":
        document.element_end = max(document.element_end, document.markup.ends.get(start, 0))
    if not is_alone and last == line:
        return False
    note(state, Kind.TAGS, line, last + 1)
    if state.src[start] == "<" and (tag.opens or start < document.element_end):
        document.tag_line = last
    state.line = last + 1
    return True


# The dialects' rules, by the characters with which their blocks can start.
_DIALECT_RULES: dict[str, tuple[Rule, ...]] = {
    ":": (_container, _definition),
    "/": (_container,),
    **dict.fromkeys("!?=", (_admonition,)),
    "[": (_definition,),
    "$": (_formula, _not_prose),
    "\\": (_formula,),
    **dict.fromkeys("-*(%+>ie", (_not_prose,)),
    "<": (_not_prose, _tags),
    "{": (_tags,),
}


def _dialect(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    rules = _DIALECT_RULES.get(first_character(state, line), ())
    return any(rule(state, line, end, silent) for rule in rules)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * _MAX_NESTING}).enable("table")
    parser.disable(["html_block", "lheading"])
    ruler = parser.block.ruler
    ruler.before("table", "nesting", _guard_nesting)
    ruler.before("table", "plain_paragraph", plain_paragraph)
    ruler.at("table", _noting(rules_block.table, Kind.ROW), {"alt": ["paragraph", "reference"]})
    ruler.at("code", _indented)
    ruler.at("fence", _fence, {"alt": _INTERRUPTS})
    ruler.before("blockquote", "dialect", _dialect, {"alt": _INTERRUPTS})
    ruler.at("heading", _noting(rules_block.heading, Kind.HEADING), {"alt": _INTERRUPTS[:3]})
    ruler.at("paragraph", paragraph)
    return parser
