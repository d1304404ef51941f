"""For programs: an array, with a record for each finding."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from predictor.files.output.report import Result


def lines(results: Iterable[Result]) -> Iterator[str]:
    yield json.dumps([_record(result) for result in results])


def _record(result: Result) -> dict[str, Any]:
    place = result.place
    where = {"file": place.name, "line": place.line, "column": place.column}
    if place.part is not None:
        where |= {"part": place.part or "body", "context": place.context}
    fields = asdict(place.finding)
    del fields["applicability"]
    return where | fields | {"confident": result.confident}
