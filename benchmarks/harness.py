"""What every part uses: the data, the peers, the scorer and Markdown tables."""

import json
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from benchmarks.processes import Command
from benchmarks.scorer.text import Figures, Passage, read_passages
from predictor.text.sources import read_lines

PREDICTOR = [sys.executable, "-m", "predictor"]
ADAPTERS = Path(__file__).with_name("peers")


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

    def typing_lines(self, name: str) -> list[str]:
        return list(read_lines([self.shared / f"data/typing/{name}.txt"]))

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
