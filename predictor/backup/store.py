"""Copying the learnt store out and in through SQLite, whose locks a running board obeys too."""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from predictor.backup.archive import STORE
from predictor.errors import PredictorError
from predictor.personal.user_store import DamagedStoreError, UserStore, connected


def snapshot(path: Path) -> bytes:
    """The store as it stands between two transactions. Empty if nothing was ever learnt."""
    with connected(path) as live, closing(sqlite3.connect(":memory:")) as copy:
        live.execute("BEGIN")
        if not live.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
            return b""
        live.backup(copy)
        live.rollback()
        if copy.execute("PRAGMA integrity_check").fetchone()[0] != "ok":
            raise DamagedStoreError(path)
        return copy.serialize()


def check(data: bytes) -> None:
    """Refuse a store that this release could not use, or that holds more than data."""
    with _on_disk(data) as path:
        try:
            snapshot(path)
            with connected(path) as db:
                kinds = {kind for (kind,) in db.execute("SELECT type FROM sqlite_master")}
            if not kinds <= {"table", "index"}:
                raise DamagedStoreError(path)
            store = UserStore(path.parent)
            store.read(len(data))
            store.messages()
        except (DamagedStoreError, TypeError, ValueError):
            raise PredictorError(f"the backup's {STORE} is damaged") from None
        except PredictorError as error:
            raise PredictorError(str(error).replace(str(path), f"the backup's {STORE}")) from None


def overwrite(path: Path, data: bytes) -> None:
    """Replace the store's contents in one transaction.

    A file swapped in would not be seen by a board that is writing.
    """
    with _on_disk(data) as source, connected(source) as new, connected(path) as live:
        live.execute("PRAGMA secure_delete = ON")
        new.backup(live, progress=_give_up_if_busy)


def _give_up_if_busy(status: int, remaining: int, total: int) -> None:
    """Stop a copy that has waited out its timeout, which Python would retry for ever."""
    if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        raise sqlite3.OperationalError("database is locked")


@contextmanager
def _on_disk(data: bytes) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="predictor-") as folder:
        path = Path(folder) / STORE
        path.write_bytes(data)
        yield path
