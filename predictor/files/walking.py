"""The files under a folder that git would not ignore."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from predictor.errors import PredictorError
from predictor.files.git import Repository, ignore_rules
from predictor.files.patterns import Rules, is_covered, is_named

_VERSION_CONTROL = {".git", ".hg", ".svn", ".bzr", ".jj", ".sl", ".pijul", "_darcs"}
_ANY_FILE = "\0"  # A name that only a wildcard matches.

Failed = Callable[[Exception], object]
Wanted = Callable[[Path, bool], bool]  # Of an absolute path, and whether it is a folder.


def is_visible(path: Path, is_folder: bool) -> bool:
    return not path.name.startswith(".")


@dataclass(frozen=True)
class _Ignoring:
    """What git goes by within one folder."""

    repository: Repository | None = None
    rules: Sequence[Rules] = ()
    everything: bool = False  # The folder is ignored, and is entered only for its tracked files.

    def entering(self, folder: Path, *, ignored: bool = False) -> "_Ignoring":
        own = ignore_rules(folder, folder / ".gitignore")
        if repository := Repository.at(folder):
            return _Ignoring(repository, [*repository.rules(), own])
        return _Ignoring(self.repository, [*self.rules, own], ignored)

    def ignores(self, path: Path, is_folder: bool) -> bool:
        return self.everything or is_named(path, is_folder, self.rules)

    def tracks(self, path: Path) -> bool:
        return self.repository is not None and self.repository.tracks(path)


def walk(folder: str, failed: Failed, wanted: Wanted = is_visible) -> list[str]:
    """In a fixed order, leaving out symbolic links and the folders of version control.

    A folder that the rules above it would leave out whole is walked without them: it was named.
    """
    root = Path(folder).resolve()
    above = _above(root)
    if not is_covered(root, True, above.rules):
        names = list(_walk(Path(folder), root, above.entering(root), failed, wanted))
        if names or not above.ignores(root / _ANY_FILE, False):
            return names
    alone = _Ignoring(above.repository).entering(root)
    return list(_walk(Path(folder), root, alone, failed, wanted))


def _above(root: Path) -> _Ignoring:
    """The rules of the folders between the top of the work tree and `root`."""
    top = next((f for f in (root, *root.parents) if (f / ".git").exists()), root)
    ignoring = _Ignoring()
    for folder in reversed(root.parents):
        if folder.is_relative_to(top):
            ignoring = ignoring.entering(folder)
    return ignoring


def _walk(
    shown: Path, folder: Path, ignoring: _Ignoring, failed: Failed, wanted: Wanted
) -> Iterator[str]:
    try:
        with os.scandir(shown) as found:
            entries = sorted(found, key=lambda entry: entry.name)
        for entry in entries:
            path, is_folder = folder / entry.name, entry.is_dir(follow_symlinks=False)
            if entry.name.lower() in _VERSION_CONTROL:
                continue
            ignored = ignoring.ignores(path, is_folder)
            if ignored and not ignoring.tracks(path):
                continue
            if is_folder and wanted(path, True):
                yield from _enter(shown / entry.name, path, ignoring, ignored, failed, wanted)
            elif entry.is_file(follow_symlinks=False) and wanted(path, False):
                name = str(shown / entry.name)
                yield f".{os.sep}-" if name == "-" else name
    except (OSError, PredictorError) as error:
        failed(error)


def _enter(
    shown: Path, folder: Path, outside: _Ignoring, ignored: bool, failed: Failed, wanted: Wanted
) -> Iterator[str]:
    """A folder that cannot be entered must not cost the entries beside it."""
    try:
        inside = outside.entering(folder, ignored=ignored)
    except OSError as error:
        failed(error)
    else:
        yield from _walk(shown, folder, inside, failed, wanted)
