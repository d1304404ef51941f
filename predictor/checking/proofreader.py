"""From a file's prose to its findings, by every checker, as the file's project asks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property, partial
from pathlib import Path, PurePath
from typing import TYPE_CHECKING, Any

from predictor.checking.checkers import ask, settled
from predictor.hooks import Checker, Passage
from predictor.paths import StrPath
from predictor.prediction.loading import ModelChoice
from predictor.project.baseline import Baseline
from predictor.project.own_words import OwnWords, is_listed
from predictor.project.settings import Projects, absolute
from predictor.prose.reading import Prose, read_prose
from predictor.registry import installed
from predictor.settings import Settings
from predictor.text.findings import Finding, Outcome, completed, is_confident
from predictor.text.tokens import fold

if TYPE_CHECKING:
    from predictor.prediction.engine import Engine
    from predictor.spelling.checker import SpellingChecker
    from predictor.spelling.terms.terms import Terms


def _load_checkers(load_engine: Callable[[], "Engine"]) -> tuple["SpellingChecker", list[Checker]]:
    from predictor.spelling.checker import SpellingChecker

    engine = load_engine()
    registry = installed()
    options = engine.settings.plugins
    plugins = [registry.checker(name, options) for name in sorted(registry.checkers)]
    return SpellingChecker(engine), plugins


class Proofreader:
    """It loads the model on first use, and reads the word lists and each project's files once.

    `settings` are the user's, and the table `explicit` has those that no project overrides. A
    `thorough` one also asks a plugin that scores sentences.
    """

    def __init__(
        self,
        settings: Settings,
        explicit: Mapping[str, Any],
        load_engine: Callable[[], "Engine"],
        thorough: bool = False,
    ) -> None:
        self.settings = settings
        self.thorough = thorough
        self._explicit = explicit
        self._load_engine = load_engine
        self._checkers = cache(partial(_load_checkers, load_engine))
        self.projects = Projects(settings, explicit)
        self._baselines: dict[Path, Baseline] = {}

    @classmethod
    def for_model(
        cls, model: ModelChoice, overrides: Mapping[str, Any] | None = None, thorough: bool = False
    ) -> "Proofreader":
        """One that can be pickled, for another process to load the same model."""
        settings, explicit = model.settings(overrides)
        return cls(settings, explicit, partial(model.engine, settings), thorough)

    def __reduce__(self) -> tuple[Any, ...]:
        return Proofreader, (self.settings, self._explicit, self._load_engine, self.thorough)

    def refreshed(self, thorough: bool = False) -> "Proofreader":
        """One with the same checkers, which sees the lists and the projects as they are now."""
        fresh = Proofreader(self.settings, self._explicit, self._load_engine, thorough)
        fresh._checkers = self._checkers
        return fresh

    @cached_property
    def own_words(self) -> OwnWords:
        return OwnWords()

    def spelling(self) -> "SpellingChecker":
        """The spelling checker. The first call loads it, and the plugins' checkers too."""
        spelling, _ = self._checkers()
        return spelling.thorough if self.thorough else spelling

    def check(self, text: str, path: StrPath | None) -> list[Finding]:
        """The new findings in one text. Text of no known type is plain text."""
        if self.projects.excludes_file(path):
            return []
        prose = read_prose(text, str(path or ""), self.projects.format_for(path))
        return self.new(self.findings(prose, path), text, path)

    def findings(
        self, prose: Prose, path: StrPath | None, part: Prose | None = None
    ) -> list[Finding]:
        """All of them, in a file that is checked alone; or only those in a `part` of its prose."""
        terms = self.spelling().terms_in(prose)
        part = part or prose
        outcomes = [self.in_passage(passage.text, path, terms) for passage in part.passages]
        return self.placed(part, [outcome.findings for outcome in outcomes])

    def in_passage(self, text: str, path: StrPath | None, terms: "Terms") -> Outcome:
        """In terms of the passage. This is the slow step, and no passage depends on another."""
        project = self.projects.of_file(path)
        settings = project.settings
        terms.in_project = project.root is not None and path != "-"
        own_words = self.own_words.for_file(path)
        wants = settings.correct.wants
        [(found, foreign)] = self.spelling().check_all([text], settings, terms, own_words)
        passage = Passage(text, PurePath(path or "").name)
        _, plugins = self._checkers()
        for checker in plugins:
            if any(map(wants, checker.kinds)):
                answers = ask(checker, passage)
                found += [each for each in answers if not is_listed(fold(each.original), own_words)]
        return Outcome(settled(finding for finding in found if wants(finding.kind)), foreign)

    def placed(self, prose: Prose, by_passage: Iterable[list[Finding]]) -> list[Finding]:
        """Each passage's findings, carried back to the source and put in its order."""
        from predictor.checking.placing import Placer
        from predictor.spelling.passages.intent import is_due_to_markup, is_set_off_as_foreign

        placer = Placer(prose)
        dictionary = self.spelling().dictionary
        found = []
        for passage, findings in zip(prose.passages, by_passage, strict=True):
            for finding in findings:
                if is_due_to_markup(finding, passage, prose.source):
                    continue
                placed = placer.place(finding, passage)
                if placed.replacement and is_set_off_as_foreign(placed, prose.source, dictionary):
                    placed = placed.by_hand()
                found.append(completed(placed))
        return sorted(found, key=lambda finding: finding.start)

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
