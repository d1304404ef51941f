"""What a poor speller gets, on the errors that turn a known word into an unknown one."""

import json
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from pathlib import Path
from typing import Any

from benchmarks.scorer.keystrokes import SLOTS, Suggester
from benchmarks.scorer.text import Edit, Figures, Passage, apply_edits, fold, percent, write_each


def check_errors(
    passages: Sequence[Passage], predictor: Sequence[str], known: Container[str]
) -> Figures:
    """Check each faulty passage as a file of its own.

    `silent` errors have no finding at all. `offered` ones have the right word in the first five.
    """
    faulty = [passage for passage in passages if passage["edits"]]
    findings = _findings([passage["text"] for passage in faulty], predictor)
    errors = silent = offered = 0
    for number, passage in enumerate(faulty):
        for edit in _non_words(passage, known):
            found = [
                finding
                for finding in findings[number]
                if finding["start"] < edit["end"] and edit["start"] < finding["end"]
            ]
            words = []
            for finding in found:
                words += [finding["replacement"], *finding["alternatives"]]
            shown = [fold(word) for word in words if word][:SLOTS]
            errors += 1
            silent += not found
            offered += fold(edit["fix"]) in shown
    return {
        "errors": errors,
        "silent": percent(silent, errors),
        "offered": percent(offered, errors),
    }


def type_errors(
    passages: Sequence[Passage], predictor: Sequence[str], known: Container[str]
) -> Figures:
    """Type each error key by key, after the corrected text before it.

    `offered` errors have the right word on show at some key.
    """
    errors = offered = at_the_last_key = 0
    with Suggester([*predictor, "suggest", "--jsonl"]) as suggester:
        for passage in passages:
            for edit in _non_words(passage, known):
                earlier = [other for other in passage["edits"] if other["end"] <= edit["start"]]
                before = apply_edits(passage["text"][: edit["start"]], earlier)
                wrong = passage["text"][edit["start"] : edit["end"]]
                shown = [
                    suggester.offers(edit["fix"], before + wrong[:typed])
                    for typed in range(len(wrong) + 1)
                ]
                errors += 1
                offered += any(shown)
                at_the_last_key += shown[-1]
    return {
        "errors": errors,
        "offered": percent(offered, errors),
        "at_the_last_key": percent(at_the_last_key, errors),
    }


def _non_words(passage: Passage, known: Container[str]) -> Iterator[Edit]:
    """The edits of one unknown word into one known word."""
    for edit in passage["edits"]:
        wrong = fold(passage["text"][edit["start"] : edit["end"]])
        if wrong.isalpha() and wrong not in known and fold(edit["fix"]) in known:
            yield edit


def _findings(texts: Sequence[str], predictor: Sequence[str]) -> dict[int, list[dict[str, Any]]]:
    """By the number of the text."""
    with tempfile.TemporaryDirectory() as folder:
        write_each(texts, Path(folder))
        check = [*predictor, "check", "--format", "json", folder]
        done = subprocess.run(check, capture_output=True)
    by_text = defaultdict(list)
    for finding in json.loads(done.stdout):
        by_text[int(Path(finding["file"]).stem)].append(finding)
    return by_text
