"""GitHub Actions' workflow commands, which show on their lines in a pull request."""

import os
import re
from collections.abc import Iterable, Iterator

from predictor.files.output.report import Located, Result
from predictor.text.display import printable


def lines(results: Iterable[Result]) -> Iterator[str]:
    for result in results:
        place = result.place
        where = f"file={_escaped(place.name)}"
        if place.part is None:
            where += _range(place)
        level = "error" if result.sure else "warning"
        yield f"::{level} {where}::{result.description.replace('%', '%25')}"


def _escaped(name: str) -> str:
    path = name.replace(os.sep, "/")
    return printable(re.sub(r"[%:,\r\n]", lambda match: f"%{ord(match[0]):02X}", path))


def _range(place: Located) -> str:
    """GitHub's last column is within the finding."""
    line, column = place.after_text(place.finding.original.rstrip())
    end_line = f",endLine={line}" if line > place.line else ""
    return f",line={place.line},col={place.column}{end_line},endColumn={column - 1}"
