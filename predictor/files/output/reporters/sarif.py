"""SARIF 2.1.0, as GitHub's code scanning and editors' viewers read it."""

import json
import os
import re
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from typing import Any
from urllib.parse import quote

from predictor.files.output.report import Located, Result
from predictor.files.output.reporters.identity import fingerprinted, path_of
from predictor.files.text_file import STDIN, shown_name

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
# Not primaryLocationLineHash: GitHub's upload adds that, and warns of any that is not its own.
_FINGERPRINT = "wordsInContext/v1"
_HELP = (
    "Correct the text. If it is right, add the word to .predictor-words, or accept the finding "
    "with `predictor check --update-baseline`."
)


def lines(results: Iterable[Result]) -> Iterator[str]:
    records = [_result(*each) for each in fingerprinted(results)]
    rules = sorted({record["ruleId"] for record in records})
    driver = {
        "name": "Predictor",
        "version": version("ngram-predictor"),
        "rules": [_rule(name) for name in rules],
    }
    run = {
        "tool": {"driver": driver},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": records,
    }
    yield json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]})


def _rule(name: str) -> dict[str, Any]:
    return {
        "id": name,
        "shortDescription": _message(f"Error in the text ({name})"),
        "fullDescription": _message(f"Predictor's rule '{name}' found a likely error in the text."),
        "help": _message(_HELP),
    }


def _result(result: Result, fingerprint: str) -> dict[str, Any]:
    place = result.place
    finding = place.finding
    file = _artifact(place.name)
    record: dict[str, Any] = {
        "ruleId": finding.rule,
        "level": "error" if result.sure else "warning",
        "message": _message(result.description),
        "locations": [_location(place, file)],
        "partialFingerprints": {_FINGERPRINT: fingerprint},
        "properties": {"kind": finding.kind, "confidence": finding.confidence},
    }
    # A tool may apply every fix that it is given, so these are only those that `correct` makes.
    if result.confident and place.part is None:
        replacement = {
            "deletedRegion": _region(place),
            "insertedContent": {"text": finding.replacement},
        }
        change = {"artifactLocation": file, "replacements": [replacement]}
        record["fixes"] = [{"description": _message(finding.message), "artifactChanges": [change]}]
    return record


def _artifact(name: str) -> dict[str, Any]:
    if name == STDIN:
        return {"uri": STDIN, "description": _message(shown_name(name))}
    path = path_of(name)
    if path.is_absolute():
        return {"uri": path.as_uri()}
    return {"uri": quote(os.fsencode(path.as_posix())), "uriBaseId": "%SRCROOT%"}


def _location(place: Located, file: dict[str, Any]) -> dict[str, Any]:
    if place.part is None:
        return {"physicalLocation": {"artifactLocation": file, "region": _region(place)}}
    return {
        "physicalLocation": {"artifactLocation": file},
        "logicalLocations": [{"name": place.paragraph}],
    }


def _region(place: Located) -> dict[str, int]:
    line, column = place.after_text(place.finding.original)
    return {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": line,
        "endColumn": column,
    }


def _message(text: str) -> dict[str, str]:
    """Users' text must not read as a placeholder, `{0}`, or as a link, `[text](target)`."""
    if "](" in text:
        text = re.sub(r"[\\\[\]]", r"\\\g<0>", text)
    return {"text": text.replace("{", "{{").replace("}", "}}")}
