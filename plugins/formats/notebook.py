"""Jupyter notebooks: the Markdown cells, and the comments of the code cells."""

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from predictor import PredictorError
from predictor.hooks import Block, Source, Span

from .code.languages import is_code
from .shared.decoded import decode_markup
from .shared.patterns import regex

_STRING = regex(r'"(?>(?:[^"\\]++|\\.)*)"(?P<key>\s*+:)?')
_ESCAPE = regex(r"(?i:\\ud[89ab]..\\ud[c-f]..)|\\u....|\\.")
_EXTENSION = regex(r"\.\w{1,10}")
_EXTENSIONS = {"python": ".py", "julia": ".jl", "r": ".r", "bash": ".sh", "javascript": ".js"}
_LINK_WITHIN = regex(r"""(?:\]\(<?|\]: *|href=\\?["']?)#""")
# These change the cell's language, unlike those that only time it or catch its output.
_CELL_MAGIC = regex(r"\s*%%(?!time|capture|prun)")


def read(source: Source) -> Iterator[Block]:
    if not source.text.strip():
        return
    notebook = _with_spans(source.text)
    code_name = "cell" + _extension(notebook, source.text)
    is_known_language = is_code(Source("", code_name, {}))
    for cell in _cells(notebook):
        kind = _string(cell.get("cell_type"), source.text)
        lines = _lines(cell)
        spans = [span for line in lines for span in _decoded(line, source.text)]
        has_magic = any(_CELL_MAGIC.match(_string(line, source.text)) for line in lines[:1])
        if kind in ("markdown", "heading"):
            yield from source.read_as("markdown", spans, "cell.md")
        elif kind == "code" and is_known_language and not has_magic:
            yield from source.read_as("code", spans, code_name)


def structure(source: Source) -> list[str] | None:
    """The headings that are linked to, since a link and its heading may be in different cells."""
    from .markdown.reader import linked_headings

    text = source.text
    if not _LINK_WITHIN.search(text):
        return None
    cells = _cells(_with_spans(text))
    prose = [cell for cell in cells if _string(cell.get("cell_type"), text) == "markdown"]
    texts = ["".join(_string(line, text) for line in _lines(cell)) for cell in prose]
    return linked_headings("\n\n".join(texts)) or None


def _lines(cell: dict[str, Any]) -> list[str]:
    lines = cell.get("source", cell.get("input", []))
    lines = lines if isinstance(lines, list) else [lines]
    if not all(isinstance(line, str) for line in lines):
        raise PredictorError("not a notebook: the source of a cell is not text")
    return lines


def _with_spans(text: str) -> Any:
    """The notebook, with "start end" for each string but the keys, as `json` gives no places."""

    def place(match: re.Match[str]) -> str:
        return match[0] if match["key"] else f'"{match.start() + 1} {match.end() - 1}"'

    try:
        json.loads(text.removeprefix("\ufeff"))
        return json.loads(_STRING.sub(place, text).removeprefix("\ufeff"))
    except (ValueError, RecursionError) as error:
        raise PredictorError(f"not a notebook: {error}") from error


def _cells(notebook: Any) -> list[dict[str, Any]]:
    sheets = notebook.get("worksheets", [notebook]) if isinstance(notebook, dict) else None
    if not isinstance(sheets, list):
        raise PredictorError("not a notebook: it has no cells")
    cells = []
    for sheet in sheets:
        own = _member(sheet, "cells")
        if not isinstance(own, list) or not all(isinstance(cell, dict) for cell in own):
            raise PredictorError("not a notebook: it has no list of cells")
        cells += own
    return cells


def _member(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _extension(notebook: Any, text: str) -> str:
    """The file extension of the code's language. Jupyter assumes Python if none is named."""
    metadata = _member(notebook, "metadata")
    extension = _string(_member(metadata, "language_info", "file_extension"), text)
    if _EXTENSION.fullmatch(extension):
        return extension
    name = _member(metadata, "language_info", "name") or _member(metadata, "kernelspec", "language")
    return _EXTENSIONS.get(_string(name, text).lower() or "python", "")


def _string(place: Any, text: str) -> str:
    """The string that `_with_spans` took out; empty for a value of any other type."""
    if not isinstance(place, str):
        return ""
    start, end = map(int, place.split())
    return str(json.loads(text[start - 1 : end + 1]))


def _decoded(place: str, text: str) -> list[Span]:
    start, end = map(int, place.split())
    escapes = _ESCAPE.finditer(text, start, end)
    return decode_markup(escapes, start, end, lambda escape: _unescaped(escape[0]))


@lru_cache
def _unescaped(escape: str) -> str:
    return str(json.loads(f'"{escape}"'))
