"""The findings that a project has accepted for now, so that only new ones are reported.

Version 1 is JSON Lines: a header, then a sorted line for each finding. It has no line numbers, and
its paths are relative to its own folder.
"""

import json
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from predictor.errors import PredictorError
from predictor.support.atomic import replacing
from predictor.text.decoding import read_text
from predictor.text.findings import Finding

FORMAT, VERSION = "predictor-baseline", 1
_FIELDS = ("file", "original", "context")
_REACH = 40  # Characters on each side in which a neighbouring word is looked for.


class Entry(NamedTuple):
    original: str
    context: str  # With the word on each side, to tell uses of one word apart.

    @classmethod
    def of(cls, finding: Finding, text: str) -> "Entry":
        before = text[max(finding.start - _REACH, 0) : finding.start].split()[-1:]
        after = text[finding.end : finding.end + _REACH].split()[:1]
        words = finding.original.split()
        return cls(" ".join(words), " ".join([*before, *words, *after]))


class Baseline:
    """The file at the absolute `path`. It is empty if there is none yet."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._files: dict[str, list[Entry]] = {}
        if path.exists():
            for file, entry in _read(path):
                self._files.setdefault(file, []).append(entry)

    def __len__(self) -> int:
        return sum(map(len, self._files.values()))

    def new(self, file: Path, text: str, findings: Sequence[Finding]) -> list[Finding]:
        """Those that no entry stands for. An entry stands for one use of its word in its file."""
        unused = Counter(self._files.get(self._key(file), ()))
        moved = []
        for finding in findings:
            entry = Entry.of(finding, text)
            if unused[entry]:
                unused[entry] -= 1
            else:
                moved.append((finding, entry.original))
        # The words around an old finding may have been edited.
        spare = Counter(entry.original for entry in unused.elements())
        new = []
        for finding, original in moved:
            if spare[original]:
                spare[original] -= 1
            else:
                new.append(finding)
        return new

    def accept(self, file: Path, text: str, findings: Sequence[Finding]) -> None:
        """Make these the file's entries."""
        self._files[self._key(file)] = [Entry.of(finding, text) for finding in findings]

    def save(self) -> None:
        """Write it, without the entries of files that are gone."""
        folder = self.path.parent
        self._files = {
            file: entries
            for file, entries in self._files.items()
            if os.path.lexists(os.path.normpath(folder / file))
        }
        rows = sorted((file, *entry) for file, entries in self._files.items() for entry in entries)
        records: list[dict[str, Any]] = [{"format": FORMAT, "version": VERSION}]
        records += [dict(zip(_FIELDS, row, strict=True)) for row in rows]
        text = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in records)
        folder.mkdir(parents=True, exist_ok=True)
        with replacing(self.path) as stored:
            stored.write(text.encode("utf-8", "backslashreplace"))  # Which is JSON's escape too.

    def _key(self, file: Path) -> str:
        return Path(os.path.relpath(file, self.path.parent)).as_posix()


def _read(path: Path) -> Iterator[tuple[str, Entry]]:
    text = read_text(path).replace("\r\n", "\n").replace("\r", "\n")
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if not lines:
        return
    header = _record(lines[0][1])
    if header.get("format") != FORMAT or not isinstance(header.get("version"), int):
        raise PredictorError(f"{path} is not a baseline: its first line does not say so")
    if header["version"] > VERSION:
        raise PredictorError(f"{path} is a baseline of a newer version; upgrade Predictor")
    for number, line in lines[1:]:
        record = _record(line)
        if not all(isinstance(record.get(name), str) for name in _FIELDS):
            raise PredictorError(f"{path}:{number} is not a baseline's entry; mend or remove it")
        yield record["file"], Entry(record["original"], record["context"])


def _record(line: str) -> dict[str, Any]:
    """Empty if the line is not a JSON object."""
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}
