"""Checking a file's text as its project asks: with its settings, types, excludes and baseline."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from predictor.files.baseline import Baseline
from predictor.files.project import Projects, absolute
from predictor.paths import StrPath
from predictor.prose.reading import read_prose
from predictor.spelling.checker import Checker
from predictor.spelling.findings import Finding


class Proofreader:
    """Reads each project's files once, so make a new one to see changes to them.

    The table `explicit` has the settings that no project overrides.
    """

    def __init__(self, checker: Checker, explicit: Mapping[str, Any]) -> None:
        self.checker = checker
        self.projects = Projects(checker.settings, explicit)
        self._baselines: dict[Path, Baseline] = {}

    def check(self, text: str, path: StrPath | None) -> list[Finding]:
        """The new findings in one text. Text of no known type is plain text."""
        if not path:
            return self.checker.findings(read_prose(text))
        file = absolute(path)
        if self.projects.excludes(file):
            return []
        project = self.projects.of_file(path)
        prose = read_prose(text, str(path), project.format_for(file))
        return self.new(self.checker.findings(prose, path, settings=project.settings), text, path)

    def new(self, findings: Sequence[Finding], text: str, path: StrPath) -> list[Finding]:
        """Those that are not in the project's baseline."""
        baseline = self.projects.of_file(path).baseline
        if baseline is None:
            return list(findings)
        return self.baseline(baseline).new(absolute(path), text, findings)

    def confident(self, findings: Sequence[Finding], path: StrPath | None) -> list[Finding]:
        """Those that `correct` applies."""
        settings = self.projects.of_file(path).settings
        return [finding for finding in findings if self.checker.is_confident(finding, settings)]

    def baseline(self, path: Path) -> Baseline:
        if path not in self._baselines:
            self._baselines[path] = Baseline(path)
        return self._baselines[path]
