"""`predictor check` beside codespell: on one page and on projects, afresh and after an edit."""

import os
import shutil
import sys
import tarfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.processes import Command, footprint, seconds
from predictor import paths
from predictor.files.run import result_cache

_PAGE = "data/clean/markdown/httpx-clients.md"
_EDITED = "webob/docs/reference.txt"
_SENTENCES = "data/clean/pud.txt"
_COPIES, _TINY_FILES = 10, 20_000


class _Case(NamedTuple):
    name: str
    path: Path
    turns: int
    prepare: Callable[[], object]  # Before each of our runs.


def speed(bench: Bench) -> None:
    codespell = bench.peer("venv/bin/codespell")
    rows: list[list[str]] = []
    seconds(_ours(bench.shared / _PAGE))  # It prepares the model.
    for name, path, turns, prepare in _cases(bench):
        theirs: Command = [codespell, path] if codespell else [sys.executable, "-c", ""]
        our_times = []
        our_work = []
        their_times = []
        # In turns, so that a slow spell of the machine falls on both.
        for _ in range(turns):
            prepare()
            before = _cpu_seconds()
            our_times.append(seconds(_ours(path)))
            our_work.append(_cpu_seconds() - before)
            their_times.append(seconds(theirs))
        prepare()
        memory = footprint(_ours(path))
        ours_took, they_took = median(our_times), median(their_times)
        peer = [f"{they_took:.2f}", f"{ours_took / they_took:.1f}"] if codespell else ["", ""]
        sizes = [f"{memory.largest:.0f}", f"{memory.own:.0f}"]
        rows.append([name, f"{ours_took:.2f}", *peer, f"{median(our_work):.1f}", *sizes])
    head = ["", "Seconds", "codespell's", "Ratio", "CPU seconds", "Peak MB", "Own MB"]
    table("Checking files, whole process", head, rows)


def _ours(path: Path) -> Command:
    return [*PREDICTOR, "check", path]


def _cases(bench: Bench) -> Iterator[_Case]:
    """One that keeps the findings follows a case that has left them."""
    page = bench.shared / _PAGE
    yield _Case("One page", page, 21, _forget_findings)
    yield _Case("One page again", page, 21, lambda: None)
    with tarfile.open(bench.shared / "data/real-files.tar.xz") as archive:
        archive.extractall(bench.work, filter="data")
    projects = bench.work / "real-files"
    sentences = (bench.shared / _SENTENCES).read_text(encoding="utf-8").splitlines()
    yield _Case("real-files", projects, 5, _forget_findings)
    yield _Case("real-files again", projects, 5, lambda: None)
    edit = partial(_add_paragraph, projects / _EDITED, iter(sentences))
    yield _Case("real-files after an edit", projects, 11, edit)
    larger = bench.work / "ten-times"
    for number in range(_COPIES):
        shutil.copytree(projects, larger / str(number), dirs_exist_ok=True)
    yield _Case("Ten copies of real-files", larger, 1, _forget_findings)
    tiny = bench.work / "tiny"
    _write_tiny_files(tiny, sentences)
    yield _Case(f"{_TINY_FILES:,} tiny files", tiny, 1, _forget_findings)


def _add_paragraph(path: Path, sentences: Iterator[str]) -> None:
    with path.open("a", encoding="utf-8") as file:
        file.write(f"\n{next(sentences)}\n")


def _write_tiny_files(folder: Path, sentences: list[str]) -> None:
    for number, sentence in zip(range(_TINY_FILES), cycle(sentences)):
        path = folder / str(number // 100) / f"{number}.md"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"# Note {number}\n\n{sentence}\n", encoding="utf-8")


def _cpu_seconds() -> float:
    """Of all the processes that have ended so far."""
    times = os.times()
    return times.children_user + times.children_system


def _forget_findings() -> None:
    shutil.rmtree(paths.cache() / result_cache.FOLDER, ignore_errors=True)
