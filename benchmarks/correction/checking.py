"""`predictor check` beside codespell: on one page and on projects, afresh and a second time."""

import shutil
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.processes import Command, footprint, seconds
from predictor import paths
from predictor.files.run import result_cache

_PAGE = "data/clean/markdown/httpx-clients.md"
_COPIES = 10


def speed(bench: Bench) -> None:
    codespell = bench.peer("venv/bin/codespell")
    rows: list[list[str]] = []
    for name, path, turns, is_repeat in _cases(bench):
        ours: Command = [*PREDICTOR, "check", "--confident", path]
        theirs: Command = [codespell, path] if codespell else [sys.executable, "-c", ""]
        if is_repeat or not rows:
            seconds(ours)  # It leaves its findings, and the first also prepares the model.
        our_times = []
        their_times = []
        # In turns, so that a slow spell of the machine falls on both.
        for _ in range(turns):
            _forget_findings(unless=is_repeat)
            our_times.append(seconds(ours))
            their_times.append(seconds(theirs))
        _forget_findings(unless=is_repeat)
        memory = footprint(ours)
        ours_took, they_took = median(our_times), median(their_times)
        peer = [f"{they_took:.2f}", f"{ours_took / they_took:.1f}"] if codespell else ["", ""]
        rows.append([name, f"{ours_took:.2f}", *peer, f"{memory.largest:.0f}", f"{memory.own:.0f}"])
    head = ["", "Seconds", "codespell's", "Ratio", "Peak MB", "Own MB"]
    table("Checking files, whole process", head, rows)


def _cases(bench: Bench) -> Iterator[tuple[str, Path, int, bool]]:
    """Each with its path, how often to time it, and whether an earlier run may be recalled."""
    page = bench.shared / _PAGE
    yield "One page", page, 21, False
    yield "One page again", page, 21, True
    with tarfile.open(bench.shared / "data/real-files.tar.xz") as archive:
        archive.extractall(bench.work, filter="data")
    projects = bench.work / "real-files"
    yield "real-files", projects, 5, False
    yield "real-files again", projects, 5, True
    larger = bench.work / "ten-times"
    for number in range(_COPIES):
        shutil.copytree(projects, larger / str(number), dirs_exist_ok=True)
    yield "Ten copies of real-files", larger, 1, False


def _forget_findings(*, unless: bool) -> None:
    if not unless:
        shutil.rmtree(paths.cache() / result_cache.FOLDER, ignore_errors=True)
