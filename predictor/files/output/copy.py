"""Storing a file's corrected bytes under another name."""

import os
from pathlib import Path

from predictor.errors import PredictorError
from predictor.files.text_file import TextFile, can_reread
from predictor.support.atomic import replacing

_OWNER_MAY_WRITE = 0o600


def check_destination(name: str) -> None:
    """Refuse a name that is sure to fail, before the work of checking is done."""
    path = Path(name)
    if path.is_dir() or name.endswith(("/", os.sep)):
        raise PredictorError(f"--output needs the name of a file, and '{name}' is a folder's")
    if not path.parent.is_dir():
        raise PredictorError(f"{name} cannot be written: there is no folder {path.parent}")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise PredictorError(f"{name} cannot be written: permission denied")


def store(file: TextFile, data: bytes, path: Path) -> None:
    """A new copy is no more open to others than its original."""
    mode = 0o666
    if can_reread(file.name):
        if path.exists() and path.samefile(file.name):
            file.store_bytes(data)
            return
        mode = Path(file.name).stat().st_mode & 0o777 | _OWNER_MAY_WRITE
    with replacing(path, mode=mode) as copy:
        copy.write(data)
