"""The comments of PHP, and of the HTML around it."""

import re
from collections.abc import Iterator

from ..shared.patterns import Scanner, regex
from .comments import Comment, comments_in
from .components import markup_comments
from .languages import PHP, VUE

_OPENING_TAG = regex(r"<\?(?:(?i:php)\b|=|(?=[\s$]))")
_SINGLE_QUOTED = r"'(?>(?:[^'\\]++|\\.)*)'?"
# An expression in a string, which may have strings of its own.
_HOLE = rf"""(?:\{{\$|\$\{{)(?>(?:[^{{}}"']++|{_SINGLE_QUOTED}|"(?>(?:[^"\\]++|\\.)*)")*)"""
_TOKEN = regex(
    rf"""
      (?P<comment>(?://|\#(?!\[))(?>(?:[^\r\n?]++|\?(?!>))*) | /\*.*?(?:\*/|\Z))
    | {_SINGLE_QUOTED} | "(?>(?:{_HOLE}|[^"\\]|\\.)*)"? | `(?>(?:[^`\\]++|\\.)*)`?
    | <<<[ \t]*+["']?(?P<label>\w++)["']?(?=[\r\n]).*?(?:[\r\n][ \t]*+(?P=label)\b|\Z)
    | (?P<closing_tag>\?>)
    | \b(?i:__halt_compiler)\s*+\(.*     # What follows is data.
    """,
    re.VERBOSE | re.DOTALL,
)
_TOKENS = Scanner(_TOKEN, starts=r"""[/#'"`<?]|__""")
_FILLER = "_"  # What PHP reads as in the HTML: a word, wherever it stands.


def php_comments(text: str) -> Iterator[Comment]:
    page: list[str] = []
    done = 0
    while opening := _OPENING_TAG.search(text, done):
        ranges, end = _block(text, opening.end())
        yield from comments_in(text, ranges, PHP)
        page += text[done : opening.start()], _FILLER * (end - opening.start())
        done = end
    page.append(text[done:])
    for comment in markup_comments("".join(page), VUE):
        holds_php = any(line.text != text[line.start : line.end] for line in comment.lines)
        if not holds_php:
            yield comment


def _block(text: str, start: int) -> tuple[list[tuple[int, int]], int]:
    """The ranges of the comments in the code that starts here, and where that code ends."""
    ranges: list[tuple[int, int]] = []
    for token in _TOKENS.finditer(text, start, len(text)):
        if token["closing_tag"]:
            return ranges, token.end()
        if token["comment"]:
            ranges.append(token.span())
    return ranges, len(text)
