"""Whether a finding's confidence is the chance that it is right, in three kinds of text."""

from collections.abc import Iterator, Sequence

from benchmarks.harness import Bench, table
from benchmarks.scorer.text import Passage, scattered
from predictor import Predictor
from predictor.text.tokens import fold

_BANDS = {"Near 60%": (0.5, 0.7), "Near 80%": (0.7, 0.9), "Near 95%": (0.9, 0.99), "99%": (0.99, 2)}


def calibration(bench: Bench) -> None:
    web, edited = bench.passages("ewt-dev"), bench.passages("cweb-dev")
    clean = [passage for passage in edited if not passage["edits"]]
    settings = {
        "Short messages": [[passage] for passage in web + edited],
        "Long clean documents": [edited, scattered(bench.passages("typo-commits-dev"), clean)],
        "Hasty drafts": [bench.passages("jfleg"), web],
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


def _judged(predictor: Predictor, document: Sequence[Passage]) -> Iterator[tuple[float, bool]]:
    """Each fix's confidence, and whether it is right. Words with other faults are left out."""
    text, fixes, excused = "", set[tuple[int, int, str]](), set[int]()
    for passage in document:
        offset = len(text)
        for edit in passage["edits"]:
            fixes.add((offset + edit["start"], offset + edit["end"], fold(edit["fix"])))
        for other in passage.get("other", []):
            excused.update(range(offset + other["start"], offset + other["end"]))
        text += passage["text"].replace("\n", " ") + "\n\n"
    for finding in predictor.check(text):
        if finding.replacement and finding.kind != "ending":
            right = (finding.start, finding.end, fold(finding.replacement)) in fixes
            if right or finding.start not in excused:
                yield finding.confidence, right
