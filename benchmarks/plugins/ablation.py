"""What each plugin earns: the default configuration with one thing changed."""

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest.mock import patch

import tomlkit

from benchmarks.correction.correcting import CORRECT, corrected
from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.prediction.suggesting import SETS, SUGGEST, typed
from benchmarks.processes import run
from predictor import Predictor, paths
from predictor.ngrams.model import Model
from predictor.settings import load_settings
from scripts import english_corpus

_ERRORS = ("jfleg", "ewt-dev", "cweb-dev")
_FROM_THE_CORPUS = ("skip", "trigger", "topic")


def ablation(bench: Bench) -> None:
    head = ["Perplexity, aac", "Perplexity, ewt", *(f"Savings, {name}" for name in SETS)]
    head += [*(f"F0.5, {name}" for name in _ERRORS), "Median ms", "p99 ms"]
    rows = ([name, *_figures(bench, settings, home)] for name, settings, home in _variants(bench))
    table("Ablation", ["", *head], rows)


def _variants(bench: Bench) -> Iterator[tuple[str, dict[str, Any], Path]]:
    """Each with its settings, and the user's folder."""
    default, empty = list(load_settings().model.mix), paths.home()
    yield "Default", {}, empty
    yield "No plugins", {"model": {"mix": []}}, empty
    for name in default:
        if name != "personal":  # It has nothing to say until it has learnt something.
            yield f"Without `{name}`", {"model": {"mix": [n for n in default if n != name]}}, empty
    yield "Fixed weights", {"model": {"adapt": False}}, empty
    yield "Ranked by probability alone", {"suggest": {"length_bonus": 0}}, empty
    yield "Hiding passed words", {"suggest": {"hide_passed": True}}, empty

    documents, home = bench.work / "documents.txt", bench.work / "learnt"
    texts = [passage["text"] for passage in bench.passages("ewt-train")]
    documents.write_text("".join(f"{text}\n" for text in texts), encoding="utf-8")
    shutil.rmtree(home, ignore_errors=True)
    run(["env", f"PREDICTOR_HOME={home}", *PREDICTOR, "learn", documents])
    yield "`personal` has learnt ewt-train", {}, home

    model = _trained(bench, documents)
    for name in (*_FROM_THE_CORPUS, "infinigram"):
        yield f"With `{name}`", {"model": {"path": str(model), "mix": [*default, name]}}, empty


def _trained(bench: Bench, documents: Path) -> Path:
    """A copy of the English model, with the plugins that do not ship trained beside it."""
    folder = bench.work / "english"
    shutil.copytree(paths.ENGLISH, folder, dirs_exist_ok=True)
    model = Model.load(folder / paths.DEFAULT_MODEL.name)
    build = [sys.executable, "-m", "scripts.build_plugins", "--model", model.path, folder]
    if missing := [name for name in _FROM_THE_CORPUS if not model.plugin_data(name)]:
        english_corpus.prepare(bench.shared / "corpus", folder)
        run([*build, *missing])
    run([*build, "infinigram", "--text", documents])
    return model.path


def _figures(bench: Bench, settings: dict[str, Any], home: Path) -> list[object]:
    config = bench.work / "ablation.toml"
    config.write_text(tomlkit.dumps(settings), encoding="utf-8")
    with patch.dict(os.environ, PREDICTOR_HOME=str(home)):
        predictor = Predictor(config=config)
        texts = (bench.typing_lines(name) for name in ("aac-dev", "ewt-dev"))
        evaluations = [predictor.evaluate("\n".join(text[:600])) for text in texts]
        typing = [typed(bench, [*SUGGEST, "--config", config], name) for name in SETS]
        errors = [corrected(bench, [*CORRECT, "--config", config], name) for name in _ERRORS]
    return [
        *(f"{evaluation.perplexity_without_oov:.1f}" for evaluation in evaluations),
        *(result["savings"] for result in typing),
        *(result["all_f05"] for result in errors),
        typing[-1]["median_ms"],
        typing[-1]["p99_ms"],
    ]
