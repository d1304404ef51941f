"""Python's comments and docstrings, by its own tokenizer."""

import tokenize
import warnings
from collections.abc import Iterator, Sequence

from ..shared.lines import Line, lines_of
from ..shared.patterns import regex
from .comments import Comment, comments_in, lexed_ranges
from .languages import PYTHON

# Not in single apostrophes, which a fix such as "don't" would close.
_DOCSTRING_OPENER = regex(r"[rRuU]?(\"\"\"|'''|\")")
_GRAMMAR_RULE = regex(r"\s*def [pt]_\w+\((?:self, )?[pt]\)")  # PLY runs their docstrings.
_LAYOUT = (tokenize.COMMENT, tokenize.NL, tokenize.INDENT, tokenize.DEDENT)


def python_comments(text: str) -> Iterator[Comment]:
    lines = lines_of(text)
    try:
        tokens = _tokens(lines)
    except (tokenize.TokenError, SyntaxError, UnicodeError):
        # A fragment, or a notebook's cell with shell commands, still has comments.
        yield from comments_in(text, lexed_ranges(text, PYTHON), PYTHON)
        return

    def extent(token: tokenize.TokenInfo) -> tuple[int, int]:
        start = lines[token.start[0] - 1].start + token.start[1]
        return start, lines[token.end[0] - 1].start + token.end[1]

    ranges = [extent(token) for token in tokens if token.type == tokenize.COMMENT]
    yield from comments_in(text, ranges, PYTHON)
    for token in _docstrings(tokens):
        start, end = extent(token)
        if opener := _DOCSTRING_OPENER.match(text, start, end):
            yield Comment(lines_of(text, opener.end(), end - len(opener[1])))


def _tokens(lines: Sequence[Line]) -> list[tokenize.TokenInfo]:
    source = (f"{line.text}\n" for line in lines)
    tokens = []
    with warnings.catch_warnings(action="ignore"):
        for token in tokenize.generate_tokens(source.__next__):
            # Later Pythons stop here themselves. 3.11 would go on, in quadratic time.
            if token.type == tokenize.ERRORTOKEN and token.string in ("'", '"'):
                raise tokenize.TokenError("a string is left open")
            tokens.append(token)
    return tokens


def _docstrings(tokens: Sequence[tokenize.TokenInfo]) -> Iterator[tokenize.TokenInfo]:
    """The strings that are whole statements, which includes those that document an attribute."""
    statement: list[tokenize.TokenInfo] = []
    line_before = ""
    for token in tokens:
        if token.type == tokenize.NEWLINE and statement:
            is_string = len(statement) == 1 and statement[0].type == tokenize.STRING
            if is_string and not _GRAMMAR_RULE.match(line_before):
                yield statement[0]
            line_before = statement[0].line
            statement = []
        elif token.type not in _LAYOUT:
            statement.append(token)
