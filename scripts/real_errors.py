"""The errors that people really made, from the training sets."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from predictor.text.sources import read_lines
from predictor.text.tokens import fold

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


def listed(shared: Path) -> list[tuple[str, str]]:
    """Pairs of wrong and right."""
    files = [shared / f"data/misspellings/{name}.tsv" for name in ("toefl-spell", "wikipedia")]
    rows = (fold(line).split("\t") for line in read_lines(files))
    return sorted({(wrong, right) for wrong, right, _ in rows if wrong != right})


def web_text(shared: Path) -> list[Marked]:
    cases = map(json.loads, read_lines([shared / "data/errors/ewt-train.jsonl"]))
    return [
        Marked(
            case["text"],
            [(edit["start"], edit["end"], edit["fix"]) for edit in case["edits"]],
            [(edit["start"], edit["end"]) for edit in case.get("other", [])],
        )
        for case in cases
    ]


def pairs_in(texts: Iterable[Marked]) -> Counter[tuple[str, str]]:
    return Counter((fold(m.text[a:b]), fold(fix)) for m in texts for a, b, fix in m.fixes)
