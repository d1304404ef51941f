"""Blanking out all of a Markdown text that is not prose, keeping every character's place."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from predictor.text.tokens import OBJECT, PARAGRAPH

_SEGMENT = 1 << 17
_INLINE_PIECE = re.compile(r"(?s).{1,4000}(?:\s|\Z)|.{4000}")
_HAS_MARKUP = re.compile(r"[`<\[&]")
_LINE_END = re.compile(r"\r\n?|\n")
_FRONT_MATTER = re.compile(
    r"(?s)(---|\+\+\+)[ \t]*\r?\n(?=[\w#\[]).*?\n(?:\1|\.\.\.)[ \t]*(?=\r?\n|\Z)"
)
_EMPHASIS = re.compile(r"(?<![\w*])(?:\*{1,3}|~~)(?=[^\s*])|(?<=[^\s*])(?:\*{1,3}|~~)(?![\w*])")
_CODE_TAG = re.compile(r"(?i)<(code|kbd|samp|tt|var|pre)\b")


def prose_of(text: str, *, strict: bool) -> Iterator[str]:
    """Pieces that together are as long as `text`.

    Plain text is not `strict`: it may use code spans and fences, but indenting or a line of tildes
    means nothing there.
    """
    start = 0
    if front := _FRONT_MATTER.match(text):
        start = front.end()
        yield PARAGRAPH * start
    size = _SEGMENT
    while start < len(text):
        line_end = _LINE_END.search(text, start + size)
        segment = text[start : line_end.end() if line_end else len(text)]
        lines = [0, *(match.end() for match in _LINE_END.finditer(segment)), len(segment)]
        tokens = _parser(strict).parse(segment)
        if start + len(segment) < len(text):
            # The last block may go on past the segment, so it waits for the next one.
            last = max((t.map[0] for t in tokens if t.level == 0 and t.map), default=len(lines) - 1)
            if last == 0:
                size = 2 * len(segment)
                continue
            segment = segment[: lines[last]]
            tokens = [token for token in tokens if token.map and token.map[0] < last]
        yield _blanked(segment, lines, tokens, strict)
        start, size = start + len(segment), _SEGMENT


def _blanked(segment: str, lines: list[int], tokens: list[Token], strict: bool) -> str:
    pieces, done = list[str](), 0
    for token in tokens:
        if token.type == "fence" and not strict and token.map and not _is_code(token):
            start, end = lines[token.map[0] + 1], lines[token.map[1]]
            pieces += PARAGRAPH * (start - done), segment[start:end]
            done = end
        if token.type != "inline" or not token.map:
            continue
        prose, at, filler = inline_prose(token.content), 0, PARAGRAPH
        # The parser gives lines, not columns: find each line's content in its source line.
        for number, line in enumerate(token.content.split("\n"), token.map[0]):
            content = line.strip()
            found = segment.find(content, max(done, lines[number]), lines[number + 1])
            if content and found >= 0:
                offset = at + line.index(content)
                pieces += filler * (found - done), prose[offset : offset + len(content)]
                done, filler = found + len(content), " "
            at += len(line) + 1
    return "".join([*pieces, PARAGRAPH * (len(segment) - done)])


def _is_code(fence: Token) -> bool:
    closed = (
        fence.map is not None and len(fence.content.splitlines()) <= fence.map[1] - fence.map[0] - 2
    )
    return closed and len(fence.markup) < 6


def inline_prose(content: str) -> str:
    pieces = []
    for piece in _INLINE_PIECE.findall(content):
        blanks: list[tuple[int, int, str]] = []
        if _HAS_MARKUP.search(piece):
            parser = _parser(True)
            parser.inline.parse(piece, parser, {"blanks": blanks, "source": piece}, [])
        done = 0
        for start, end, stand_in in sorted(blanks):
            if start >= done:
                pieces += [piece[done:start], stand_in.ljust(end - start)]
                done = end
        pieces.append(piece[done:])
    return _EMPHASIS.sub(lambda match: " " * len(match[0]), "".join(pieces))


Rule = Callable[[StateInline, bool], bool]


def _noting(name: str, rule: Rule) -> Rule:
    """The parser's own rule, made to note which characters it took."""

    def noting(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        if not rule(state, silent):
            return False
        if silent or state.src is not state.env["source"] or len(state.tokens) == count:
            return True
        blanks = state.env["blanks"]
        if name == "link":
            label_end = state.md.helpers.parseLinkLabel(state, start, True)
            blanks += (start, start + 1, ""), (label_end, state.pos, "")
        elif name == "html_inline":
            tag = _CODE_TAG.match(state.src, start)
            closing = state.src.find(f"</{tag[1]}", start) if tag else -1
            blanks.append((start, closing, OBJECT) if closing > 0 else (start, state.pos, ""))
        elif name == "entity":
            blanks.append((start, state.pos, OBJECT * (state.pos - start)))
        else:
            blanks.append((start, state.pos, OBJECT))
        return True

    return noting


@cache
def _parser(strict: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable("table")
    parser.core.ruler.enableOnly(["normalize", "block"])
    if not strict:
        parser.disable(["code", "html_block"])
    ruler = parser.inline.ruler
    for name, rule in zip(ruler.get_active_rules(), ruler.getRules(""), strict=True):
        if name in ("backticks", "link", "image", "autolink", "html_inline", "entity"):
            ruler.at(name, _noting(name, rule))
    return parser
