"""markdown-it's block parser, made to note where its text is, with rules for the dialects."""

from collections.abc import Callable
from functools import cache
from typing import Any

from markdown_it import MarkdownIt, rules_block

from predictor import PredictorError

from ..shared.elements import Role
from ..shared.patterns import regex
from .directives import CONTAINER, holds_prose, title_of
from .markup import Markup
from .paragraphs import paragraph, plain_paragraph
from .state import Kind, Leaf, State

Rule = Callable[[State, int, int, bool], bool]

_MAX_NESTING = 100
_MAX_FORMULA = 5000  # Characters.
_MAX_LAZY_LOOKS = 4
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
_OPTION = regex(r":[\w-]+:(?:\s|$)")
_RAW_HTML = regex(r"(?i)<(?:(?:script|pre|style|textarea)(?![\w-])|[!?])")


def leaves_of(text: str, markup: Markup, *, is_mdx: bool) -> list[Leaf]:
    """The blocks with text in them. Lines must end with LF."""
    state = State(text, _parser(), markup, is_mdx)
    state.md.block.tokenize(state, 0, state.lineMax)
    return state.leaves


def _guard_nesting(state: State, line: int, end: int, silent: bool) -> bool:
    """Refuse deep nesting, at which the parser would silently drop the rest of the file."""
    if state.level >= _MAX_NESTING:
        raise PredictorError(f"line {line + 1} is nested too deeply")
    return False


def _guard_lazy_lines(state: State, line: int, end: int, silent: bool) -> bool:
    """End a quotation at a line with no marker, if earlier ones have looked at it in vain.

    Each quotation looks ahead through all such lines, though it may end at the first. Many with no
    blank line between them would take quadratic time.
    """
    if not silent or state.parentType != "blockquote":
        return False
    state.lazy_looks[line, state.level] += 1
    return state.lazy_looks[line, state.level] > _MAX_LAZY_LOOKS


def _adding_leaf(rule: Rule, kind: Kind) -> Rule:
    """One of markdown-it's rules, made to add the lines that it takes as a leaf."""

    def adding_leaf(state: State, line: int, end: int, silent: bool) -> bool:
        if not rule(state, line, end, silent):
            return False
        if not silent:
            state.add_leaf(kind, line, state.line)
        return True

    return adding_leaf


def _indented(state: State, line: int, end: int, silent: bool) -> bool:
    """Indented text is code, except straight after a tag, or within an element of MDX."""
    if not state.is_code_block(line):
        return False
    in_element = state.extent(line)[0] < state.element_end
    is_tag = state.first_character(line) == "<"
    if line != state.tag_line + 1 and not (in_element and (state.is_mdx or is_tag)):
        return rules_block.code(state, line, end, silent)
    state.parse_nested(line, end, state.sCount[line])
    return True


def _fence(state: State, line: int, end: int, silent: bool) -> bool:
    """A fence is code, unless it is a MyST directive that holds prose."""
    if not rules_block.fence(state, line, end, silent):
        return False
    if silent:
        return True
    fence = state.tokens[-1]
    after = state.line
    info = fence.info.strip()
    body_end = min(line + 1 + fence.content.count("\n"), after)
    if info == "{eval-rst}" and state.bMarks[line] == state.extent(line)[0] and not state.level:
        body = state.bMarks[line + 1], state.bMarks[body_end]
        state.leaves.append(Leaf(Kind.RST, [body]))
    elif info.startswith("{") and holds_prose(info):
        stop = state.eMarks[line]
        state.add_paragraph(title_of(state.src, stop - len(fence.info), stop))
        state.parse_nested(_options_end(state, line + 1, body_end), body_end, state.sCount[line])
        state.line = after
    return True


def _container(state: State, line: int, end: int, silent: bool) -> bool:
    """A line of colons or slashes, which opens or closes a container."""
    match = state.match_line(CONTAINER, line)
    if not match or silent:
        return bool(match)
    state.line = line + 1
    if not match["info"]:
        return True
    closer = state.container_ends.get(match.start())
    if holds_prose(match["info"]):
        state.add_paragraph(title_of(state.src, *match.span("info")))
        state.line = _options_end(state, line + 1, end)
    elif closer:
        state.line = min(state.line_at(closer) + 1, end)
    else:
        state.line = _blank_line(state, line, end)
    return True


def _options_end(state: State, line: int, end: int) -> int:
    """The first line of a directive's body that is not among its options."""

    def content(line: int) -> str:
        return state.src[slice(*state.extent(line))].rstrip()

    if line < end and content(line) == "---":
        line += 1
        while line < end and content(line) != "---":
            line += 1
        return min(line + 1, end)
    while line < end and _OPTION.match(content(line)):
        line += 1
    return line


