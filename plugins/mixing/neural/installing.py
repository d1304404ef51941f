"""Putting the model in the user's folder, and taking it out.

All work is done in a folder beside the model's, which is renamed into place when it is whole. The
plugin is turned on last and off first, so the settings do not name a model that is half there.
"""

import json
import logging
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from predictor import PredictorError
from predictor.hooks import Home

from . import hub, package
from .folder import (
    EMBEDDINGS,
    FOLDER,
    GRAPH,
    MANIFEST,
    TAGGER,
    TOKENS,
    check,
    is_disk_full,
    refuse_newer,
    sha256,
    write_manifest,
)

_log = logging.getLogger("predictor")
_PLUGIN = "neural"
_WORK, _LOCK = ".neural.partial", ".neural.lock"
_FILES = (MANIFEST, GRAPH, EMBEDDINGS, TOKENS)


def install(home: Home, file: Path | None) -> str:
    """Install `file`, or else the pinned models. Gives what to tell the user."""
    folder = home.folder / FOLDER
    with _workspace(home) as work, _naming_a_full_disk(home):
        refuse_newer(folder)
        refuse_newer(folder / TAGGER)
        if file and _is_for_tagging(file):
            if not _installed(folder)[0]:
                raise PredictorError("the language model is missing; install it before the tagger")
            _install_tagger(file, folder / TAGGER, work)
            return f"The grammar tagger is installed in {folder / TAGGER}."
        if model := file or _fetch(folder, work):
            _convert(model, work)
            _move_in(work / FOLDER, folder)
        name = check(folder)["name"]
        home.set_mixed(_PLUGIN, True)
        has_tagger = not file and _fetch_tagger(folder / TAGGER, work)
    models = f"{name} is installed in {folder}"
    if has_tagger:
        models += ", with the grammar tagger"
    return f"{models}, and turned on. `predictor neural remove` undoes this."


def remove(home: Home) -> str:
    folder = home.folder / FOLDER
    with _workspace(home):
        home.set_mixed(_PLUGIN, False)
        if not folder.is_dir():
            return "The neural model is not installed, and the plugin is now off."
        _delete(folder / TAGGER)
        _delete(folder)
        if folder.exists():
            return f"The neural model is turned off and deleted. Anything else in {folder} is kept."
    return "The neural model is turned off and deleted."


def _delete(folder: Path) -> None:
    """Only our files, since the user may keep the one that they installed from there."""
    if not folder.is_dir():
        return
    for name in _FILES:
        (folder / name).unlink(missing_ok=True)
    if not (folder.is_symlink() or any(folder.iterdir())):
        folder.rmdir()


@contextmanager
def _naming_a_full_disk(home: Home) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if not is_disk_full(error):
            raise
        raise PredictorError(
            f"{home.folder} has no room for the models; installing takes about 950 MB"
        ) from error


@contextmanager
def _workspace(home: Home) -> Iterator[Path]:
    """An empty folder, for one command at a time."""
    home.folder.mkdir(parents=True, exist_ok=True)
    lock, work = FileLock(home.folder / _LOCK), home.folder / _WORK
    try:
        lock.acquire(blocking=False)
    except Timeout:
        raise PredictorError("another `predictor neural` is running; let it finish") from None
    try:
        shutil.rmtree(work, ignore_errors=True)  # Left by a command that was killed.
        work.mkdir()
        yield work
    finally:
        shutil.rmtree(work, ignore_errors=True)
        lock.release()


def _fetch(folder: Path, work: Path) -> Path | None:
    """The pinned model's files, or None if the model in `folder` is to stay."""
    name, source = _installed(folder)
    if name == hub.PINNED.name and source == hub.PINNED.hashes[hub.TENSORS]:
        return None
    try:
        return hub.fetch(hub.PINNED, work)
    except hub.Unavailable as error:
        if source != package.PINNED.model_hash:
            raise
        _log.warning("keeping the 4-bit copy that is installed: %s", error)
        return None


