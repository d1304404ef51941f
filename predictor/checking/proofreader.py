"""Checking a file's text as its project asks: with its settings, types, excludes and baseline."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from predictor.hooks import Format
from predictor.paths import StrPath
from predictor.project.baseline import Baseline
from predictor.project.own_words import OwnWords
from predictor.project.settings import Projects, absolute
from predictor.prose.reading import Prose, read_prose
from predictor.settings import Settings
from predictor.text.findings import Finding, is_confident

if TYPE_CHECKING:
    from predictor.checking.checker import Checker


class Proofreader:
    """Reads the word lists and each project's files once, so make a new one to see changes.

    `settings` are the user's, and the table `explicit` has those that no project overrides.
    `load_checker` is called when a text is first checked.
    """

    def __init__(
        self, settings: Settings, explicit: Mapping[str, Any], load_checker: Callable[[], "Checker"]
    ) -> None:
        self.settings = settings
        self.projects = Projects(settings, explicit)
        self.own_words = OwnWords()
        self._load_checker = load_checker
        self._baselines: dict[Path, Baseline] = {}

    @classmethod
    def using(cls, checker: "Checker", explicit: Mapping[str, Any]) -> "Proofreader":
        return cls(checker.settings, explicit, lambda: checker)

    @cached_property
    def checker(self) -> "Checker":
        return self._load_checker()

    def check(self, text: str, path: StrPath | None) -> list[Finding]:
        """The new findings in one text. Text of no known type is plain text."""
        if self.excludes(path):
            return []
        prose = read_prose(text, str(path or ""), self.chosen_format(path))
        return self.new(self.findings(prose, path), text, path)

    def excludes(self, path: StrPath | None) -> bool:
        return self.projects.excludes(absolute(path)) if path else False

    def chosen_format(self, path: StrPath | None) -> Format | None:
        """The format that the project's `types` give a file, if they do."""
        return self.projects.of_file(path).format_for(absolute(path)) if path else None

    def findings(
        self, prose: Prose, path: StrPath | None, part: Prose | None = None
    ) -> list[Finding]:
        """All of them, in a file that is checked alone; or only those in a `part` of its prose."""
        settings = self.projects.of_file(path).settings
        terms = self.checker.terms_in(prose)
        own_words = self.own_words.for_file(path)
        return self.checker.findings(part or prose, settings, terms, own_words)

    def new(self, findings: Sequence[Finding], text: str, path: StrPath | None) -> list[Finding]:
        """Those that are not in the project's baseline."""
        baseline = self.projects.of_file(path).baseline
        if not path or baseline is None:
            return list(findings)
        return self.baseline(baseline).new(absolute(path), text, findings)

    def confident(self, findings: Sequence[Finding], path: StrPath | None) -> list[Finding]:
        """Those that `correct` applies."""
        threshold = self.projects.of_file(path).settings.correct.threshold
        return [finding for finding in findings if is_confident(finding, threshold)]

    def baseline(self, path: Path) -> Baseline:
        if path not in self._baselines:
            self._baselines[path] = Baseline(path)
        return self._baselines[path]
