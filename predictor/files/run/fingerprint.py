"""A digest of all that a run's findings depend on."""

import hashlib
import os
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from predictor import paths
from predictor.checking.proofreader import Proofreader
from predictor.errors import PredictorError
from predictor.files.discovery.selection import Target
from predictor.files.run.documents import Opener
from predictor.files.text_file import STDIN, read_if_text
from predictor.paths import Stamp, stamp
from predictor.prediction.loading import ModelChoice
from predictor.registry import built_in_folder, installed

_SMALL = 1 << 20  # Bytes. A user's file is hashed if it is no larger, as its time may be coarse.


class Stamps(NamedTuple):
    """What differs once any file that a run reads has been written. It is quick to take again."""

    surroundings: list[Stamp]
    targets: list[Stamp]


def can_fingerprint(targets: Sequence[Target]) -> bool:
    """A pipe cannot be read twice, and there is no telling what someone else's plugin reads."""
    if any(target.name == STDIN or not os.path.isfile(target.name) for target in targets):  # noqa: PTH113
        return False
    return not installed().has_outsiders


def stamps(choice: ModelChoice, proofreader: Proofreader, targets: Sequence[Target]) -> Stamps:
    return Stamps(
        list(_surroundings(choice, proofreader)), [stamp(target.name) for target in targets]
    )


def fingerprint(
    surroundings: list[Stamp], proofreader: Proofreader, opener: Opener, targets: Sequence[Target]
) -> bytes:
    """The files that are checked count by their content, so touching one changes nothing."""
    digest = hashlib.sha256(ascii(surroundings).encode())
    by_folder: dict[str, str] = {}
    for target in targets:
        folder = os.path.dirname(target.name)  # noqa: PTH120 (Far quicker than through a Path.)
        if folder not in by_folder:
            by_folder[folder] = _of_project(proofreader, target.name)
        chosen = opener.chosen_format(target)
        is_packed = opener.packed_format(target) is not None
        facts = [target.name, target.named, target.excluded, chosen and chosen.name]
        facts += [by_folder[folder], _of_content(target.name, is_packed)]
        digest.update(ascii(facts).encode())
    return digest.digest()


def _of_project(proofreader: Proofreader, name: str) -> str:
    settings = proofreader.projects.of_file(name).settings
    own_words = sorted(proofreader.own_words.for_file(name))
    facts = [settings.correct, settings.language, own_words]
    return hashlib.sha256(ascii(facts).encode()).hexdigest()


def _of_content(name: str, is_packed: bool) -> str:
    if is_packed:
        with Path(name).open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    try:
        return hashlib.sha256(read_if_text(name)).hexdigest()
    except PredictorError as error:
        return str(error)


def _surroundings(choice: ModelChoice, proofreader: Proofreader) -> Iterator[Stamp]:
    """The settings, the program, the libraries, the model and the user's own files."""
    yield choice, proofreader.settings, proofreader.thorough, sys.version, str(paths.home())
    # Installing, upgrading or removing any package writes to the folder that holds it.
    here = os.getcwd()  # noqa: PTH109
    yield from (stamp(folder) for folder in sys.path if folder not in ("", here))
    for folder in (paths.PACKAGE, built_in_folder(), paths.ENGLISH):
        yield from map(stamp, _files_under(str(folder)))
    model = Path(choice.model or proofreader.settings.model.path or paths.DEFAULT_MODEL)
    companions = [path for path in model.parent.glob("*.model") if path.stem.startswith(model.stem)]
    yield from (stamp(str(path)) for path in [model, *sorted(companions)])
    yield from _of_home(paths.home())
    if proofreader.thorough:
        yield from map(stamp, _files_under(str(paths.home())))


def _of_home(home: Path) -> Iterator[Stamp]:
    for path in sorted(home.iterdir()) if home.is_dir() else ():
        if path.is_file() and path.stat().st_size <= _SMALL:
            yield path.name, hashlib.sha256(path.read_bytes()).digest()
        else:
            yield stamp(str(path))


def _files_under(top: str) -> Iterator[str]:
    for folder, subfolders, names in os.walk(top):
        subfolders[:] = sorted(name for name in subfolders if name != "__pycache__")
        yield from (f"{folder}{os.sep}{name}" for name in sorted(names))
