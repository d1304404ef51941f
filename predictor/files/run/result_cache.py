"""The findings of earlier runs, so that checking an unchanged project again loads no model.

Every file's terms bear on every other file, so a run is kept and recalled as a whole. An entry
must hold none of the user's text. Its name is a hash of the run's fingerprint, and its content is
masked by a stream that is drawn from the fingerprint, which is stored nowhere. So only someone who
has every one of the files can read it.
"""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from predictor import paths
from predictor.checking.proofreader import Proofreader
from predictor.errors import PredictorError
from predictor.files.discovery.selection import Target
from predictor.files.run import fingerprint
from predictor.files.run.documents import Opener
from predictor.prediction.loading import ModelChoice
from predictor.text.findings import Finding

FOLDER = "findings"
MOST_ENTRIES = 200
_TAG_SIZE = 16


class Results(NamedTuple):
    findings: Mapping[Target, list[Finding]]  # All of them, for each file that was checked.
    foreign: Mapping[str, int]  # The words that were left, by their language.


class ResultCache:
    """For one run. Whatever goes wrong here costs only the time of checking again."""

    def __init__(
        self,
        model: ModelChoice,
        proofreader: Proofreader,
        opener: Opener,
        targets: Sequence[Target],
    ) -> None:
        self._stamps_now = partial(fingerprint.stamps, model, proofreader, targets)
        self._targets = targets
        self._key = b""
        if proofreader.settings.user.private or not fingerprint.can_fingerprint(targets):
            return
        with suppress(PredictorError, OSError):
            self._stamps = self._stamps_now()
            surroundings = self._stamps.surroundings
            self._key = fingerprint.fingerprint(surroundings, proofreader, opener, targets)

    def recall(self) -> Results | None:
        if not self._key:
            return None
        try:
            data = _unsealed(self._path.read_bytes(), self._key)
        except OSError:
            return None
        if data is None:
            return None
        with suppress(OSError):
            self._path.touch()
        records, foreign = json.loads(data)
        by_target = {
            self._targets[number]: [_finding(fields) for fields in findings]
            for number, findings in records
        }
        return Results(by_target, foreign)

    def store(self, results: Results) -> None:
        if not self._key:
            return
        records = [
            (number, [asdict(finding) for finding in results.findings[target]])
            for number, target in enumerate(self._targets)
            if target in results.findings
        ]
        data = json.dumps([records, results.foreign]).encode()
        with suppress(OSError):
            if self._stamps_now() != self._stamps:
                return  # The findings may not be those of the files that gave the key.
            self._path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            # A write that is cut short fails its tag, so it need not be atomic.
            self._path.write_bytes(_sealed(data, self._key))
            _drop_idle_entries(self._path.parent)

    @property
    def _path(self) -> Path:
        name = hashlib.blake2b(key=self._key, person=b"name", digest_size=16).hexdigest()
        return paths.cache() / FOLDER / name


def _finding(fields: dict[str, Any]) -> Finding:
    fields["alternatives"] = tuple(fields["alternatives"])
    return Finding(**fields)


def _sealed(data: bytes, key: bytes) -> bytes:
    tag = _tag(data, key)
    return tag + _masked(data, key + tag)


def _unsealed(sealed: bytes, key: bytes) -> bytes | None:
    """None if the entry is damaged."""
    tag = sealed[:_TAG_SIZE]
    data = _masked(sealed[_TAG_SIZE:], key + tag)
    return data if _tag(data, key) == tag else None


def _tag(data: bytes, key: bytes) -> bytes:
    return hashlib.blake2b(data, key=key, person=b"tag", digest_size=_TAG_SIZE).digest()


def _masked(data: bytes, seed: bytes) -> bytes:
    """Masking twice with one seed gives the data back."""
    stream = hashlib.shake_256(seed).digest(len(data))
    masked = int.from_bytes(data) ^ int.from_bytes(stream)
    return masked.to_bytes(len(data))


def _drop_idle_entries(folder: Path) -> None:
    entries = list(folder.iterdir())
    if len(entries) > MOST_ENTRIES:
        entries.sort(key=lambda entry: entry.stat().st_mtime, reverse=True)
        for entry in entries[MOST_ENTRIES:]:
            entry.unlink()
