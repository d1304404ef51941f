"""Writing a file so that a reader sees the old one or the new one, never a part."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

PARTIAL = ".partial"
# Windows gives one of these for a file that some program has open or mapped.
_ACCESS_DENIED, _SHARING_VIOLATION, _USER_MAPPED_FILE = 5, 32, 1224


@contextmanager
def replacing(path: Path, *, mode: int = 0o666) -> Iterator[BinaryIO]:
    """Yield a file that takes the place of `path` if the block ends well.

    An existing file keeps its mode and owner, and a symbolic link stays a link.
    """
    target = Path(os.path.realpath(path))
    if path.exists() and not (path.is_file() or path.is_dir()):
        with path.open("wb") as device:  # /dev/null or a pipe must not be replaced.
            yield device
        return
    partial = target.with_name(f".{target.name[:80]}.{os.urandom(4).hex()}{PARTIAL}")
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if target.is_file():
                _take_over(target, partial)
            yield file
            file.flush()
            os.fsync(file.fileno())
        _move_into_place(partial, target)
    except OSError as error:
        if error.filename in (None, partial, str(partial)):
            raise OSError(error.errno, error.strerror, str(path)) from error
        raise
    finally:
        if partial.exists():
            partial.unlink()


def _move_into_place(partial: Path, target: Path) -> None:
    try:
        partial.replace(target)
    except OSError as error:
        if getattr(error, "winerror", 0) in (_ACCESS_DENIED, _SHARING_VIOLATION, _USER_MAPPED_FILE):
            reason = "it is in use or read-only; close the program that has it, or use another name"
            raise OSError(error.errno, reason) from error
        raise


def _take_over(old: Path, new: Path) -> None:
    import shutil

    if hasattr(os, "chown"):
        with suppress(PermissionError):
            os.chown(new, old.stat().st_uid, old.stat().st_gid)
    with suppress(PermissionError):  # Some file systems have no modes.
        shutil.copystat(old, new)  # Access lists too. Writing then sets the time anew.
