"""Keystroke savings with and without what has been learnt from the user."""

import shutil
import sys
from bisect import bisect_left
from itertools import accumulate
from pathlib import Path

from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.prediction.suggesting import SUGGEST
from benchmarks.processes import run
from predictor.text.sources import read_lines

_LEARNT = (5_000, 20_000, 50_000)  # Words.
_TYPED = 5_000
_CARRY = 10  # Paragraphs.


def learning(bench: Bench) -> None:
    rows = []
    for count in (20, 200):
        found = bench.score("conversation", "typing/aac-dev.txt", PREDICTOR, "--lines", count)
        rows.append((count, found["fresh"], found["learning"]))
    table("Savings over users' first 20 messages, %", ["Messages", "Fresh", "Learning"], rows)
    if bench.writer:
        one_writer(bench, bench.writer)
    else:
        print("Not given: --writer", file=sys.stderr)


def one_writer(bench: Bench, path: Path) -> None:
    """Type the end of the text, having learnt more and more of what comes before it."""
    lines = [line for line in read_lines([path]) if line.strip()]
    from_the_end = list(accumulate(len(line.split()) for line in reversed(lines)))

    def line_at(words_left: int) -> int:
        return max(len(lines) - 1 - bisect_left(from_the_end, words_left), 0)

    typed, learnt, home = (bench.work / name for name in ("typed.txt", "learnt.txt", "writer"))
    split = line_at(_TYPED)
    if not split:
        raise SystemExit(f"{path} is too short: it needs well over {_TYPED:,} words")
    typed.write_text("\n".join(lines[split:]), encoding="utf-8")
    at_home, rows = ["env", f"PREDICTOR_HOME={home}"], []
    for size in (0, *_LEARNT):
        shutil.rmtree(home, ignore_errors=True)
        earlier = "\n".join(lines[line_at(_TYPED + size) : split])
        if earlier:
            learnt.write_text(earlier, encoding="utf-8")
            run([*at_home, *PREDICTOR, "learn", learnt])
        savings = [
            bench.score("keystrokes", typed, [*at_home, *SUGGEST], "--carry", carry)["savings"]
            for carry in (0, _CARRY)
        ]
        rows.append((f"{len(earlier.split()):,}", *savings))
    head = ["Words learnt", "Each paragraph alone", f"Carry {_CARRY}"]
    table(f"Savings on the end of {path.name}, %", head, rows)
