"""Running commands, ours and the peers', and printing Markdown tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.scorer.text import Figures, Passage, read_passages

Command = Sequence[object]
PREDICTOR = [sys.executable, "-m", "predictor"]
ADAPTERS = Path(__file__).with_name("peers")


class Run(NamedTuple):
    seconds: float
    megabytes: float  # The peak resident size of the process and its children together.
    output: str


@dataclass
class Bench:
    shared: Path
    peers: Path | None  # Where they were installed, as peers/README.md says.
    work: Path
    writer: Path | None = None  # A long text by one writer, a paragraph to a line.

    def peer(self, relative: str) -> Path | None:
        path = self.peers / relative if self.peers else None
        if path and path.exists():
            return path
        print(f"Not installed: {relative}", file=sys.stderr)
        return None

    def passages(self, name: str) -> list[Passage]:
        return read_passages(self.shared / f"data/errors/{name}.jsonl")

    def score(self, task: str, path: str | Path, command: Command, *options: object) -> Figures:
        """The scorer's figures. `path` is under SHARED/data, or is a full one."""
        data = self.shared / "data"
        # A process of its own, so that what this one has loaded cannot slow what is timed.
        scorer = [sys.executable, "-m", "benchmarks.scorer", task, data / path, "--data", data]
        done = subprocess.run(
            list(map(str, [*scorer, *options, "--", *command])), stdout=subprocess.PIPE, check=True
        )
        return dict(json.loads(done.stdout))


def run(command: Command, stdin: Path | None = None) -> Run:
    with (
        (stdin or Path(os.devnull)).open("rb") as source,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdin=source, stdout=output, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                process.wait(0.02)
        seconds = time.perf_counter() - began
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise SystemExit(f"{command} failed: {errors.read().decode()}")
        return Run(seconds, peak / 1e6, output.read().decode())


def fastest(command: Command, stdin: Path | None = None, times: int = 3) -> Run:
    return min(run(command, stdin) for _ in range(times))


def table(title: str, head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(head)} |\n| --- |{' ---: |' * (len(head) - 1)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def with_ratios(figures: Mapping[str, Sequence[float]]) -> list[list[str]]:
    """Our row, and if there is a peer, its row and ours divided by it."""
    rows = [[name, *(f"{value:g}" for value in row)] for name, row in figures.items()]
    if len(figures) == 2:
        rows.append(["Ratio", *(f"{a / b:.2f}" for a, b in zip(*figures.values(), strict=True))])
    return rows
