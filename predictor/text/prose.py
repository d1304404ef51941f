"""The prose of a file, with everything else blanked out, in passages of bounded size."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import PurePath
from typing import Any

from predictor.text import markdown
from predictor.text.tokens import PARAGRAPH

PASSAGE = 200_000  # Characters.
_MARKDOWN = {".md", ".markdown", ".mdx", ".mkd", ".qmd", ".rmd", ".rst"}
_PLAIN = {"", ".txt", ".text"}
_DATA = {".csv", ".tsv", ".lock", ".log", ".svg", ".map", ".arpa", ".sum", ".pem"}
_MARKUP_LEXERS = {"HTML", "XML", "TeX"}
_DIRECTIVE = re.compile(r"predictor: ?(ignore-file|ignore-next-line|ignore|off|on)(?![\w`-])")
_CODE_ELEMENT = re.compile(r"(?i)<(/?)(?:code|kbd|samp|tt|var|pre)\b")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")


def passages(text: str, name: str = "") -> Iterator[tuple[int, str]]:
    """Each with its offset in `text`. The file's `name` tells its format."""
    start, waiting = 0, ""
    for piece in _unless_ignored(_prose(text, PurePath(name)), _ignored(text)):
        waiting, done = waiting + piece, 0
        while len(waiting) - done > PASSAGE * 1.5:
            end = done + PASSAGE
            cuts = (
                waiting.rfind(mark, done + PASSAGE // 2, end) for mark in (PARAGRAPH, ". ", " ")
            )
            cut = next((cut + 1 for cut in cuts if cut > 0), end)
            yield start + done, waiting[done:cut]
            done = cut
        start, waiting = start + done, waiting[done:]
    yield start, waiting


def _prose(text: str, path: PurePath) -> Iterable[str]:
    suffix = path.suffix.lower()
    if suffix in _DATA:
        return []
    plain = suffix in _MARKDOWN or (suffix in _PLAIN - {""} and path.stem != "CMakeLists")
    lexer = None if plain else _lexer(path.name)
    return _lexed(text, lexer) if lexer else markdown.prose_of(text, strict=suffix in _MARKDOWN)


@lru_cache(maxsize=256)
def _lexer(name: str) -> Any:
    if not name:
        return None
    from pygments.lexers import find_lexer_class_for_filename

    found = find_lexer_class_for_filename(name)
    return found() if found else None


def _lexed(text: str, lexer: Any) -> Iterator[str]:
    """Of source code, the comments; of HTML, XML and TeX, the text."""
    from pygments.token import Comment, String, Text

    markup = lexer.name in _MARKUP_LEXERS
    tags = _CODE_ELEMENT.finditer(text) if markup else iter(())
    tag, in_code, done, pieces = next(tags, None), False, 0, list[str]()
    for start, kind, value in lexer.get_tokens_unprocessed(text):
        while tag and tag.start() < start:
            in_code, tag = not tag[1], next(tags, None)
        if markup:
            wanted = kind is Text and not in_code
        else:
            wanted = kind in (Comment, Comment.Single, Comment.Multiline, String.Doc)
        # Some lexers count from the start of an embedded language.
        if wanted and start >= done and value.strip() and text.startswith(value, start):
            pieces += PARAGRAPH * (start - done), markdown.inline_prose(value)
            done = start + len(value)
            if len(pieces) > 1000:
                yield "".join(pieces)
                pieces = []
    yield "".join(pieces)


def _ignored(text: str) -> list[tuple[int, int]]:
    """The spans that the writer's comments put out of bounds, in order."""
    spans, off, done = [], None, 0
    for match in _DIRECTIVE.finditer(text):
        if match[1] == "ignore-file":
            return [(0, len(text))]
        start = max(text.rfind("\n", done, match.start()) + 1, done)
        end = done if match.start() < done else _line_end(text, match.start())
        if match[1] == "ignore-next-line":
            end = _line_end(text, end)
        if match[1] == "off" and off is None:
            off = start
        elif match[1] == "on" and off is not None:
            start, off = off, None
        if off is None:
            spans.append((start, end))
        done = end
    return spans if off is None else [*spans, (off, len(text))]


def _line_end(text: str, place: int) -> int:
    match = _LINE.match(text, place)
    return match.end() if match else place


def _unless_ignored(pieces: Iterable[str], spans: list[tuple[int, int]]) -> Iterator[str]:
    offset, spans = 0, spans[::-1]
    for piece in pieces:
        done = 0
        while spans and spans[-1][0] < offset + len(piece):
            start, end = max(spans[-1][0] - offset, done), min(spans[-1][1] - offset, len(piece))
            yield piece[done:start] + PARAGRAPH * (end - start)
            done = max(end, start)
            if spans[-1][1] > offset + len(piece):
                break
            spans.pop()
        yield piece[done:]
        offset += len(piece)
