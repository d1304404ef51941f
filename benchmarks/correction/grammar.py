"""The grammar checker's accuracy beside Harper's, and its cost."""

import shutil
import sys
import tarfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.correction.correcting import CORRECT
from benchmarks.harness import ADAPTERS, PREDICTOR, Bench, table
from benchmarks.plugins.neural import home, letter
from benchmarks.processes import Command, seconds
from benchmarks.scorer.corrections import correct_together, corrections, false_alarms
from benchmarks.scorer.text import Figures, Passage, clean_passages, scattered
from predictor import paths
from predictor.files.run import result_cache

_KINDS = ("a-an", "agreement", "ending", "missing", "extra")
_SLIPS, _CLEAN = "grammar-commits-dev", "data/clean/cweb-untouched.txt"
_TURNS = 3


class _Scored:
    """One run of a corrector, on the slips among the clean text and then the rest of that."""

    def __init__(self, bench: Bench, command: Command) -> None:
        self._slips = bench.passages(_SLIPS)
        self._clean = clean_passages(bench.shared / _CLEAN)
        self._mixed = scattered(self._slips, self._clean)
        left_over = self._clean[len(self._mixed) - len(self._slips) :]
        texts = [passage["text"] for passage in (*self._mixed, *left_over)]
        outputs, _ = correct_together([*map(str, command), "{}"], texts)
        self._outputs = dict(zip(texts, outputs, strict=True))

    def row(self) -> list[object]:
        whole = self._accuracy(self._mixed)
        alarms = false_alarms([passage["text"] for passage in self._clean], self._corrected)
        by_kind = (self._accuracy(self._of_kind(kind))["all_recall"] for kind in _KINDS)
        return [
            f"{whole['all_precision']} / {whole['all_recall']}",
            f"{alarms['changes_per_1000_words']:.2f}",
            *(f"{recall:.0f}" for recall in by_kind),
        ]

    def _of_kind(self, kind: str) -> list[Passage]:
        return [each for each in self._slips if dict(each["edits"][0])["kind"] == kind]

    def _accuracy(self, passages: Sequence[Passage]) -> Figures:
        return corrections(passages, self._corrected, ())

    def _corrected(self, texts: Sequence[str]) -> tuple[list[str], float]:
        return [self._outputs[text] for text in texts], 1


def accuracy(bench: Bench) -> None:
    rows = [
        ["Without `--grammar`", *_Scored(bench, CORRECT).row()],
        ["`--grammar`", *_Scored(bench, [*CORRECT, "--grammar"]).row()],
    ]
    if bench.peer("node_modules/harper.js"):
        adapter = [sys.executable, ADAPTERS / "correct.py", "harper-grammar"]
        rows.append(
            ["Harper", *_Scored(bench, ["env", f"HARPER_DIR={bench.peers}", *adapter]).row()]
        )
    _table("Grammar", rows)


def thorough(bench: Bench) -> None:
    with home(bench, "With"):
        row = _Scored(bench, [*CORRECT, "--grammar", "--thorough"]).row()
    _table("Thorough grammar", [["`--grammar --thorough`", *row]])


def _table(title: str, rows: list[list[object]]) -> None:
    table(title, ["", "Precision / recall", "False alarms", *_KINDS], rows)


def speed(bench: Bench) -> None:
    with tarfile.open(bench.shared / "data/real-files.tar.xz") as archive:
        archive.extractall(bench.work, filter="data")
    cases = {
        "A letter of 1,000 words": letter(bench),
        "cweb-untouched": bench.shared / _CLEAN,
        "real-files": bench.work / "real-files",
    }
    rows = []
    _afresh(cases["A letter of 1,000 words"], [])  # It prepares the model.
    for name, path in cases.items():
        # In turns, so that a slow spell of the machine falls on both.
        turns = [(_afresh(path, []), _afresh(path, ["--grammar"])) for _ in range(_TURNS)]
        plain, with_grammar = map(median, zip(*turns, strict=True))
        rows.append([name, f"{plain:.1f}", f"{with_grammar:.1f}", f"{with_grammar / plain:.2f}"])
    table("The time of a check, in seconds", ["", "Without", "`--grammar`", "Ratio"], rows)


def _afresh(path: Path, flags: list[str]) -> float:
    shutil.rmtree(paths.cache() / result_cache.FOLDER, ignore_errors=True)
    return seconds([*PREDICTOR, "check", *flags, path])
