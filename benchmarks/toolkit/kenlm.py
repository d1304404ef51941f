"""Training and scoring, beside KenLM."""

import json
import shutil
import sys
from pathlib import Path

import numpy as np

from benchmarks.harness import PREDICTOR, Bench, table
from benchmarks.processes import fastest, run
from predictor import Predictor
from predictor.text.sources import read_blocks

_TIMING = """
import json, sys, time
lines = open(sys.argv[2], encoding="utf-8").read().splitlines()
{load}
times = []
for _ in range(5):
    began = time.perf_counter()
    scores = {score}
    times.append(time.perf_counter() - began)
print(json.dumps([min(times), scores]))
"""
_KENLM = _TIMING.format(
    load="import kenlm; model = kenlm.Model(sys.argv[1])", score="list(map(model.score, lines))"
)
_OURS = _TIMING.format(
    load="import predictor; model = predictor.Predictor(sys.argv[1])",
    score="model.score_lines(lines, pretokenized=True)",
)


def texts(bench: Bench) -> tuple[Path, Path, Path]:
    """The whole corpus split at spaces; every tenth line of it; and other lines to score."""
    paths = whole, tenth, test = [bench.work / f"{n}.txt" for n in ("whole", "tenth", "test")]
    if not test.exists():
        blocks = read_blocks(sorted((bench.shared / "corpus").glob("*.xz")))
        lines = [
            " ".join(line.split()) + "\n" for b in blocks for line in b.split("\n") if line.strip()
        ]
        for path, chosen in zip(paths, (lines, lines[::10], lines[5::100]), strict=True):
            path.write_text("".join(chosen), encoding="utf-8")
    return whole, tenth, test


def _train(text: Path, model: Path, order: int = 4) -> list[object]:
    return [
        *PREDICTOR,
        "train",
        text,
        "-o",
        model,
        "--order",
        order,
        "--pretokenized",
        "--memory",
        "4G",
    ]


def _lmplz(lmplz: Path, text: Path, arpa: Path, order: int = 4) -> list[object]:
    return [lmplz, "-o", order, "-S", "4G", "-T", arpa.parent, "--text", text, "--arpa", arpa]


def training(bench: Bench) -> None:
    whole, tenth, _ = texts(bench)
    model, arpa, binary = (bench.work / f"tenth.{kind}" for kind in ("model", "arpa", "bin"))
    small = fastest(_train(tenth, model), times=2)
    cache = bench.work / "cache"
    shutil.rmtree(cache, ignore_errors=True)
    first_use = run(
        ["env", f"PREDICTOR_CACHE={cache}", *PREDICTOR, "suggest", "a", "--model", model]
    )
    large = run(_train(whole, bench.work / "whole.model"))
    (bench.work / "whole.model").unlink()
    rows = [
        ("`train`, 8M words", small.seconds, small.megabytes),
        (
            "`train` and the smoothing on first use, 8M",
            small.seconds + first_use.seconds,
            max(small.megabytes, first_use.megabytes),
        ),
        ("`train`, 80M words", large.seconds, large.megabytes),
    ]
    peer = None
    if lmplz := bench.peer("kenlm/bin/lmplz"):
        steps = _lmplz(lmplz, tenth, arpa), [lmplz.with_name("build_binary"), arpa, binary]
        runs = [fastest(step, times=2) for step in steps]
        peer = sum(r.seconds for r in runs)
        rows.append(("lmplz and build_binary, 8M", peer, max(r.megabytes for r in runs)))
    table(
        "Training an unpruned 4-gram with a 4 GB budget",
        ["", "Seconds", "Ratio to KenLM on 8M", "Peak MB"],
        [
            (name, f"{s:.1f}", f"{s / peer:.2f}" if peer else "", f"{mb:.0f}")
            for name, s, mb in rows
        ],
    )


def scoring(bench: Bench) -> None:
    _, tenth, test = texts(bench)
    model, arpa, binary = (bench.work / f"tenth.{kind}" for kind in ("model", "arpa", "bin"))
    run(_train(tenth, model))
    seconds = {
        "`score_lines`": json.loads(run([sys.executable, "-c", _OURS, model, test]).output)[0]
    }
    if (lmplz := bench.peer("kenlm/bin/lmplz")) and (python := bench.peer("venv/bin/python")):
        if not binary.exists():
            run(_lmplz(lmplz, tenth, arpa))
            run([lmplz.with_name("build_binary"), arpa, binary])
        seconds["KenLM's `Model.score`"] = json.loads(
            run([python, "-c", _KENLM, binary, test]).output
        )[0]
    words, last = len(test.read_text(encoding="utf-8").split()), list(seconds.values())[-1]
    rows = [(name, f"{words / s / 1e6:.1f}", f"{last / s:.2f}") for name, s in seconds.items()]
    table("Batch scoring, from strings", ["", "Million words a second", "Ratio"], rows)


def agreement(bench: Bench) -> None:
    lmplz, python = bench.peer("kenlm/bin/lmplz"), bench.peer("venv/bin/python")
    if not (lmplz and python):
        return
    _, test, text = texts(bench)
    lines = test.read_text(encoding="utf-8").splitlines()[1::100]
    lines = sorted(set(lines) - set(text.read_text(encoding="utf-8").splitlines()))
    held, model, theirs, ours = (
        bench.work / n for n in ("held.txt", "a.model", "k.arpa", "a.arpa")
    )
    held.write_text("\n".join(lines) + "\n", encoding="utf-8")
    rows = []
    for order in range(2, 6):
        run(_train(text, model, order))
        run(_lmplz(lmplz, text, theirs, order))
        run([*PREDICTOR, "export", "--model", model, "-o", ours])
        native, exported = (
            json.loads(run([python, "-c", _KENLM, arpa, held]).output)[1] for arpa in (theirs, ours)
        )
        predictor = Predictor(model)
        result = predictor.evaluate("\n".join(lines), pretokenized=True)
        gaps = np.subtract(predictor.score_lines(lines, pretokenized=True), exported)
        per_word = np.abs(gaps) / [len(line.split()) + 1 for line in lines]
        kenlm = 10 ** (-sum(native) / result.tokens)
        rows.append((order, f"{result.perplexity:.3f}", f"{kenlm:.3f}", f"{per_word.max():.0e}"))
    head = ["Order", "Perplexity", "KenLM's", "Worst log10 gap per word, KenLM reading our ARPA"]
    table("Agreement with KenLM, trained on 0.8M words", head, rows)
