"""Where a directive that hides a line can stand, in formats that are particular about comments."""

import re
from collections.abc import Iterator
from copy import copy

from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename, guess_lexer
from pygments.token import Comment, is_token_subtype
from pygments.util import ClassNotFound

from predictor.hooks import Change, Source, Span

Ways = Iterator[list[Change]]

_IGNORE = "predictor: ignore"
_PARAGRAPH_END = re.compile(r"(?:\r?\n[ \t]*){2,}|\s*\Z")
_UNDERLINE = re.compile(r"(?m)^[ \t>]*([^\w\s])\1*[ \t\r]*$")
_HEADING_MARK = re.compile(r"[\s>]*#+\s")
_HEADING_UNDERLINE = re.compile(r"[ \t]*(?:\r\n?|\n) *[=-]+[ \r]*(?:\n|$)")
_LAST_BACKSLASH = re.compile(r"(?<!\\)(?:\\\\)*\\$")


def in_markdown(source: Source, line: Span, prose: Span) -> Ways:
    from .markdown.reader import read

    text = source.text
    content = text[line.start : line.end]
    form = "{{/* {} */}}" if source.name.lower().endswith(".mdx") else "<!-- {} -->"
    if _HEADING_MARK.match(content) or _HEADING_UNDERLINE.match(text, line.end):
        # Within a heading it might change the anchor.
        if not content[0].isspace() and content[0] != ">":
            yield _at(line.start, form.format(f"{_IGNORE}-next-line") + "\n")
        return
    # Before a table row's last bar, or the backslash of a line break.
    place = line.start + len(content.removesuffix("|").removesuffix("\\").rstrip())
    # The line may end inside code or a tag, where a word would not be prose either.
    with_word = copy(source)
    with_word.text = f"{text[:place]} word{text[place:]}"
    spans = (span for block in read(with_word) for span in block.spans if span.text is None)
    if any(span.start <= place + 1 < span.end for span in spans):
        yield _at(place, " " + form.format(_IGNORE))


def in_html(source: Source, line: Span, prose: Span, lexer: str = "html") -> Ways:
    """No space goes before the comment, since it might show."""
    written = f"<!-- {_IGNORE} -->"
    for place in (line.end, prose.end):
        if _comment_holding(written, place, source.text, get_lexer_by_name(lexer)) == written:
            yield _at(place, written)


def in_xml(source: Source, line: Span, prose: Span) -> Ways:
    return in_html(source, line, prose, "xml")


def in_latex(source: Source, line: Span, prose: Span) -> Ways:
    if not _LAST_BACKSLASH.search(source.text[line.start : line.end]):
        yield _at(line.end, f" % {_IGNORE}")


def in_rst(source: Source, line: Span, prose: Span) -> Ways:
    """A comment needs a blank line after it, so only a whole paragraph can be left out."""
    text = source.text
    breaks = [match for match in _PARAGRAPH_END.finditer(text, 0, line.start + 1) if match[0]]
    starts = [0, *(match.end() for match in breaks if match.end() <= line.start)]
    ending = _PARAGRAPH_END.search(text, line.end)
    assert ending
    start, end = starts[-1], ending.start()
    paragraph = text[start:end]
    is_plain = paragraph[0].isalpha() and not _UNDERLINE.search(paragraph)
    is_indented = start and text[start - 1] != "\n"
    # A label or a class would attach itself to the comment, and so would an indented block.
    is_labelled = len(starts) > 1 and text.startswith(".. ", starts[-2])
    leads_on = ending[0].endswith((" ", "\t")) or paragraph.endswith("::")
    if is_plain and not (is_indented or is_labelled or leads_on):
        yield _at(start, ".. predictor: off\n\n") + _at(end, "\n\n.. predictor: on")


def in_code(source: Source, line: Span, prose: Span) -> Ways:
    """Within the code's own comment. A docstring is data, and must not change."""
    text = source.text
    try:
        is_script = "." not in source.name and text.startswith("#!")
        lexer = guess_lexer(text) if is_script else get_lexer_for_filename(source.name, text)
    except ClassNotFound:
        return
    if text.endswith("\\", 0, line.end):
        return
    tries = [(prose.end, f" ({_IGNORE})")]
    if lexer.name == "Python":
        tries.append((line.end, f"  # {_IGNORE}"))
    for place, written in tries:
        if _IGNORE in _comment_holding(written, place, text, lexer):
            yield _at(place, written)


def _comment_holding(written: str, place: int, text: str, lexer: Lexer) -> str:
    """The comment, if any, that `written` would end in once it is put at the place."""
    last = place + len(written) - 1
    changed = f"{text[:place]}{written}{text[place:]}\n"
    for start, kind, token in lexer.get_tokens_unprocessed(changed):
        if start <= last < start + len(token):
            is_comment = is_token_subtype(kind, Comment)
            is_directive = is_token_subtype(kind, Comment.Preproc)
            return str(token) if is_comment and not is_directive else ""
    return ""


def _at(place: int, written: str) -> list[Change]:
    return [Change(place, place, written)]
