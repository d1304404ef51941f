"""A unified diff of the bytes that findings change. It takes linear time, as difflib does not."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

import numpy as np

from predictor.files.packed_file import PackedFile
from predictor.files.report import locate_in
from predictor.files.text_file import STDIN, TextFile
from predictor.spelling.findings import Finding, patch
from predictor.text.decoding import Encoding

_CONTEXT = 3


@dataclass
class _Change:
    """The lines from `first` up to `end`, and the byte spans to replace in them."""

    first: int
    end: int
    edits: list[tuple[int, int, bytes]] = field(default_factory=list)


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
    data = file.data
    starts = np.flatnonzero(np.frombuffer(b"\n" + data[:-1], np.uint8) == 10)
    starts = np.append(starts, len(data))
    path = Path(STDIN if file.name == STDIN else os.path.realpath(file.name))
    if path.is_relative_to(base):
        path = path.relative_to(base)
    name = _quoted(os.fsencode(path.as_posix()))
    yield b"--- %s\n+++ %s\n" % (name, name)
    hunks: list[list[_Change]] = []
    for start, end, new in _byte_edits(file, findings):
        first, last = (int(starts.searchsorted(at, "right")) for at in (start, end - 1))
        if not hunks or first - 1 > hunks[-1][-1].end + 2 * _CONTEXT:
            hunks.append([])
        if not hunks[-1] or first - 1 > hunks[-1][-1].end:
            hunks[-1].append(_Change(first - 1, last))
        hunks[-1][-1].end = last
        hunks[-1][-1].edits.append((start, end, new))
    growth = 0
    for hunk in hunks:
        top, bottom = (
            max(hunk[0].first - _CONTEXT, 0),
            min(hunk[-1].end + _CONTEXT, len(starts) - 1),
        )
        body, done, before = list[bytes](), top, growth
        for change in hunk:
            old = _marked(b"-", data[starts[change.first] : starts[change.end]])
            new_lines = _marked(
                b"+", _patched(data, starts[change.first], starts[change.end], change)
            )
            body += _marked(b" ", data[starts[done] : starts[change.first]]) + old + new_lines
            done, growth = change.end, growth + len(new_lines) - len(old)
        size = bottom - top
        yield b"@@ -%d,%d +%d,%d @@\n" % (top + 1, size, top + 1 + before, size + growth - before)
        yield from body + _marked(b" ", data[starts[done] : starts[bottom]])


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
        fixes = [place.finding for place in places]
        moved = [replace(fix, start=fix.start - start, end=fix.end - start) for fix in fixes]
        old = lines[number - 1]
        yield f"@@ {places[0].paragraph} @@\n-{old}\n+{patch(old, moved)}\n".encode()


def _byte_edits(file: TextFile, findings: Sequence[Finding]) -> Iterator[tuple[int, int, bytes]]:
    encode, at, done = Encoding(file.encoding.name).encode, len(file.encoding.mark), 0
    for finding in findings:
        start = at + len(encode(file.text[done : finding.start]))
        at, done = start + len(encode(finding.original)), finding.end
        yield start, at, encode(finding.replacement or "")


def _patched(data: bytes, start: int, end: int, change: _Change) -> bytes:
    pieces = []
    for first, last, new in change.edits:
        pieces += [data[start:first], new]
        start = last
    return b"".join([*pieces, data[start:end]])


def _marked(sign: bytes, data: bytes) -> list[bytes]:
    *lines, rest = data.split(b"\n")
    unfinished = [sign + rest + b"\n\\ No newline at end of file\n"] if rest else []
    return [sign + line + b"\n" for line in lines] + unfinished


def _quoted(name: bytes) -> bytes:
    if all(byte > 32 and byte not in b'"\\\x7f' for byte in name):
        return name
    return b'"%s"' % b"".join(
        b"\\%03o" % c if c < 32 or c in b'"\\\x7f' else b"%c" % c for c in name
    )
