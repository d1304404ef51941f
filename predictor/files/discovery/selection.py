"""Which files the paths on a command line stand for."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from predictor.errors import PredictorError
from predictor.files.discovery.walking import is_visible, walk
from predictor.files.text_file import STDIN
from predictor.project.patterns import Rules, is_covered
from predictor.project.settings import Projects, absolute
from predictor.text.folders import Failed


class Target(NamedTuple):
    name: str
    start: Path  # The named folder that it was found in, or a named file's own. Absolute.
    named: bool
    excluded: bool = False  # Only a named file can be.


def is_folder(name: str) -> bool:
    return name != STDIN and os.path.isdir(name)  # noqa: PTH112 (It never fails.)


class Selection:
    """Chooses files. `exclude` adds to the projects' patterns; `hidden` enters hidden folders."""

    def __init__(self, projects: Projects, exclude: Sequence[str], hidden: bool) -> None:
        self._projects = projects
        self._hidden = hidden
        try:
            self._patterns = Rules.parse(Path.cwd(), exclude).patterns
        except ValueError as error:
            raise PredictorError(f"--exclude: {error}") from None
        self.excluded = set[Path]()

    def targets(self, names: Sequence[str], failed: Failed) -> list[Target]:
        """Each file once, however many names it has."""
        found: dict[str, Target] = {}
        for name in names:
            try:
                targets = self._in_folder(name, failed) if is_folder(name) else [self._file(name)]
            except (PredictorError, OSError) as error:
                failed(error)
                continue
            for target in targets:
                key = STDIN if target.name == STDIN else os.path.realpath(target.name)
                if key not in found or (target.named and not target.excluded):
                    found[key] = target
        return list(found.values())

    def _file(self, name: str) -> Target:
        path = absolute(name)
        excluded = name != STDIN and self._excludes(path, False, path.parent)
        return Target(name, path.parent, named=True, excluded=excluded)

    def _in_folder(self, name: str, failed: Failed) -> list[Target]:
        start = Path(name).resolve()
        if self._excludes(start, True, start):
            return []

        def wanted(path: Path, is_folder: bool) -> bool:
            project = self._projects.of_folder(path.parent)
            if not (self._hidden or project.hidden or is_visible(path, is_folder)):
                return False
            if project.excludes_entry(path, is_folder) or self._is_flagged(path, is_folder, start):
                self.excluded.add(path)
                return False
            return True

        return [Target(file, start, named=False) for file in walk(name, failed, wanted)]

    def _excludes(self, path: Path, is_folder: bool, start: Path) -> bool:
        if self._is_flagged(path, is_folder, start) or self._projects.excludes(path, is_folder):
            self.excluded.add(path)
        return path in self.excluded

    def _is_flagged(self, path: Path, is_folder: bool, start: Path) -> bool:
        """Whether an --exclude pattern matches, from the current folder or from the named one."""
        if not self._patterns:
            return False
        bases = {Path.cwd(), start}
        return any(is_covered(path, is_folder, [Rules(base, self._patterns)]) for base in bases)
