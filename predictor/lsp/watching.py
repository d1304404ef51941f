"""Noticing changes to settings and word lists. Not every editor can watch files for us."""

from collections.abc import Iterable
from pathlib import Path

from predictor import paths
from predictor.prediction.loading import ModelChoice

Stamp = list[tuple[int, int, int] | None]

_PROJECT_FILES = ("predictor.toml", "pyproject.toml", ".predictor-words", ".predictor-baseline")
_WORD_FILES = ("words.txt", "classes.txt", "blocked.txt", "learnt.db")


def settings_stamp(model: ModelChoice) -> Stamp:
    named = [Path(model.config)] if model.config else []
    return stamp([paths.home() / "config.toml", *named])


def words_stamp() -> Stamp:
    home = paths.home()
    return stamp(home / name for name in _WORD_FILES)


def project_files(path: str) -> list[Path]:
    """Those that would bear on a file if they existed."""
    if not path:
        return []
    folder = Path(path).parent
    folders = {folder, *folder.parents, folder.resolve(), *folder.resolve().parents}
    return [each / name for each in sorted(folders) for name in _PROJECT_FILES]


def stamp(files: Iterable[Path]) -> Stamp:
    """What differs once any of the files is written, made or removed."""
    return [_state(file) for file in files]


def _state(file: Path) -> tuple[int, int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
