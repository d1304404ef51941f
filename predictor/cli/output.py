"""Printing figures for people and for programs."""

import json
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from predictor.text.display import printable


def print_json(value: Any) -> None:
    try:
        line = json.dumps(value, allow_nan=False)
    except ValueError:
        line = json.dumps(_finite(value))
    print(line + "\n", end="", flush=True)  # One write, even to an unbuffered stream.


def _finite(value: Any) -> Any:
    """The value with None for each infinity or NaN in it, which JSON lacks."""
    if isinstance(value, Mapping):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def cell(value: object) -> str:
    """A value as a table shows it."""
    if isinstance(value, float):
        return f"{value:.2f}" if abs(value) >= 100 else f"{value:.5g}"
    return "n/a" if value is None else printable(str(value))


def print_table(rows: Sequence[Sequence[object]]) -> None:
    cells = [[cell(value) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(map(str.ljust, row, widths)).rstrip())


def print_list(heading: str, lines: Iterable[str]) -> None:
    """Print indented lines under a heading, or nothing if there are none."""
    if indented := [f"  {printable(line)}" for line in lines]:
        print(heading, *indented, sep="\n", flush=True)


def print_figures(figures: Mapping[str, Any], as_json: bool) -> None:
    if as_json:
        print_json(figures)
    else:
        print_table(list(figures.items()))


def agrees(question: str) -> bool:
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")
