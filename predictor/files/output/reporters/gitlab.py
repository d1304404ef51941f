"""GitLab's Code Quality report."""

import json
import os
from collections.abc import Iterable, Iterator
from typing import Any

from predictor.files.output.report import Result
from predictor.files.output.reporters.identity import fingerprinted, path_of


def lines(results: Iterable[Result]) -> Iterator[str]:
    yield json.dumps([_issue(*each) for each in fingerprinted(results)])


def _issue(result: Result, fingerprint: str) -> dict[str, Any]:
    place = result.place
    extent = {"begin": 1, "end": 1}  # A packed file has no lines, but GitLab needs one.
    if place.part is None:
        last_line, _ = place.after_text(place.finding.original.rstrip())
        extent = {"begin": place.line, "end": last_line}
    # JSON cannot hold the bytes of a name that is not text.
    path = os.fsencode(path_of(place.name).as_posix()).decode(errors="replace")
    return {
        "description": result.description,
        "check_name": place.finding.rule,
        "fingerprint": fingerprint,
        "severity": "major" if result.sure else "minor",
        "location": {"path": path, "lines": extent},
    }
