"""Arrays that are slow to work out: made once, kept in the cache folder, and mapped from there."""

import inspect
import os
from _blake2 import blake2b  # hashlib has the same, but is slow to import: it loads OpenSSL.
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from predictor import paths
from predictor.errors import PredictorError, log
from predictor.ngrams.arrays import Array
from predictor.ngrams.storage import container
from predictor.ngrams.storage.container import Container

SUFFIX = ".table"
# Beside a table: its stamp when it was last known to be whole. Its time is that of the last use.
_RECEIPT = ".checked"
_MOST_BYTES = 2 << 30
_WORTH_REMEMBERING = 1 << 20  # Bytes. A smaller file is checked in a moment.


def key_of(data: Iterable[bytes], code: Iterable[Any]) -> str:
    """A digest of the inputs, and of the source of the modules, classes or functions in `code`.

    With the code in the key, an upgraded or edited formula never meets a stale result.
    """
    digest = blake2b()
    for part in data:
        digest.update(part)
    for source in code:
        with suppress(TypeError, OSError):
            digest.update(Path(inspect.getfile(source)).read_bytes())
    return digest.hexdigest()[:24]


def mapped(kind: str, key: str, build: Callable[[], Mapping[str, Array]]) -> Mapping[str, Array]:
    """What `build` gives. It is called only if the cache has nothing under `kind` and `key`."""
    path = paths.cache() / f"{kind}-{key}{SUFFIX}"
    found = _opened(path)
    return _built(path, kind, build) if found is None else found


def open_checked(path: Path) -> Container:
    """Open a file whose checksums hold. A large one is read for them only when it has changed."""
    if path.stat().st_size < _WORTH_REMEMBERING:
        return Container(path)
    stamp = _stamp(path)
    file = Container(path, verify=False)

    def check() -> dict[str, Array]:
        _verify(path)
        return {}

    mapped("checked", key_of([file.identity, stamp], []), check)
    return file


def _opened(path: Path) -> Container | None:
    """None if the table is missing or damaged."""
    try:
        stamp = _stamp(path)
        file = Container(path, verify=False)
        # Checksums read the whole file, and a launch touches little of it.
        if _remembered(path) != stamp:
            _verify(path)
            _remember(path, stamp)
        elif path.stat().st_size < _WORTH_REMEMBERING:
            _verify(path)
    except (OSError, PredictorError):
        return None
    with suppress(OSError):
        os.utime(path.with_suffix(_RECEIPT))
    return file


def _verify(path: Path) -> None:
    dict(Container(path))  # Reading an array checks it.


def _stamp(path: Path) -> bytes:
    """What differs once the file has been written to or replaced."""
    status = path.stat()
    return repr((status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)).encode()


def _remembered(path: Path) -> bytes:
    try:
        return path.with_suffix(_RECEIPT).read_bytes()
    except OSError:
        return b""


def _remember(path: Path, stamp: bytes) -> None:
    with suppress(OSError):  # A receipt that is lost or cut short only costs another check.
        path.with_suffix(_RECEIPT).write_bytes(stamp)


def _built(path: Path, kind: str, build: Callable[[], Mapping[str, Array]]) -> Mapping[str, Array]:
    from filelock import FileLock

    arrays = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        # A second process waits here, and then finds the first one's work.
        with FileLock(path.parent / f"{kind}.lock"):
            if (found := _opened(path)) is not None:
                return found
            _make_room(path.parent)
            arrays = build()
            container.write(path, {"kind": "cache"}, arrays)
            _remember(path, _stamp(path))
    except OSError as error:
        _warn_once(path.parent, error.strerror or str(error))
    if (found := _opened(path)) is not None:
        return found
    return build() if arrays is None else arrays


@cache
def _warn_once(folder: Path, reason: str) -> None:
    log.warning(
        "cannot keep the prepared model (%s: %s); set PREDICTOR_CACHE to a writable folder",
        folder,
        reason,
    )


def _make_room(folder: Path) -> None:
    """Remove the tables that have been idle longest."""
    kept = 0
    with suppress(OSError):
        for path in sorted(folder.glob(f"*{SUFFIX}"), key=_last_use, reverse=True):
            kept += path.stat().st_size
            if kept > _MOST_BYTES:
                path.unlink()
                path.with_suffix(_RECEIPT).unlink(missing_ok=True)


def _last_use(path: Path) -> float:
    receipt = path.with_suffix(_RECEIPT)
    return (receipt if receipt.exists() else path).stat().st_mtime
