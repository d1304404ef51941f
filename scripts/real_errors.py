"""The errors that people really made, from the training sets."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from predictor.text.sources import read_lines
from predictor.text.tokens import fold

_RUN = 300  # Lines that count as one source, where none is named.
_MOST_FROM_ONE_SOURCE = 3
_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_KEYS = {key: (x + 0.4 * y, y) for y, row in enumerate(_ROWS) for x, key in enumerate(row)}
NEIGHBOURS = {
    a: "".join(b for b, (u, v) in _KEYS.items() if a != b and abs(x - u) < 1.1 and abs(y - v) < 2)
    for a, (x, y) in _KEYS.items()
}


class Marked(NamedTuple):
    """Text with the spans that are wrong and their fixes, and spans with other faults."""

    text: str
    fixes: list[tuple[int, int, str]]
    others: list[tuple[int, int]]
    source: str = ""  # Lines of one source share their writers' habits.

    def mended(self) -> "Marked":
        """With its fixes made."""
        text, others = self.text, self.others
        for start, end, fix in sorted(self.fixes, reverse=True):
            text = text[:start] + fix + text[end:]
            growth = len(fix) - (end - start)
            others = [(a + growth, b + growth) if a >= end else (a, b) for a, b in others]
        return Marked(text, [], others, self.source)


def listed(shared: Path) -> list[tuple[str, str]]:
    """Pairs of wrong and right."""
    files = [shared / f"data/misspellings/{name}.tsv" for name in ("toefl-spell", "wikipedia")]
    rows = (fold(line).split("\t") for line in read_lines(files))
    return sorted({(wrong, right) for wrong, right, _ in rows if wrong != right})


def web_text(shared: Path) -> list[Marked]:
    """At its natural rate of errors."""
    return _marked(shared / "data/errors/ewt-train.jsonl")


def typo_commits(shared: Path) -> list[Marked]:
    """Sentences as they stood before a commit corrected them."""
    return _marked(shared / "data/errors/typo-commits-train.jsonl")


def _marked(path: Path) -> list[Marked]:
    return [
        Marked(
            case["text"],
            [(edit["start"], edit["end"], edit["fix"]) for edit in case["edits"]],
            [(edit["start"], edit["end"]) for edit in case.get("other", [])],
            case.get("source", f"{path.stem} {number // _RUN}"),
        )
        for number, case in enumerate(map(json.loads, read_lines([path])))
    ]


def pairs_in(lines: Iterable[Marked]) -> Counter[tuple[str, str]]:
    """How often each wrong form stands for a right one. One source counts only so many times."""
    by_source = Counter(
        (line.source, fold(line.text[start:end]), fold(fix))
        for line in lines
        for start, end, fix in line.fixes
    )
    pairs: Counter[tuple[str, str]] = Counter()
    for (_, wrong, right), times in by_source.items():
        pairs[wrong, right] += min(times, _MOST_FROM_ONE_SOURCE)
    return pairs
