"""Suggesting and correcting with the neural plugin, beside the same without it.

PREDICTOR_TEST_NEURAL may name an installed model's folder. Otherwise one is installed.
"""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.correction.correcting import CORRECT, f05
from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.prediction.suggesting import PHRASE_HEAD, SETS, SUGGEST, phrase_figures, typed
from benchmarks.processes import fastest, run
from predictor import Predictor
from predictor.settings import load_settings

# What a screen does up to its first row of words.
_OPENING = """
import time
began = time.perf_counter()
from predictor.settings import load_settings
from predictor.editing.assistant import Assistant
assistant = Assistant(load_settings())
assistant.finish()
assistant.suggest("", 5)
print(time.perf_counter() - began)
assistant.close()
"""


@contextmanager
def home(bench: Bench, name: str) -> Iterator[None]:
    """The user's folder is one that has the model, or one that lacks it."""
    folder = bench.work / f"home-{name.lower()}"
    mix = [*load_settings().model.mix, "neural"]
    with patch.dict(os.environ, PREDICTOR_HOME=str(folder)):
        if name == "With" and not folder.exists():
            if model := os.environ.get("PREDICTOR_TEST_NEURAL"):
                folder.mkdir()
                (folder / "neural").symlink_to(Path(model).resolve())
                (folder / "config.toml").write_text(f"[model]\nmix = {json.dumps(mix)}\n")
            else:
                subprocess.run([*PREDICTOR, "neural", "install"], stdout=sys.stderr, check=True)
        yield


def installed_model(bench: Bench) -> Path:
    with home(bench, "With"):
        return Path(os.environ["PREDICTOR_HOME"], "neural").resolve()


def savings(bench: Bench) -> None:
    rows, phrases = [], []
    for name in ("Without", "With"):
        with home(bench, name):
            rows.append([name, *(typed(bench, SUGGEST, data)["savings"] for data in SETS)])
            phrases.append([name, *phrase_figures(Predictor(), bench.typing_lines("aac-dev"))])
    table("Keystroke savings with the neural model, %", ["", *SETS], rows)
    table("Phrases with the neural model, on aac-dev", PHRASE_HEAD, phrases)


def speed(bench: Bench) -> None:
    lines = bench.typing_lines("ewt-dev")
    texts = {
        "A message": list(_word_ends(bench.typing_lines("aac-dev")[:60], carry=0)),
        "The last 30 lines": list(_word_ends(lines[:55], carry=30, skip=30)),
        "After 20,000 words": list(_word_ends([*lines, *lines[:20]], len(lines), len(lines))),
    }
    rows = []
    with home(bench, "With"):
        predictor = Predictor()
        for name, ends in texts.items():
            waits = [_wait(predictor, text) for text in ends][1:]
            rows.append([name, *(f"{np.percentile(waits, p):.0f}" for p in (50, 95))])
    table("A finished word with the neural model", ["", "Median ms", "p95 ms"], rows)

    requests = bench.work / "words.jsonl"
    asked = (json.dumps({"text": text}) + "\n" for text in texts["The last 30 lines"])
    requests.write_text("".join(asked), encoding="utf-8")
    openings: dict[str, list[float]] = {"Without": [], "With": []}
    for _ in range(7):  # In turns, so that a slow spell of the machine falls on both.
        for name, found in openings.items():
            with home(bench, name):
                found.append(1000 * float(run([sys.executable, "-c", _OPENING]).output))
    rows = []
    for name, found in openings.items():
        with home(bench, name):
            rows.append(
                [name, f"{np.median(found):.0f}", f"{run(SUGGEST, requests).megabytes:.0f}"]
            )
    table("The neural model's cost", ["", "A screen's first words, ms", "Peak MB"], rows)


def thorough(bench: Bench) -> None:
    among = ("--among", bench.shared / "data/errors/cweb-dev.jsonl")
    sets: list[tuple[str, str, str, tuple[object, ...]]] = [
        ("realword-dev among clean prose", "realword-dev", "real_word", among),
        ("typo-commits-dev among clean prose", "typo-commits-dev", "all", among),
        ("wiki-realword-dev", "wiki-realword-dev", "real_word", ()),
        *((name, name, "all", ()) for name in ("jfleg", "ewt-dev", "cweb-dev", "markdown-typos")),
    ]
    commands = [[*CORRECT, "{}"], [*CORRECT, "--thorough", "{}"]]
    rows: list[list[object]] = []
    with home(bench, "With"):
        for label, name, kind, options in sets:
            data = f"errors/{name}.jsonl"
            results = [bench.score("corrections", data, each, *options) for each in commands]
            rows.append([label, *(f05(result, kind) for result in results)])
        alarms = [bench.score("false-alarms", "clean/pud.txt", each) for each in commands]
        rows.append(["False alarms, pud.txt", *(a["changes_per_1000_words"] for a in alarms)])
    table("Thorough correction: F0.5 (precision / recall)", ["", "Plain", "`--thorough`"], rows)


def letter(bench: Bench) -> Path:
    """A file of 1,000 clean words."""
    path = bench.work / "letter.txt"
    words = (bench.shared / "data/clean/pud.txt").read_text(encoding="utf-8").split()[:1000]
    path.write_text(" ".join(words) + "\n", encoding="utf-8")
    return path


def thorough_cost(bench: Bench) -> None:
    path = letter(bench)
    text = path.read_text(encoding="utf-8")
    depths = {"Plain": "", "`--thorough`": "--thorough"}
    depths["`--grammar --thorough`"] = "--grammar --thorough"
    with home(bench, "With"):
        runs = {name: fastest([*CORRECT, *flags.split(), path]) for name, flags in depths.items()}
        predictor = Predictor()
        predictor.check(text, thorough=True)
    opinion: Any = predictor._proofreader.spelling().thorough.second_opinion
    tokens = opinion.scorer.memory.tokens_run / len(text.split())
    rows = [
        [name, f"{result.seconds:.1f}", f"{result.megabytes:.0f}", count]
        for (name, result), count in zip(runs.items(), (0, f"{tokens:.2f}", ""), strict=True)
    ]
    table("Correcting 1,000 clean words", ["", "Seconds", "Peak MB", "Model tokens a word"], rows)


def _word_ends(lines: list[str], carry: int, skip: int = 0) -> Iterator[str]:
    """The text after each word and its space, with `carry` lines before it."""
    for number in range(skip, len(lines)):
        earlier = "".join(f"{line}\n" for line in lines[max(number - carry, 0) : number])
        yield earlier
        for space in re.finditer(" ", lines[number]):
            yield earlier + lines[number][: space.end()]


def _wait(predictor: Predictor, text: str) -> float:
    began = time.perf_counter()
    predictor.suggest(text)
    return 1000 * (time.perf_counter() - began)