def _fetch_tagger(folder: Path, work: Path) -> bool:
    """Whether it is now installed. All else works without it."""
    if _installed(folder)[1] == hub.TAGGER.hashes[hub.TENSORS]:
        return True
    shutil.rmtree(work / hub.PINNED.name, ignore_errors=True)  # To make room.
    try:
        _install_tagger(hub.fetch(hub.TAGGER, work), folder, work)
    except hub.Unavailable as error:
        _log.warning("the grammar tagger is not installed: %s", error)
        return False
    except PredictorError as error:
        raise PredictorError(f"all but the grammar tagger is installed: {error}") from error
    return True


def _is_for_tagging(file: Path) -> bool:
    try:
        config = json.loads((file / hub.CONFIG).read_bytes())
    except (OSError, ValueError, RecursionError):
        return file.name == hub.TAGGER.name
    return isinstance(config, dict) and config.get("model_type") == "roberta"


def _install_tagger(model: Path, folder: Path, work: Path) -> None:
    """What was trained fits only the pinned weights."""
    from .tagging.conversion import convert
    from .tagging.network import TaggerNetwork

    for name, expected in hub.TAGGER.hashes.items():
        if not (model / name).is_file() or sha256(model / name) != expected:
            raise PredictorError(
                f"{model / name} is missing, damaged or changed; the grammar tagger needs just "
                f"what `{hub.TAGGER.download_command}` gives"
            )
    made = work / TAGGER
    made.mkdir()
    convert(model, made)
    with _trying_out():
        TaggerNetwork(made, 1).probabilities([("It",)])
    _finish(made, hub.TAGGER.name, hub.TAGGER.hashes[hub.TENSORS])
    _move_in(made, folder)


def _installed(folder: Path) -> tuple[str, str]:
    """The model's name and its weights' hash. Both are empty unless it is there and whole."""
    try:
        manifest = check(folder)
    except PredictorError:
        return "", ""
    return manifest["name"], manifest["source"]


def _convert(file: Path, work: Path) -> None:
    """Make the model's folder in `work`."""
    from .conversion import convert, open_weights
    from .network import Memory, Network

    if file.is_file() and file.name in hub.PINNED.hashes:
        raise PredictorError(f"{file} is only a part of a model; name the folder that holds it")
    if not file.is_dir() and package.is_wheel(file):
        file = package.unpack(file, work)
    made = work / FOLDER
    made.mkdir()
    weights = open_weights(file)
    if file.is_dir():
        hashes = {name: sha256(file / name) for name in hub.PINNED.hashes}
        model_name, source = _checked_name(file, weights.name, hashes), hashes[hub.TENSORS]
    else:
        model_name, source = file.stem, sha256(file)
    convert(weights, made)
    with _trying_out():
        Memory(Network(made, 1)).read([0])
    _finish(made, model_name, source)


def _finish(made: Path, model_name: str, source: str) -> None:
    write_manifest(made, model_name, source)
    for name in _FILES:
        with (made / name).open("r+b") as written:
            os.fsync(written.fileno())


def _checked_name(folder: Path, name: str, hashes: dict[str, str]) -> str:
    """Only the pinned files go by the pinned name, since damaged weights still convert and run."""
    changed = [file for file, found in hashes.items() if found != hub.PINNED.hashes[file]]
    if not changed:
        return hub.PINNED.name
    if name == hub.PINNED.name:
        raise PredictorError(
            f"{folder / changed[0]} is damaged or changed; delete it, and get it again with "
            f"`{hub.PINNED.download_command}`. For a model of your own, rename the folder"
        )
    _log.warning("%s differs from the pinned %s, so damage cannot be seen", name, hub.PINNED.name)
    return name


@contextmanager
def _trying_out() -> Iterator[None]:
    """Find out now, and not while someone types, if this machine's runtime cannot run it."""
    try:
        yield
    except Exception as error:  # The runtime's errors have no base class of their own.
        reason = str(error).partition("\n")[0]
        raise PredictorError(f"the converted model does not run here: {reason}") from error


def _move_in(made: Path, folder: Path) -> None:
    if not folder.is_dir():
        made.rename(folder)
        return
    # File by file, to keep anything else that is there. `check` refuses a mix of two models.
    for name in _FILES:
        (folder / name).unlink(missing_ok=True)  # A running screen keeps the old file.
        shutil.move(made / name, folder / name)
