"""The files under a folder that git would not ignore."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from predictor.files.discovery.git import Repository, ignore_rules
from predictor.project.patterns import Rules, is_covered, is_named
from predictor.text.folders import Entry, Failed, walk_files

_VERSION_CONTROL = {".git", ".hg", ".svn", ".bzr", ".jj", ".sl", ".pijul", "_darcs"}
_ANY_FILE = "\0"  # A name that only a wildcard matches.

Wanted = Callable[[Path, bool], bool]  # Of an absolute path, and whether it is a folder.


def is_visible(path: Path, is_folder: bool) -> bool:
    return not path.name.startswith(".")


@dataclass(frozen=True)
class _GitRules:
    """The ignore rules that hold within one folder, and the repository that it is in."""

    repository: Repository | None = None
    rules: Sequence[Rules] = ()
    everything: bool = False  # The folder is ignored, and is entered only for its tracked files.

    def entering(self, folder: Path, *, ignored: bool = False) -> "_GitRules":
        """These rules with those of a subfolder. A repository within another starts afresh."""
        own = ignore_rules(folder, folder / ".gitignore")
        if (folder / ".git").exists():
            repository = Repository(folder)
            return _GitRules(repository, [*repository.rules(), own])
        return _GitRules(self.repository, [*self.rules, own], ignored)

    def ignores(self, path: Path, is_folder: bool) -> bool:
        return self.everything or is_named(path, is_folder, self.rules)

    def tracks(self, path: Path) -> bool:
        return self.repository is not None and self.repository.tracks(path)


@dataclass(frozen=True)
class _ProjectFilter:
    """Accepts the regular files and folders that are wanted, and that git would not ignore."""

    folder: Path  # Absolute.
    git: _GitRules
    wanted: Wanted

    def accepts(self, entry: Entry) -> bool:
        if entry.name.lower() in _VERSION_CONTROL:
            return False
        path = self.folder / entry.name
        is_folder = entry.is_dir(follow_symlinks=False)
        if self.git.ignores(path, is_folder) and not self.git.tracks(path):
            return False
        if not (is_folder or entry.is_file(follow_symlinks=False)):
            return False
        return self.wanted(path, is_folder)

    def inside(self, subfolder: Entry) -> "_ProjectFilter":
        path = self.folder / subfolder.name
        ignored = self.git.ignores(path, True)
        return _ProjectFilter(path, self.git.entering(path, ignored=ignored), self.wanted)


def walk(folder: str, failed: Failed, wanted: Wanted = is_visible) -> list[str]:
    """The files' names in a fixed order, without symbolic links or the folders of version control.

    A folder that the rules above it would leave out whole is walked without them: it was named.
    """
    root = Path(folder).resolve()

    def names_under(outside: _GitRules) -> list[str]:
        filter = _ProjectFilter(root, outside.entering(root), wanted)
        return [_as_argument(path) for path in walk_files(Path(folder), filter, failed)]

    above = _rules_above(root)
    if not is_covered(root, True, above.rules):
        names = names_under(above)
        if names or not above.ignores(root / _ANY_FILE, False):
            return names
    return names_under(_GitRules(above.repository))


def _as_argument(path: Path) -> str:
    """The path as an argument, in which a file called "-" is not taken for standard input."""
    name = str(path)
    return f".{os.sep}-" if name == "-" else name


def _rules_above(root: Path) -> _GitRules:
    """The rules of the folders between the top of the work tree and `root`."""
    top = next((f for f in (root, *root.parents) if (f / ".git").exists()), root)
    git = _GitRules()
    for folder in reversed(root.parents):
        if folder.is_relative_to(top):
            git = git.entering(folder)
    return git
