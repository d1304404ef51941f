"""From a backup to the user's folder, keeping a copy of what was there."""

import os
from collections.abc import Collection
from contextlib import ExitStack
from pathlib import Path

from predictor.backup import store
from predictor.backup.archive import STORE, Backup
from predictor.backup.saving import REPLACED, dated_name, gather, save, write_privately
from predictor.errors import log
from predictor.personal.user_store import DamagedStoreError, UserStore
from predictor.support.atomic import replacing


def keep_copy(home: Path) -> Path | None:
    """Save a backup of the folder inside it, and return its path. None if there are no files."""
    folder, damaged = home / REPLACED, None
    try:
        present = gather(home)
    except DamagedStoreError:
        damaged = home / STORE
        present = gather(home, without=[STORE])
    if not (present.files or damaged):
        return None
    folder.mkdir(mode=0o700, exist_ok=True)
    copy = dated_name(folder)
    save(present, copy)
    if damaged:
        aside = copy.with_suffix(".damaged.db")
        write_privately(aside, damaged.read_bytes())
        log.warning("%s was damaged, and is kept as %s", STORE, aside)
    return copy


def restore(backup: Backup, home: Path, names: Collection[str]) -> None:
    """Put back the named files from the backup, and remove any of them that it lacks."""
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    texts = [name for name in names if name != STORE]
    # Every file is whole on the disk before any takes its place, in case the disk is full.
    with ExitStack() as staged:
        for name in texts:
            if name in backup.files:
                file = staged.enter_context(replacing(home / name, mode=0o600))
                file.write(backup.files[name])
                file.flush()
                os.fsync(file.fileno())
        _restore_store(backup.files.get(STORE, b""), home)
    for name in texts:
        if name not in backup.files:
            (home / name).unlink(missing_ok=True)


def _restore_store(data: bytes, home: Path) -> None:
    path = home / STORE
    if not data:
        UserStore(home).forget_all()
        return
    if not path.exists():
        write_privately(path, data)
        return
    try:
        store.overwrite(path, data)
    except DamagedStoreError:
        # A journal left by the old file would be played back into the new one.
        (home / f"{STORE}-journal").unlink(missing_ok=True)
        write_privately(path, data)
