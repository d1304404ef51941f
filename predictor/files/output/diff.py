"""A unified diff of the bytes that findings change. It takes linear time, as difflib does not."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor.files.output.report import locate_in
from predictor.files.packed_file import PackedFile
from predictor.files.text_file import STDIN, TextFile
from predictor.ngrams.arrays import Array
from predictor.text.decoding import Encoding
from predictor.text.findings import Finding, patch, shifted

_CONTEXT = 3
_SPECIAL = re.compile(rb'[\x00-\x1f"\\\x7f]')


class _Edit(NamedTuple):
    """`new` in place of the bytes from `start` up to `end`."""

    start: int
    end: int
    new: bytes


@dataclass
class _Change:
    """The lines from `first` up to `end`, and the byte spans to replace in them."""

    first: int
    end: int
    edits: list[_Edit] = field(default_factory=list)


def diff_base(names: Iterable[str]) -> Path:
    """The folder from which a diff names its files: this one, or the root if any is outside it.

    `patch` refuses a name that is absolute, has `..` in it, or is a symbolic link.
    """
    here = Path.cwd()
    for name in names:
        path = Path(os.path.realpath(name))
        if not path.is_relative_to(here):
            return Path(path.anchor)
    return here


def unified_diff(file: TextFile, findings: Sequence[Finding], base: Path) -> Iterator[bytes]:
    """The diff, for `patch -p0` in the folder `base`."""
    if not findings:
        return
    path = Path(STDIN if file.name == STDIN else os.path.realpath(file.name))
    if path.is_relative_to(base):
        path = path.relative_to(base)
    name = _quoted(os.fsencode(path.as_posix()))
    yield b"--- %s\n+++ %s\n" % (name, name)
    starts = _line_starts(file.data)
    growth = 0  # The lines that the hunks so far have added.
    for hunk in _hunks(_byte_edits(file, findings), starts):
        top = max(hunk[0].first - _CONTEXT, 0)
        bottom = min(hunk[-1].end + _CONTEXT, len(starts) - 1)
        body = _body(hunk, top, bottom, file.data, starts)
        old_size = bottom - top
        new_size = sum(not line.startswith(b"-") for line in body)
        yield b"@@ -%d,%d +%d,%d @@\n" % (top + 1, old_size, top + 1 + growth, new_size)
        yield from body
        growth += new_size - old_size


def _line_starts(data: bytes) -> Array:
    """Where each line starts, and last where the data ends."""
    previous_bytes = np.frombuffer(b"\n" + data[:-1], np.uint8)
    return np.append(np.flatnonzero(previous_bytes == ord("\n")), len(data))


def _hunks(edits: Iterable[_Edit], starts: Array) -> list[list[_Change]]:
    """Edits on neighbouring lines make one change, and changes whose contexts meet one hunk."""
    hunks: list[list[_Change]] = []
    for edit in edits:
        first_line = int(starts.searchsorted(edit.start, "right")) - 1
        end_line = int(starts.searchsorted(edit.end - 1, "right"))
        if not hunks or first_line > hunks[-1][-1].end + 2 * _CONTEXT:
            hunks.append([])
        hunk = hunks[-1]
        if not hunk or first_line > hunk[-1].end:
            hunk.append(_Change(first_line, end_line))
        hunk[-1].end = end_line
        hunk[-1].edits.append(edit)
    return hunks


def _body(hunk: list[_Change], top: int, bottom: int, data: bytes, starts: Array) -> list[bytes]:
    """The hunk's lines, with their context from line `top` up to line `bottom`."""
    body = []
    done = starts[top]
    for change in hunk:
        start = starts[change.first]
        end = starts[change.end]
        body += _marked(b" ", data[done:start])
        body += _marked(b"-", data[start:end])
        body += _marked(b"+", _patched(data, start, end, change))
        done = end
    return body + _marked(b" ", data[done : starts[bottom]])


def paragraph_diff(file: PackedFile, findings: Sequence[Finding]) -> Iterator[bytes]:
    """The paragraphs that change, to be read. They have no line ranges, so `patch` skips them."""
    if not findings:
        return
    name = _quoted(os.fsencode(file.name))
    yield b"--- %s\n+++ %s\n" % (name, name)
    lines = file.text.split("\n")
    for number, group in groupby(locate_in(file, findings), key=lambda place: place.line):
        places = list(group)
        start = places[0].finding.start - (places[0].column - 1)
        moved = [shifted(place.finding, -start) for place in places]
        old = lines[number - 1]
        yield f"@@ {places[0].paragraph} @@\n-{old}\n+{patch(old, moved)}\n".encode()


def _byte_edits(file: TextFile, findings: Sequence[Finding]) -> Iterator[_Edit]:
    encode = Encoding(file.encoding.name).encode  # Without the byte-order mark.
    bytes_done = len(file.encoding.mark)
    characters_done = 0
    for finding in findings:
        start = bytes_done + len(encode(file.text[characters_done : finding.start]))
        end = start + len(encode(finding.original))
        yield _Edit(start, end, encode(finding.replacement or ""))
        bytes_done = end
        characters_done = finding.end


def _patched(data: bytes, start: int, end: int, change: _Change) -> bytes:
    pieces = []
    for first, last, new in change.edits:
        pieces += [data[start:first], new]
        start = last
    return b"".join([*pieces, data[start:end]])


def _marked(sign: bytes, data: bytes) -> list[bytes]:
    *lines, unfinished = data.split(b"\n")
    marked = [sign + line + b"\n" for line in lines]
    if unfinished:
        marked.append(sign + unfinished + b"\n\\ No newline at end of file\n")
    return marked


def _quoted(name: bytes) -> bytes:
    """A name as `patch` reads it: with spaces or odd characters, it is quoted and escaped."""
    escaped = _SPECIAL.sub(lambda match: b"\\%03o" % ord(match[0]), name)
    if escaped == name and b" " not in name:
        return name
    return b'"%s"' % escaped
