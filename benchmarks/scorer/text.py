"""Words, and the passages whose errors are labelled. docs/data.md describes the files."""

import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NotRequired, TypedDict

WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_SPACING = 15  # Clean passages before each faulty one.

Figures = dict[str, float]


class Edit(TypedDict):
    start: int
    end: int
    fix: str


class Passage(TypedDict):
    text: str
    edits: list[Edit]  # Its spelling errors.
    other: NotRequired[list[Edit]]  # Its faults that are not spelling.


def fold(word: str) -> str:
    """The form in which words are compared."""
    return word.lower().replace("’", "'")


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 1) if whole else 0.0


def nonblank_lines(path: Path) -> list[str]:
    return [line for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]


def read_passages(path: Path) -> list[Passage]:
    return [json.loads(line) for line in nonblank_lines(path)]


def common_words(data: Path) -> set[str]:
    """A wrong form that is one of these is a real-word error."""
    return set((data / "common-words.txt").read_text(encoding="utf-8").split())


def clean_passages(path: Path) -> list[Passage]:
    """The lines of a text, or the bare texts of an error set's passages that need no edit."""
    if path.suffix == ".jsonl":
        texts = [passage["text"] for passage in read_passages(path) if not passage["edits"]]
    else:
        texts = nonblank_lines(path)
    return [{"text": text, "edits": []} for text in texts]


def scattered(faulty: Sequence[Passage], clean: Sequence[Passage]) -> list[Passage]:
    """Each faulty passage after 15 clean ones, as in a careful writer's file, until either ends."""
    mixed: list[Passage] = []
    for passage, start in zip(faulty, range(0, len(clean), _SPACING), strict=False):
        mixed += clean[start : start + _SPACING]
        mixed.append(passage)
    return mixed


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    for edit in sorted(edits, key=lambda edit: -edit["start"]):
        text = text[: edit["start"]] + edit["fix"] + text[edit["end"] :]
    return text


def write_each(texts: Iterable[str], folder: Path) -> list[Path]:
    """Write each text to a file of its own, named by its number."""
    paths = []
    for number, text in enumerate(texts):
        path = folder / f"{number}.txt"
        path.write_text(text + "\n", encoding="utf-8")
        paths.append(path)
    return paths
