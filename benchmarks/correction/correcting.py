"""The corrector's accuracy and speed, beside JamSpell and codespell."""

import shutil
from pathlib import Path

import numpy as np

from benchmarks.harness import ADAPTERS, PREDICTOR, Bench, table
from benchmarks.processes import Command, footprint, seconds
from benchmarks.scorer.text import Figures
from predictor import Predictor
from predictor.text.sources import read_lines
from predictor.text.tokens import words_in

CORRECT = [*PREDICTOR, "correct"]
_SETS = ("jfleg", "ewt-dev", "cweb-dev", "markdown-typos", "wiki-realword-dev")


def corrected(bench: Bench, command: Command, name: str) -> Figures:
    return bench.score("corrections", f"errors/{name}.jsonl", [*command, "{}"])


def _correctors(bench: Bench) -> dict[str, Command]:
    Predictor()  # Prepare the model first.
    commands: dict[str, Command] = {"Predictor": CORRECT}
    adapter = ADAPTERS / "correct.py"
    if python := bench.peer("venv/bin/python"):
        if model := bench.peer("models/jamspell.bin"):
            commands["JamSpell"] = ["env", f"JAMSPELL_MODEL={model}", python, adapter, "jamspell"]
        if bench.peer("venv/bin/codespell"):
            commands["codespell"] = [python, adapter, "codespell"]
    return commands


def accuracy(bench: Bench) -> None:
    commands, rows = _correctors(bench), list[list[object]]()
    for name in _SETS:
        kind = "real_word" if "realword" in name else "all"
        results = [corrected(bench, command, name) for command in commands.values()]
        rows.append([name, *(f05(result, kind) for result in results)])
    alarms = [bench.score("false-alarms", "clean/pud.txt", [*c, "{}"]) for c in commands.values()]
    rows.append(["False alarms, pud.txt", *(a["changes_per_1000_words"] for a in alarms)])
    # The scorer would take these files apart, so their findings are counted directly.
    files, predictor = sorted((bench.shared / "data/clean/markdown").iterdir()), Predictor()
    texts = {file: file.read_text(encoding="utf-8") for file in files}
    found = [f for file, text in texts.items() for f in predictor.check(text, path=file)]
    rate = len(predictor._proofreader.confident(found, None)) / sum(map(_words, texts.values()))
    rows.append(["False alarms, clean Markdown", f"{1000 * rate:.2f}", *[""] * len(alarms[1:])])
    table("Correction: F0.5 (precision / recall)", ["", *commands], rows)


def in_use(bench: Bench) -> None:
    """As errors really come: rarely, among clean prose, or in a message of one line."""
    commands, rows = _correctors(bench), list[list[object]]()
    among = ("--among", bench.shared / "data/errors/cweb-dev.jsonl")
    for name, kind in (("typo-commits-dev", "all"), ("realword-dev", "real_word")):
        data = f"errors/{name}.jsonl"
        results = [bench.score("corrections", data, [*c, "{}"], *among) for c in commands.values()]
        rows.append([f"{name} among clean prose", *(f05(result, kind) for result in results)])
    alone = bench.score("false-alarms", "clean/pud.txt", [*CORRECT, "--write", "{}"], "--alone")
    blanks = [""] * (len(commands) - 1)
    rows.append(["False alarms, pud.txt line by line", alone["changes_per_1000_words"], *blanks])
    table("Errors as they come: F0.5 (precision / recall)", ["", *commands], rows)


def f05(result: Figures, kind: str) -> str:
    score, precision, recall = (result[f"{kind}_{name}"] for name in ("f05", "precision", "recall"))
    return f"{score} ({precision} / {recall})"


def speed(bench: Bench) -> None:
    text = "\n\n".join(passage["text"] for passage in bench.passages("cweb-dev")) + "\n"
    small, large = bench.work / "cweb.txt", bench.work / "ten-times.txt"
    small.write_text(text, encoding="utf-8")
    # Other text, since repeating one would let every cache answer.
    other = "\n\n".join(read_lines([bench.shared / "corpus/prose-oanc-slate.txt.xz"]))
    large.write_text(other[: 10 * len(text)], encoding="utf-8")
    commands = _correctors(bench)
    commands.pop("codespell", None)
    runs: dict[str, tuple[Command, Path]]
    runs = {name: ([*command, small], small) for name, command in commands.items()}
    runs["Predictor, ten times the text"] = [*CORRECT, large], large
    if shutil.which("taskset"):
        runs["Predictor, one core"] = ["taskset", "-c", "0", *CORRECT, small], small
    # In turns, so that a slow spell of the machine falls on all.
    turns = [[seconds(command) for command, _ in runs.values()] for _ in range(3)]
    times = dict(zip(runs, np.median(turns, axis=0), strict=True))
    rates = {}
    for name, (_, path) in runs.items():
        rates[name] = _words(path.read_text(encoding="utf-8")) / times[name]
    rows = []
    for name, (command, _) in runs.items():
        ratio = f"{rates[name] / rates['JamSpell']:.1f}" if "JamSpell" in rates else ""
        memory = [f"{megabytes:.0f}" for megabytes in footprint(command)]
        rows.append([name, f"{times[name]:.1f}", f"{rates[name]:,.0f}", ratio, *memory])
    head = ["", "Seconds", "Words a second", "Ratio to JamSpell", "Peak MB", "Own MB"]
    table("Correcting cweb-dev, whole process", head, rows)


def _words(text: str) -> int:
    return len(list(words_in(text)))
