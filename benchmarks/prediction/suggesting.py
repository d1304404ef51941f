"""Keystroke savings and the time that a keystroke takes."""

import ctypes.util
import json
import re
import sys
import time
from collections import Counter
from functools import partial

import numpy as np

from benchmarks.harness import ADAPTERS, PREDICTOR, Bench, table, with_ratios
from benchmarks.processes import Command, run
from benchmarks.scorer.text import Figures
from predictor import Predictor
from predictor.registry import installed
from predictor.text.sources import read_lines
from predictor.text.tokens import Kind, fold, tokenize, words_in

SUGGEST = [*PREDICTOR, "suggest", "--jsonl"]
SETS = {
    "aac-dev": ("typing/aac-dev.txt",),
    "ewt-dev": ("typing/ewt-dev.txt", "--lines", 500),
    "ewt-dev, carry 30": ("typing/ewt-dev.txt", "--lines", 500, "--carry", 30),
}
PHRASE_HEAD = ["", "Words with one on offer", "Of those, right", "Selections saved in 100 words"]


def typed(bench: Bench, command: Command, name: str) -> Figures:
    data, *options = SETS[name]
    return bench.score("keystrokes", str(data), command, *options)


def _suggesters(bench: Bench) -> dict[str, Command]:
    Predictor()  # Prepare the model first.
    commands: dict[str, Command] = {"Predictor": SUGGEST}
    if bench.peers and ctypes.util.find_library("presage"):
        commands["Presage"] = [sys.executable, ADAPTERS / "suggest.py", "presage-stock"]
    else:
        print("Left out: Presage, which needs --peers and libpresage", file=sys.stderr)
    return commands


def savings(bench: Bench) -> None:
    results = {n: [typed(bench, c, data) for data in SETS] for n, c in _suggesters(bench).items()}
    rows = [[name, *(r["savings"] for r in found)] for name, found in results.items()]
    rows.append(["A perfect guesser", *(r["ceiling"] for r in results["Predictor"])])
    table("Keystroke savings, %", ["", *SETS], rows)
    waits = {name: [r["p99_ms"] for r in found] for name, found in results.items()}
    table("A keystroke at p99, ms", ["", *SETS], with_ratios(waits))


def phrases(bench: Bench) -> None:
    """Type as for `savings`, and look at the first phrase at each key."""
    predictor, rows = Predictor(), []
    for name, count in (("aac-dev", None), ("ewt-dev", 500)):
        lines = bench.typing_lines(name)[:count]
        rows.append((name, *phrase_figures(predictor, lines)))
    table("Phrases", PHRASE_HEAD, rows)


def phrase_figures(predictor: Predictor, lines: list[str]) -> list[str]:
    total = sum((_phrases_in(line, predictor) for line in lines), Counter[str]())
    offered, right = total["offered"] / total["words"], total["right"] / total["offered"]
    saved = 100 * total["saved"] / total["words"]
    return [f"{offered:.1%}", f"{right:.1%}", f"{saved:.1f}"]


def _phrases_in(line: str, predictor: Predictor) -> Counter[str]:
    tally, done = Counter[str](), 0
    for start, end, key, kind in tokenize(line):
        tally["words"] += kind is Kind.WORD
        if kind is not Kind.WORD or start < done:
            continue
        offered = False
        for cursor in range(start, end):
            if found := predictor.suggest_phrases(line[:cursor]):
                phrase, offered = found[0].word, True
                if re.match(rf"{re.escape(fold(phrase))}(?![\w'])", fold(line[start:])):
                    tally.update(right=1, saved=len(words_in(phrase)) - 1)
                    done = start + len(phrase)
                    break
            if any(fold(each.word) == key for each in predictor.suggest(line[:cursor])):
                break
        tally["offered"] += offered
    return tally


def launch(bench: Bench) -> None:
    request = bench.work / "request.jsonl"
    request.write_text(json.dumps({"text": "Thank you very ", "k": 5}) + "\n", encoding="utf-8")
    figures, commands = {}, _suggesters(bench)
    first = partial(bench.score, "keystrokes", "typing/aac-dev.txt")
    # In turns, so that a slow spell of the machine falls on both.
    waits = [[first(c, "--lines", 1)["first_ms"] for c in commands.values()] for _ in range(21)]
    for (name, command), wait in zip(commands.items(), np.median(waits, axis=0), strict=True):
        figures[name] = [wait, round(max(run(command, request).megabytes for _ in range(3)))]
    table("Launch to first suggestion", ["", "ms", "Peak MB"], with_ratios(figures))


def smoothers(bench: Bench) -> None:
    rows = []
    for name in installed().smoothers:
        Predictor(smoothing=name)
        result = typed(bench, [*SUGGEST, "--smoothing", name], "aac-dev")
        rows.append((f"`{name}`", result["savings"], result["median_ms"], result["p99_ms"]))
    table("Each smoother, on aac-dev", ["", "Savings", "Median ms", "p99 ms"], rows)


def long_document(bench: Bench) -> None:
    words = " ".join(read_lines([bench.shared / "corpus/prose-masc.txt.xz"])).split()
    predictor, rows = Predictor(), []
    ending = " " + " ".join(words[-600:])
    for length in (1_000, 10_000, 100_000):
        text, waits = " ".join(words[:length]), []
        for end in range(len(ending)):
            request = json.dumps(text + ending[:end])
            began = time.perf_counter()
            predictor.suggest(json.loads(request))
            waits.append(1000 * (time.perf_counter() - began))
        rows.append((f"{length:,}", *(f"{np.percentile(waits[1:], p):.2f}" for p in (50, 99))))
    table("Typing at the end of a document", ["Words", "Median ms", "p99 ms"], rows)
