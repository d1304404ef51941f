"""How a service knows a finding again in a later run: by its file's path, and a fingerprint."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from predictor.files.output.report import Result


def path_of(name: str) -> Path:
    """From the current folder, however the file was named. It is absolute if that is outside."""
    here = Path.cwd()
    path = Path(os.path.normpath(here / name))
    # The current folder may have been named through a link. A file's own link is not followed.
    if not path.is_relative_to(here):
        path = path.parent.resolve() / path.name
    return path.relative_to(here) if path.is_relative_to(here) else path


def fingerprinted(results: Iterable[Result]) -> Iterator[tuple[Result, str]]:
    """No two fingerprints are the same, and none depends on a line's number or its indent."""
    uses = Counter[tuple[str, ...]]()
    for result in results:
        place = result.place
        before = place.before.split()[-1:]
        after = place.after.split()[:1]
        words = " ".join([*before, *place.finding.original.split(), *after])
        key = path_of(place.name).as_posix(), place.finding.rule, words
        uses[key] += 1
        yield result, hashlib.sha256(json.dumps([*key, uses[key]]).encode()).hexdigest()[:32]
