"""The comment that hides a finding, where the file's format has one that changes nothing else."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename, guess_lexer
from pygments.token import Comment as CommentToken
from pygments.token import is_token_subtype
from pygments.util import ClassNotFound

from predictor.checking.file_types import FileType
from predictor.errors import PredictorError
from predictor.lsp.jobs import Comment
from predictor.lsp.prose_map import without_directives
from predictor.prose.reading import Prose
from predictor.text.tokens import PARAGRAPH

_IGNORE = "predictor: ignore"
_IGNORE_NEXT = "predictor: ignore-next-line"
_TITLE = "Ignore this line"
_LINE_END = re.compile(r"\r\n?|\n|\Z")
_PARAGRAPH_END = re.compile(r"(?:\r?\n[ \t]*){2,}|\s*\Z")
_UNDERLINE = re.compile(r"(?m)^[ \t>]*([^\w\s])\1*[ \t\r]*$")
_WORD_OR_BREAK = re.compile(rf"\w+|{PARAGRAPH}")
_PROBE = "Xprobex"


class _Line(NamedTuple):
    start: int
    end: int  # Before any spaces at its end.
    text: str
    line_end: str  # The file's.
    prose_start: int
    prose_end: int


def comment_for(text: str, place: int, type: FileType) -> Comment | None:
    """The comment that hides the finding at `place`, or None if none can stand there."""
    prose = type.read(without_directives(text))
    line = _line_at(text, place, prose)
    if line is None:
        return None
    if type.format == "code":
        return _in_code(text, line, type.name)
    if type.format == "xml":  # Its comments are prose, so no reading is the same with one more.
        return next(_in_tags(text, line, "xml"), None)
    for comment in _in_markup(text, line, type):
        if _words(_patched(text, comment), type) == _words_of(prose):
            return comment
    return None


def _line_at(text: str, place: int, prose: Prose) -> _Line | None:
    start = max(text.rfind("\n", 0, place), text.rfind("\r", 0, place)) + 1
    ending = _LINE_END.search(text, place)
    assert ending
    content = text[start : ending.start()].rstrip()
    end = start + len(content)
    spans = [s for s in prose.spans if s.text is None and s.start < end and start < s.end]
    if not spans:
        return None
    line_end = ending[0] or ("\r\n" if "\r\n" in text else "\n")
    prose_end = start + len(text[start : min(spans[-1].end, end)].rstrip())
    return _Line(start, end, content, line_end, max(spans[0].start, start), prose_end)


def _in_markup(text: str, line: _Line, type: FileType) -> Iterator[Comment]:
    """The comments to try. One stands only if the prose reads the same with it."""
    if type.format == "markdown":
        yield from _in_markdown(text, line, type)
    elif type.format == "html":
        yield from _in_tags(text, line, "html")
    elif type.format == "latex" and not re.search(r"(?<!\\)(?:\\\\)*\\$", line.text):
        yield _at(line.end, f" % {_IGNORE}")
    elif type.format == "asciidoc" and line.prose_start == line.start:
        yield _at(line.start, f"// {_IGNORE_NEXT}{line.line_end}")
    elif type.format == "org" and line.prose_start == line.start:
        yield _at(line.start, f"# {_IGNORE_NEXT}{line.line_end}")
    elif type.format == "rst":
        yield from _in_rst(text, line)


def _in_markdown(text: str, line: _Line, type: FileType) -> Iterator[Comment]:
    is_mdx = type.name.lower().endswith(".mdx")
    form = "{{/* {} */}}" if is_mdx else "<!-- {} -->"
    following = text[line.end :].lstrip(" \t").removeprefix(line.line_end)
    is_heading = re.match(r"[\s>]*#+\s", line.text) or re.match(r" *[=-]+[ \r]*(\n|$)", following)
    if is_heading:
        # Within a heading it might change the anchor.
        if not line.text[0].isspace() and line.text[0] != ">":
            yield _at(line.start, form.format(_IGNORE_NEXT) + line.line_end)
        return
    # Before a table row's last bar, or the backslash of a line break.
    place = line.start + len(line.text.removesuffix("|").removesuffix("\\").rstrip())
    # The line may end inside code or a tag, where a word would not be prose either.
    if _PROBE in (_words(f"{text[:place]} {_PROBE}{text[place:]}", type) or ()):
        yield _at(place, " " + form.format(_IGNORE))


def _in_tags(text: str, line: _Line, format: str) -> Iterator[Comment]:
    """The comments that can stand in HTML or XML. No space goes before one, since it might show."""
    written = f"<!-- {_IGNORE} -->"
    for place in (line.end, line.prose_end):
        comment = _at(place, written)
        if _comment_at(_patched(text, comment), place, get_lexer_by_name(format)) == written:
            yield comment


def _in_rst(text: str, line: _Line) -> Iterator[Comment]:
    """A comment needs a blank line after it, so only a whole paragraph can be left out."""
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
        gap = 2 * line.line_end
        insertions = [(start, f".. predictor: off{gap}"), (end, f"{gap}.. predictor: on")]
        yield Comment("Ignore this paragraph", insertions)


def _in_code(text: str, line: _Line, name: str) -> Comment | None:
    """A directive within the code's own comment. A docstring is data, and must not change."""
    try:
        file_name = PurePath(name).name
        is_script = "." not in file_name and text.startswith("#!")
        lexer = guess_lexer(text) if is_script else get_lexer_for_filename(file_name, text)
    except ClassNotFound:
        return None
    if line.text.endswith("\\"):
        return None
    tries = [(line.prose_end, f" ({_IGNORE})")]
    if lexer.name == "Python":
        tries.append((line.end, f"  # {_IGNORE}"))
    for place, written in tries:
        comment = _at(place, written)
        if _IGNORE in _comment_at(_patched(text, comment), place + len(written) - 1, lexer):
            return comment
    return None


def _comment_at(text: str, place: int, lexer: Lexer) -> str:
    """The comment that a lexer finds at the place, if any."""
    for start, kind, token in lexer.get_tokens_unprocessed(text + "\n"):
        if start <= place < start + len(token):
            is_comment = is_token_subtype(kind, CommentToken)
            is_directive = is_token_subtype(kind, CommentToken.Preproc)
            return str(token) if is_comment and not is_directive else ""
    return ""


def _at(place: int, written: str) -> Comment:
    return Comment(_TITLE, [(place, written)])


def _patched(text: str, comment: Comment) -> str:
    for place, written in reversed(comment.insertions):
        text = text[:place] + written + text[place:]
    return text


def _words(text: str, type: FileType) -> list[str] | None:
    """The words of the text's prose, or None if it cannot be read."""
    try:
        return _words_of(type.read(without_directives(text)))
    except PredictorError:
        return None


def _words_of(prose: Prose) -> list[str]:
    """The words of the prose, and the breaks between its blocks."""
    return [word for passage in prose.passages for word in _WORD_OR_BREAK.findall(passage.text)]
