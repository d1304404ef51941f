"""Finding a program's comments, and taking off their markers."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from ..shared.lines import Line, after, lines_of, rest_of_line
from ..shared.patterns import regex
from .languages import AUTOCONF, DOCKERFILE, SHELL, Language
from .scanners import SCANNED, scanned_ranges

if TYPE_CHECKING:
    from pygments.lexer import Lexer

_ONE_BREAK = regex(r"[ \t]*(?:\r\n?|\n)[ \t]*")
_DECORATION = regex(r"[*!|]*<?")
_STAR = regex(r"[ \t]*\*+(?!\w)")
_AUTOCONF_COMMENT = regex(r"(?<![^\r\n])[ \t]*(?:dnl|#+) [^\r\n]*")
_HEREDOC = regex(r"(?<!<)<<[-~]? ?[\\'\"]?([A-Za-z_][\w-]*)")


class Comment(NamedTuple):
    """A comment's lines, without the markers. A comment in brackets has no `marker`."""

    lines: list[Line]
    marker: str = ""


def lexed_ranges(text: str, language: Language) -> Iterable[tuple[int, int]]:
    """The stretches of `text` that hold nothing but comments."""
    if language is AUTOCONF:
        return [match.span() for match in _AUTOCONF_COMMENT.finditer(_without_heredocs(text))]
    if language.lexer in SCANNED:
        return scanned_ranges(text, 0, len(text), language.lexer)
    if language in (SHELL, DOCKERFILE):
        text = _without_heredocs(text)
    # Lexers know only LF. These are the places, in what they see, where a CR was taken out.
    shortened = [match.start() - n for n, match in enumerate(re.finditer("\r\n", text))]
    unix = text.replace("\r\n", "\n").replace("\r", "\n") + "\n"
    return [
        (start + bisect_left(shortened, start), min(end + bisect_left(shortened, end), len(text)))
        for start, end in _comment_tokens(unix, language)
    ]


def comments_in(text: str, ranges: Iterable[tuple[int, int]], language: Language) -> list[Comment]:
    """The comments, with line comments that follow one another made one."""
    comments: list[Comment] = []
    for start, end in ranges:
        for comment in _split(text, start, end, language):
            if comments and _continues(text, comments[-1], comment):
                comments[-1].lines.extend(comment.lines)
            else:
                comments.append(comment)
    return comments


def _continues(text: str, last: Comment, comment: Comment) -> bool:
    if not comment.marker or comment.marker != last.marker:
        return False
    marker_start = comment.lines[0].start - len(comment.marker)
    return bool(_ONE_BREAK.fullmatch(text, last.lines[-1].end, marker_start))


def _split(text: str, start: int, end: int, language: Language) -> Iterator[Comment]:
    """The comments in a range, by the language's markers: lexers also take POD for comments."""
    opener = _opener(language)
    while start < end:
        match = opener.match(text, start, end)
        if match and match["bracket"] and language.brackets:
            close = text.find(language.brackets[1], match.end(), end)
            if close < 0:
                return
            yield Comment(_bracketed_lines(text, match.end(), close))
            start = close + len(language.brackets[1])
            continue
        line = rest_of_line(text, match.end() if match else start, end)
        if match:
            yield Comment([line], match["marker"])
        start = line.next


@cache
def _opener(language: Language) -> re.Pattern[str]:
    bracket = re.escape(language.brackets[0]) if language.brackets else "(?!)"
    return re.compile(rf"[ \t]*(?:(?P<bracket>{bracket})|(?P<marker>{language.line_marker}))")


def _last_opener(text: str, language: Language) -> int:
    """The last place where a comment could start, or -1."""
    places = [match.end() for match in re.finditer(language.line_marker, text)]
    if language.brackets:
        places.append(text.rfind(language.brackets[0]))
    return max(places, default=-1)


def _bracketed_lines(text: str, start: int, end: int) -> list[Line]:
    lines = lines_of(text, start, end)
    return [after(_STAR if number else _DECORATION, line) for number, line in enumerate(lines)]


def _comment_tokens(text: str, language: Language) -> list[tuple[int, int]]:
    # Lexers are slow, so none is run further than it needs to be.
    last_opener = _last_opener(text, language)
    if last_opener < 0:
        return []

    from pygments import token

    kinds = {token.Comment, token.Comment.Single, token.Comment.Multiline, token.Comment.Special}
    if language.lexer == "rust":
        kinds.add(token.String.Doc)
    ranges: list[tuple[int, int]] = []
    done = 0
    for start, kind, value in _lexer(language.lexer).get_tokens_unprocessed(text):
        if start > last_opener and kind not in kinds:
            break
        # Some lexers count from the start of an embedded language.
        if kind not in kinds or start < done or not text.startswith(value, start):
            continue
        first = ranges.pop()[0] if ranges and start == done else start
        done = start + len(value)
        ranges.append((first, done))
    return ranges


@cache
def _lexer(name: str) -> "Lexer":
    from pygments.lexers import get_lexer_by_name

    return get_lexer_by_name(name)


def _without_heredocs(text: str) -> str:
    """The text with here-documents blanked, since Pygments ends some too soon and misses others."""
    if "<<" not in text:
        return text
    lines = lines_of(text)
    last_lines = {line.text.strip(): line.start for line in lines}
    pieces: list[str] = []
    terminator = None
    for line in lines:
        kept = line.text
        if terminator:
            kept = " " * len(kept)
            if line.text.strip() == terminator:
                terminator = None
        elif not kept.lstrip().startswith("#"):
            heredoc = _HEREDOC.search(kept)
            if heredoc and last_lines.get(heredoc[1], 0) > line.start:
                terminator = heredoc[1]
                kept = f"{kept[: heredoc.start()]}  {kept[heredoc.start() + 2 :]}"
        pieces += kept, text[line.end : line.next]
    return "".join(pieces)