def _admonition(state: State, line: int, end: int, silent: bool) -> bool:
    """MkDocs' admonitions and tabs, whose content is indented."""
    match = state.match_line(_ADMONITION, line)
    if not match or silent:
        return bool(match)
    if match["title"] and not match[0].startswith("="):
        state.add_paragraph(match.span("title"))
    state.parse_nested(line + 1, end, state.sCount[line] + 4)
    return True


def _definition(state: State, line: int, end: int, silent: bool) -> bool:
    """A footnote, or a definition in a list of them."""
    match = state.match_line(_DEFINITION, line)
    if not match or silent:
        return bool(match)
    outer = state.tShift[line], state.sCount[line]
    state.tShift[line] += len(match[0])
    width = state.sCount[line] - state.blkIndent + len(match[0].expandtabs(4))
    state.sCount[line] = state.blkIndent + min(width, 4)
    state.parse_nested(line, end, state.sCount[line])
    state.tShift[line], state.sCount[line] = outer
    state.line = max(state.line, line + 1)
    return True


def _formula(state: State, line: int, end: int, silent: bool) -> bool:
    match = state.match_line(_FORMULA, line)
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
    last = state.line_at(found)
    state.add_paragraph((found + len(closer), state.eMarks[last]))
    state.line = last + 1
    return True


def _open_formulas(state: State, line: int) -> int:
    start = max(state.bMarks[state.line], state.bMarks[line] - _MAX_FORMULA)
    return state.src.count("$$", start, state.bMarks[line])


def _not_prose(state: State, line: int, end: int, silent: bool) -> bool:
    """Lines of code or settings that have no fence around them."""
    if state.match_line(_NOT_PROSE, line):
        after = line + 1
    elif state.match_line(_TRANSCRIPT, line) or (not silent and state.match_line(_MODULE, line)):
        after = line + 1 if silent else _code_end(state, line, end)
    else:
        return False
    if not silent:
        state.line = after
    return True


def _code_end(state: State, line: int, end: int) -> int:
    """The first blank line or fence that is outside the code's braces."""
    while True:
        start, stop = state.extent(line)
        brace = state.src.find("{", start, stop)
        while brace >= 0:
            expression = state.markup.at(brace, state.eMarks[end - 1])
            place = expression.end if expression else brace + 1
            line = state.line_at(place)
            brace = state.src.find("{", place, state.eMarks[line])
        line += 1
        if line >= end or state.isEmpty(line) or rules_block.fence(state, line, end, True):
            return line


def _blank_line(state: State, line: int, end: int) -> int:
    while line < end and not state.isEmpty(line):
        line += 1
    return line


def _tags(state: State, line: int, end: int, silent: bool) -> bool:
    """Lines that have only a tag or an expression. What follows them is still Markdown."""
    start = state.extent(line)[0]
    if state.match_line(_RAW_HTML, line):
        return rules_block.html_block(state, line, end, silent)
    tag = state.markup.at(start, state.eMarks[end - 1])
    if not tag:
        return False
    last = state.line_at(tag.end)
    is_alone = not state.src[tag.end : state.eMarks[last]].strip()
    if silent:
        return is_alone and tag.role not in (Role.INLINE, Role.LINE_BREAK) and bool(tag.name)
    if state.src[start] == "<":
        state.element_end = max(state.element_end, state.markup.ends.get(start, 0))
    if not is_alone and last == line:
        return False
    state.add_leaf(Kind.TAGS, line, last + 1)
    if state.src[start] == "<" and (tag.opens or start < state.element_end):
        state.tag_line = last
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


def _dialect(state: State, line: int, end: int, silent: bool) -> bool:
    rules = _DIALECT_RULES.get(state.first_character(line), ())
    return any(rule(state, line, end, silent) for rule in rules)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": 2 * _MAX_NESTING}).enable("table")
    parser.disable(["html_block", "lheading"])
    ruler: Any = parser.block.ruler  # Its types do not allow for a subclass of the state.
    ruler.before("table", "nesting", _guard_nesting)
    ruler.before("table", "plain_paragraph", plain_paragraph)
    ruler.at(
        "table", _adding_leaf(rules_block.table, Kind.ROW), {"alt": ["paragraph", "reference"]}
    )
    ruler.at("code", _indented)
    ruler.at("fence", _fence, {"alt": _INTERRUPTS})
    ruler.before("blockquote", "dialect", _dialect, {"alt": _INTERRUPTS})
    ruler.at("heading", _adding_leaf(rules_block.heading, Kind.HEADING), {"alt": _INTERRUPTS[:3]})
    ruler.at("paragraph", paragraph)
    ruler.after("paragraph", "lazy_lines", _guard_lazy_lines, {"alt": ["blockquote"]})
    return parser
