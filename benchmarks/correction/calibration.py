"""Whether a finding's confidence is the chance that it is right, in three kinds of text."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from benchmarks.harness import Bench, table
from predictor import Predictor
from predictor.text.sources import read_lines
from predictor.text.tokens import fold

Case = dict[str, Any]
_BANDS = {"Near 60%": (0.5, 0.7), "Near 80%": (0.7, 0.9), "Near 95%": (0.9, 0.99), "99%": (0.99, 2)}
_SPACING = 15  # Clean lines before each faulty one, as the scorer's --among has them.


def calibration(bench: Bench) -> None:
    def cases(name: str) -> list[Case]:
        return list(map(json.loads, read_lines([bench.shared / f"data/errors/{name}.jsonl"])))

    web, edited = cases("ewt-dev"), cases("cweb-dev")
    clean = [case for case in edited if not case["edits"]]
    settings = {
        "Short messages": [[case] for case in web + edited],
        "Long clean documents": [edited, _scattered(cases("typo-commits-dev"), clean)],
        "Hasty drafts": [cases("jfleg"), web],
    }
    predictor, rows = Predictor(), []
    for name, documents in settings.items():
        judged = [pair for document in documents for pair in _judged(predictor, document)]
        row = [name]
        for low, high in _BANDS.values():
            verdicts = [right for confidence, right in judged if low <= confidence < high]
            row.append(f"{100 * sum(verdicts) / max(len(verdicts), 1):.0f}% of {len(verdicts)}")
        rows.append(row)
    table("Findings that are right, by their confidence", ["", *_BANDS], rows)


def _scattered(faulty: Sequence[Case], clean: Sequence[Case]) -> list[Case]:
    mixed: list[Case] = []
    for case, start in zip(faulty, range(0, len(clean), _SPACING), strict=False):
        mixed += [*clean[start : start + _SPACING], case]
    return mixed


def _judged(predictor: Predictor, document: Sequence[Case]) -> Iterator[tuple[float, bool]]:
    """Each fix's confidence, and whether it is right. Words with other faults are left out."""
    text, fixes, excused = "", set[tuple[int, int, str]](), set[int]()
    for case in document:
        offset = len(text)
        for edit in case["edits"]:
            fixes.add((offset + edit["start"], offset + edit["end"], fold(edit["fix"])))
        for other in case.get("other", []):
            excused.update(range(offset + other["start"], offset + other["end"]))
        text += case["text"].replace("\n", " ") + "\n\n"
    for finding in predictor.check(text):
        if finding.replacement and finding.kind != "ending":
            right = (finding.start, finding.end, fold(finding.replacement)) in fixes
            if right or finding.start not in excused:
                yield finding.confidence, right
