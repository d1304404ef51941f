"""Precision, recall and false alarms, from the tokens that a corrector changes."""

import difflib
import re
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.scorer.text import WORD, Figures, Passage, apply_edits, fold, percent, write_each

_TOKEN = re.compile(r"\w+(?:['’]\w+)*|\S")

# Gives the texts as corrected, and the seconds that it took.
Corrector = Callable[[Sequence[str]], tuple[list[str], float]]


class Change(NamedTuple):
    start: int  # In tokens.
    end: int
    replacement: tuple[str, ...]


def correct_together(command: Sequence[str], texts: Sequence[str]) -> tuple[list[str], float]:
    """Correct the texts as the paragraphs of one file, `{}`, which the command prints."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input.txt")
        path.write_text("\n\n".join(texts) + "\n", encoding="utf-8")
        began = time.perf_counter()
        done = subprocess.run(_naming(path, command), stdout=subprocess.PIPE, encoding="utf-8")
        seconds = time.perf_counter() - began
    corrected = [line for line in done.stdout.split("\n") if line.strip()]
    if len(corrected) != len(texts):
        counts = f"{len(texts)} lines in, {len(corrected)} out"
        raise SystemExit(f"{counts} (exit status {done.returncode})")
    return corrected, seconds


def correct_alone(command: Sequence[str], texts: Sequence[str]) -> tuple[list[str], float]:
    """Correct each text as a file of its own. The command rewrites their folder, `{}`, in place."""
    with tempfile.TemporaryDirectory() as folder:
        paths = write_each(texts, Path(folder))
        began = time.perf_counter()
        subprocess.run(_naming(Path(folder), command), capture_output=True, check=True)
        seconds = time.perf_counter() - began
        return [path.read_text(encoding="utf-8") for path in paths], seconds


def _naming(path: Path, command: Sequence[str]) -> list[str]:
    return [part.replace("{}", str(path)) for part in command]


def corrections(passages: Sequence[Passage], correct: Corrector, known: Container[str]) -> Figures:
    """Compare a corrector's changes with the labelled ones, over all errors and by kind.

    A change is right if it is the labelled word in the labelled place. It is `real_word` if all
    that it replaces is `known`.
    """
    texts = [passage["text"].replace("\n", " ") for passage in passages]
    outputs, seconds = correct(texts)
    tally = Counter[tuple[str, str]]()
    for passage, text, output in zip(passages, texts, outputs, strict=True):
        tokens = _tokens(text)
        wanted = set(changes(text, apply_edits(text, passage["edits"])))
        made = {
            change
            for change in changes(text, output)
            if change in wanted or not _is_excused(change, passage)
        }
        for name, group in (("wanted", wanted), ("made", made), ("right", wanted & made)):
            for change in group:
                is_real = all(token in known for token in tokens[change.start : change.end])
                tally["real_word" if is_real else "non_word", name] += 1
                tally["all", name] += 1
    figures: Figures = {}
    for kind in ("all", "non_word", "real_word"):
        figures |= _accuracy(kind, tally[kind, "right"], tally[kind, "made"], tally[kind, "wanted"])
    words = _count_words(texts)
    return figures | {"words": words, "words_per_s": round(words / seconds)}


def _accuracy(kind: str, right: int, made: int, wanted: int) -> Figures:
    return {
        f"{kind}_errors": wanted,
        f"{kind}_precision": percent(right, made),
        f"{kind}_recall": percent(right, wanted),
        f"{kind}_f05": percent(1.25 * right, 0.25 * wanted + made),
    }


def false_alarms(lines: Sequence[str], correct: Corrector) -> Figures:
    """Count the changes that a corrector makes to text that needs none."""
    outputs, seconds = correct(lines)
    made = 0
    for line, output in zip(lines, outputs, strict=True):
        made += len(list(changes(line, output)))
    words = _count_words(lines)
    return {
        "changes_per_1000_words": round(1000 * made / words, 2),
        "changes": made,
        "words": words,
        "words_per_s": round(words / seconds),
    }


def changes(before: str, after: str) -> Iterator[Change]:
    """Align the texts' tokens. Where as many come as go, each is a change of its own."""
    old, new = _tokens(before), _tokens(after)
    matcher = difflib.SequenceMatcher(None, old, new, autojunk=False)
    for kind, start, end, new_start, new_end in matcher.get_opcodes():
        if kind == "equal":
            continue
        replacement = tuple(new[new_start:new_end])
        if len(replacement) == end - start:
            for place, token in enumerate(replacement, start):
                yield Change(place, place + 1, (token,))
        else:
            yield Change(start, end, replacement)


def _is_excused(change: Change, passage: Passage) -> bool:
    """A change to a word whose fault is not spelling is neither a hit nor a false alarm."""
    changed = list(_TOKEN.finditer(passage["text"]))[change.start : change.end]
    return any(
        token.start() < fault["end"] and fault["start"] < token.end()
        for token in changed
        for fault in passage.get("other", [])
    )


def _tokens(text: str) -> list[str]:
    """Words, numbers and single marks."""
    return [fold(token) for token in _TOKEN.findall(text)]


def _count_words(texts: Sequence[str]) -> int:
    return sum(len(WORD.findall(text)) for text in texts)
