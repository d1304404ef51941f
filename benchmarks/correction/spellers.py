"""What a poor speller gets: errors passed in silence, and the right word on offer."""

import shutil
import subprocess

from benchmarks.correction.correcting import CORRECT
from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.scorer.keystrokes import SLOTS
from benchmarks.scorer.text import fold, percent
from predictor import Predictor
from predictor.text.sources import read_lines


def spellers(bench: Bench) -> None:
    rows = []
    for name in ("jfleg", "typo-commits-dev"):
        checked = bench.score("check-errors", f"errors/{name}.jsonl", PREDICTOR)
        typed = bench.score("type-errors", f"errors/{name}.jsonl", PREDICTOR)
        rows.append([name, checked["silent"], checked["offered"], typed["at_the_last_key"]])
    table("Non-words, %", ["", "No finding", "Offered by `check`", "Offered as typed"], rows)
    _hard_words(bench)
    _other_languages(bench)


def _hard_words(bench: Bench) -> None:
    lines = read_lines([bench.shared / "data/misspellings/aspell.tsv"])
    wrong, right, _ = zip(*(line.split("\t") for line in lines), strict=True)
    predictor = Predictor()
    offers = {"Predictor": [_ours(predictor, word) for word in wrong]}
    if shutil.which("aspell"):
        offers["Aspell"] = [_aspells(word, "normal") for word in wrong]
        offers["Aspell, `bad-spellers`"] = [_aspells(word, "bad-spellers") for word in wrong]
    rows = []
    for name, lists in offers.items():
        pairs = list(zip(right, lists, strict=True))
        hits = [sum(fold(w) in map(fold, found[:k]) for w, found in pairs) for k in (1, SLOTS)]
        rows.append([name, *(percent(count, len(pairs)) for count in hits)])
    table("Hard misspellings with no context, %", ["", "Right first", "Right in five"], rows)


def _ours(predictor: Predictor, word: str) -> list[str]:
    return [choice for finding in predictor.check(word) for choice in finding.choices]


def _aspells(word: str, mode: str) -> list[str]:
    command = ["aspell", "-a", "--lang=en_US", f"--sug-mode={mode}"]
    done = subprocess.run(command, input=f"^{word}\n", capture_output=True, text=True, check=True)
    misses = [line for line in done.stdout.splitlines() if line.startswith("&")]
    return [choice for line in misses for choice in line.partition(": ")[2].split(", ")]


def _other_languages(bench: Bench) -> None:
    rows = []
    for text in sorted(bench.shared.glob("languages/*/clean-dev.txt")):
        whole = bench.score("false-alarms", text, [*CORRECT, "{}"])
        alone = bench.score("false-alarms", text, [*CORRECT, "--write", "{}"], "--alone")
        rows.append([text.parent.name, *(run["changes_per_1000_words"] for run in (whole, alone))])
    table("Changes in 1,000 words of another language", ["", "One file", "Line by line"], rows)
