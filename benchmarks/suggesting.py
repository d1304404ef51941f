"""Keystroke savings and the time that a keystroke takes."""

import json
import sys
import time

import numpy as np

from benchmarks.harness import PREDICTOR, Bench, Command, table
from predictor import Predictor
from predictor.registry import installed
from predictor.settings import load_settings
from predictor.text.sources import read_lines

SUGGEST = [*PREDICTOR, "suggest", "--jsonl"]
SETS = {
    "aac-dev": ("typing/aac-dev.txt",),
    "ewt-dev": ("typing/ewt-dev.txt", "--lines", 500),
    "ewt-dev, carry 30": ("typing/ewt-dev.txt", "--lines", 500, "--carry", 30),
}


def typed(bench: Bench, command: Command, name: str) -> dict[str, float]:
    data, *options = SETS[name]
    return dict(bench.score("keystrokes", str(data), command, *options))


def savings(bench: Bench) -> None:
    Predictor()  # Prepare the model first.
    commands: dict[str, Command] = {"Predictor": SUGGEST}
    if adapter := bench.peer("peer_suggest.py"):
        commands["Presage"] = [sys.executable, adapter, "presage-stock"]
    rows = []
    for name, command in commands.items():
        results = [typed(bench, command, data) for data in SETS]
        p99 = " / ".join(str(result["p99_ms"]) for result in results)
        rows.append(
            [name, *(r["savings"] for r in results), p99, min(r["first_ms"] for r in results)]
        )
    table("Keystroke savings, %", ["", *SETS, "p99 ms, by set", "Launch ms"], rows)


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


def ablation(bench: Bench) -> None:
    default = list(load_settings().model.mix)
    variants = {"Default": "", "No plugins": "[model]\nmix = []"}
    for name in default:
        variants[f"Without `{name}`"] = (
            f"[model]\nmix = {json.dumps([n for n in default if n != name])}"
        )
    variants["Fixed weights"] = "[model]\nadapt = false"
    variants["Ranked by probability alone"] = "[suggest]\nlength_bonus = 0"
    variants["Hiding passed words"] = "[suggest]\nhide_passed = true"
    config, rows = bench.work / "ablation.toml", []
    texts = [
        "\n".join(list(read_lines([bench.shared / f"data/typing/{n}-dev.txt"]))[:600])
        for n in ("aac", "ewt")
    ]
    for name, settings in variants.items():
        config.write_text(settings, encoding="utf-8")
        predictor = Predictor(config=config)
        perplexities = [f"{predictor.evaluate(text).perplexity:.1f}" for text in texts]
        results = [typed(bench, [*SUGGEST, "--config", config], data) for data in SETS]
        rows.append([name, *perplexities, *(r["savings"] for r in results), results[-1]["p99_ms"]])
    table("Ablation", ["", "Perplexity, aac", "Perplexity, ewt", *SETS, "p99 ms"], rows)
