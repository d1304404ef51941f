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
from predictor.support.atomic import PARTIAL

SUFFIX = ".table"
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
    status = path.stat()
    if status.st_size < _WORTH_REMEMBERING:
        return Container(path)
    file = Container(path, verify=False)
    stamp = repr((status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))

    def check() -> dict[str, Array]:
        dict(Container(path))  # Reading an array checks it.
        return {}

    mapped("checked", key_of([file.identity, stamp.encode()], []), check)
    return file


def _opened(path: Path) -> Container | None:
    try:
        # Checksums would read the whole file, and a launch touches little of it.
        file = Container(path, verify=False)
    except (OSError, PredictorError):
        return None
    with suppress(OSError):
        os.utime(path)
    return file


def _built(path: Path, kind: str, build: Callable[[], Mapping[str, Array]]) -> Mapping[str, Array]:
    from filelock import FileLock

    arrays = None
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        # A second process waits here, and then finds the first one's work.
        with FileLock(path.parent / f"{kind}.lock"):
            if (found := _opened(path)) is not None:
                return found
            _make_room(path.parent, kind)
            arrays = build()
            container.write(path, {"kind": "cache"}, arrays)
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


def _make_room(folder: Path, kind: str) -> None:
    """Remove what a killed process left, and the files that have been idle longest."""
    kept = 0
    with suppress(OSError):
        for path in folder.glob(f".*{SUFFIX}.*{PARTIAL}"):
            # Another kind has another lock, and may be in the middle of its write.
            if path.name.rpartition("-")[0] == f".{kind}":
                path.unlink()
        latest_first = sorted(folder.glob(f"*{SUFFIX}"), key=lambda path: -path.stat().st_mtime)
        for path in latest_first:
            kept += path.stat().st_size
            if kept > _MOST_BYTES:
                path.unlink()
