"""What each rule that forbids a change earns: the changes that are made once it is switched off."""

import tarfile
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from benchmarks.harness import Bench, table
from benchmarks.scorer.text import fold
from predictor.checking.proofreader import Proofreader
from predictor.files.run.run import Request, Run
from predictor.prediction.loading import ModelChoice
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.language import Foreign, Recogniser

Change = tuple[str, int, str]  # A file's name, a place and a fix.
_ERROR_SETS = ("jfleg", "ewt-dev", "cweb-dev", "typo-commits-dev")
_recognise = Recogniser.foreign_in


def _no_tokens(passage: PassageArrays, *_: Any) -> Any:
    return np.zeros(len(passage.keys), bool)


def _checking_foreign(recogniser: Recogniser, passage: PassageArrays, is_prose: Any) -> Foreign:
    found = _recognise(recogniser, passage, is_prose)
    for counts in found.words:
        counts.clear()
    return found._replace(tokens=_no_tokens(passage))


_SCREENING = "predictor.spelling.passages.screening"
_SWITCHES: dict[str, tuple[str, Any]] = {
    "Code": (f"{_SCREENING}.code", _no_tokens),
    "Identifiers": (f"{_SCREENING}.identifiers", _no_tokens),
    "Parts of words": (f"{_SCREENING}.fragments", _no_tokens),
    "Dropped letters": ("predictor.spelling.passages.dialect.elided_at_edge", _no_tokens),
    "Other languages": (f"{Recogniser.__module__}.Recogniser.foreign_in", _checking_foreign),
    "No pair": ("predictor.spelling.candidates.proposals.is_doubled", lambda *_: True),
    "Markup": ("predictor.spelling.passages.intent.is_due_to_markup", lambda *_: False),
}


def vetoes(bench: Bench) -> None:
    with tarfile.open(bench.shared / "data/real-files.tar.xz") as archive:
        archive.extractall(bench.work, filter="data")
    right: set[Change] = set()
    labelled = [_written(bench, name, right) for name in _ERROR_SETS]
    real_files = [bench.work / "real-files"]
    usual = _changes(labelled), _changes(real_files)
    rows = []
    for name, (target, stand_in) in _SWITCHES.items():
        with patch(target, stand_in):
            in_sets = _changes(labelled) - usual[0]
            in_files = _changes(real_files) - usual[1]
        rows.append([name, len(in_sets & right), len(in_sets - right), len(in_files)])
    head = ["", "Error sets, right", "Error sets, wrong", "real-files"]
    table("The changes that each veto prevents", head, rows)


def _written(bench: Bench, name: str, right: set[Change]) -> Path:
    """The set as one file. Its labelled fixes are added to `right`."""
    path = bench.work / f"{name}.txt"
    text = ""
    for passage in bench.passages(name):
        right.update((path.name, len(text) + e["start"], fold(e["fix"])) for e in passage["edits"])
        text += passage["text"] + "\n\n"
    path.write_text(text, encoding="utf-8", newline="")
    return path


def _changes(paths: list[Path]) -> set[Change]:
    """Each path is a run of its own, in this process, which alone has the switches."""
    model = ModelChoice()
    proofreader = Proofreader.for_model(model)
    return {
        (Path(file.name).name, finding.start, fold(finding.choices[0]))
        for path in paths
        for file, findings in Run(model, proofreader, Request([str(path)], in_turn=True)).files()
        for finding in proofreader.confident(findings, file.name)
    }
