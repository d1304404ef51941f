"""Python's comments and docstrings. A scanner finds them many times as fast as `tokenize` does."""

import re
from collections.abc import Iterator

from ..shared.lines import lines_of
from ..shared.patterns import Scanner, regex
from .comments import Comment, comments_in
from .languages import PYTHON

_PLAIN = r"""
      "{3}(?>(?:[^"\\]++|\\.|"(?!""))*)"{3} | '{3}(?>(?:[^'\\]++|\\.|'(?!''))*)'{3}
    | (?!"{3})"(?>(?:[^"\\\r\n]++|\\\r\n|\\.)*)" | (?!'{3})'(?>(?:[^'\\\r\n]++|\\\r\n|\\.)*)'
"""
# From Python 3.12, an expression in an f-string may have that string's own quotation marks.
_HOLE = r"""\{(?>(?:[^{}"'\r\n]++|(?<!:)(?:"[^"\r\n]*+"|'[^'\r\n]*+'))*)\}"""
_FORMATTED = rf"""
    (?:(?<=\b[fFtT])|(?<=\b[fFtT][rR])|(?<=\b[rR][fFtT]))
    (?P<quote>["'])(?!(?P=quote){{2}})
    (?>(?:\{{\{{|{_HOLE}|\\\r\n|\\[^{{]|(?!(?P=quote))[^\r\n])*)(?P=quote)
"""
_LEFT_OPEN = r""" (?:"{3}|'{3}).* | ["'][^\r\n]* """
_TOKENS = Scanner(
    regex(
        rf"(?P<comment>\#[^\r\n]*) | {_FORMATTED} | {_PLAIN} | (?P<left_open>{_LEFT_OPEN})",
        re.VERBOSE | re.DOTALL,
    ),
    starts=r"""[#"']""",
)
# Not in single apostrophes, which a fix such as "don't" would close.
_DOCSTRING_OPENER = regex(r"\"\"\"|'''|\"")
_STATEMENT_END = regex(r"[ \t\f]*(?:[#\r\n]|\Z)")
# PLY runs these functions' docstrings.
_GRAMMAR_RULE = regex(r"\bdef [pt]_\w+\((?:self, )?[pt]\)[^\r\n]*(?:\s|#[^\r\n]*+)*\Z")
_REACH = 300  # Characters before a string.


def python_comments(text: str) -> Iterator[Comment]:
    """A text with a string or a bracket left open has no docstrings, as nothing there is sure."""
    comments = []
    statements = []
    depth = done = 0
    is_whole = True
    for token in _TOKENS.finditer(text, 0, len(text)):
        depth += _opened(text[done : token.start()])
        done = token.end()
        if token["comment"]:
            comments.append(token.span())
        elif token["left_open"]:
            is_whole = False
        elif depth == 0 and _is_docstring(text, *token.span()):
            statements.append(token.span())
    yield from comments_in(text, comments, PYTHON)
    if is_whole and depth + _opened(text[done:]) == 0:
        for start, end in statements:
            if opener := _DOCSTRING_OPENER.match(text, start, end):
                yield Comment(lines_of(text, opener.end(), end - len(opener[0])))


def _opened(code: str) -> int:
    """How many more brackets it opens than it closes."""
    return sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))


def _is_docstring(text: str, start: int, end: int) -> bool:
    """Whether a string is a whole statement, which includes one that documents an attribute."""
    if not _STATEMENT_END.match(text, end):
        return False
    before = text[max(start - _REACH, 0) : start]
    if before.endswith(("r", "R", "u", "U")):
        before = before[:-1]
    before = before.rstrip(" \t\f\ufeff")
    opens_line = not before or before.endswith(("\r", "\n"))
    is_continued = before.endswith(("\\\n", "\\\r", "\\\r\n"))
    return opens_line and not is_continued and not _GRAMMAR_RULE.search(before)
