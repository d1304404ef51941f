"""The work of the checking process."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import lru_cache

from predictor import paths
from predictor.checking.checker import Checker
from predictor.checking.learning import text_to_learn
from predictor.checking.proofreader import Proofreader
from predictor.files.output import report
from predictor.lsp import watching
from predictor.lsp.file_types import FileType, file_type
from predictor.lsp.ignoring import comment_for
from predictor.lsp.jobs import Check, Checked, Comment, Ignore, Job, Learn, Reported
from predictor.lsp.options import Options
from predictor.lsp.prose_map import ProseMap
from predictor.personal.user_store import UserStore
from predictor.prose.directives import ignored_ranges
from predictor.prose.reading import Prose
from predictor.text.changes import changed_span
from predictor.text.findings import Finding, is_confident

# In characters: how far around an edit the findings are made anew, and the context read for that.
_RENEWED = 200
_CONTEXT = 1200
_WORTH_SKIPPING = 8000  # With less than this left over, the whole text is checked.


class Checking:
    """The slow part of a check runs within `interruptible()`, which may raise to end it.

    `loaded` is called each time that the model has been loaded.
    """

    def __init__(
        self,
        options: Options,
        interruptible: Callable[[], AbstractContextManager[object]] = nullcontext,
        loaded: Callable[[], object] = lambda: None,
    ) -> None:
        self._options = options
        self._interruptible = interruptible
        self._loaded = loaded
        # The whole check that follows a quick one need not parse the text again.
        self._read = lru_cache(maxsize=1)(FileType.read)
        self._loaded_for: object = None

    def do(self, job: Job) -> Checked | Comment | None:
        if isinstance(job, Check):
            return self.check(job)
        if isinstance(job, Ignore):
            return self.ignore(job)
        self.learn(job)
        return None

    def proofreader(self) -> Proofreader:
        """A proofreader that has the user's and the project's files as they are now."""
        state = watching.settings_stamp(self._options), watching.words_stamp()
        if state != self._loaded_for:
            settings, self._explicit = self._options.model.settings()
            self._checker = Checker(self._options.model.engine(settings))
            # What is imported or loaded on first use must not be interrupted halfway.
            Proofreader.using(self._checker, {}).check("We will recieve it in ten minuets.", None)
            self._loaded_for = state
            self._loaded()
        return Proofreader.using(self._checker, self._explicit)

    def check(self, job: Check) -> Checked:
        """Check the whole text, or in a long one only the surroundings of what has changed."""
        text = job.document.text
        path = job.document.path
        proofreader = self.proofreader()
        projects = proofreader.projects
        if proofreader.excludes(path):
            return Checked()
        type = file_type(text, path, job.document.language, projects)
        if type is None:
            return Checked()
        project = projects.of_file(path)
        prose = self._read(type, text)
        with self._interruptible():
            part = _changed_part(job)
            read = prose.within(*_widened(text, *part, _CONTEXT)) if part else prose
            findings = proofreader.findings(prose, path, read)
        if part:
            findings = _merged(_still_there(job, prose), findings, *part)
        reported = []
        for finding in proofreader.new(findings, text, path):
            confident = is_confident(finding, project.settings.correct.threshold)
            reported.append(Reported(finding, confident, report.message(finding, confident)))
        return Checked(
            reported,
            findings,
            is_whole=part is None,
            type=type,
            prose=ProseMap.of(prose),
            baseline=project.baseline,
            project=project.root,
        )

    def ignore(self, job: Ignore) -> Comment | None:
        """The comment that would hide the finding at a place, if the format has one."""
        document = job.document
        projects = self.proofreader().projects
        type = file_type(document.text, document.path, document.language, projects)
        return comment_for(document.text, job.place, type) if type else None

    def learn(self, job: Learn) -> None:
        """Store what a saved document has gained, unless it is private or excluded."""
        text = job.document.text
        path = job.document.path
        proofreader = self.proofreader()
        if proofreader.settings.user.private or proofreader.excludes(path):
            return
        if type := file_type(text, path, job.document.language, proofreader.projects):
            tokenized = text_to_learn(text, type.name, proofreader, job.earlier)
            if tokenized.word_count:
                UserStore(paths.home()).learn(tokenized)


def _changed_part(job: Check) -> tuple[int, int] | None:
    """Where the findings must be made anew. None for everywhere."""
    if job.earlier is None:
        return None
    text = job.document.text
    start, _, end = changed_span(job.earlier, text)
    if len(text) - (end - start) < _WORTH_SKIPPING:
        return None
    return _widened(text, start, end, _RENEWED)


def _widened(text: str, start: int, end: int, margin: int) -> tuple[int, int]:
    """Widen a part by `margin` on each side, and on to a space, so that no word is cut."""
    start = max(start - margin, 0)
    end = min(end + margin, len(text))
    while start > 0 and not text[start - 1].isspace():
        start -= 1
    while end < len(text) and not text[end].isspace():
        end += 1
    return start, end


def _still_there(job: Check, prose: Prose) -> list[Finding]:
    """The known findings in their new places, but for those that the edit took out of the prose."""
    start, old_end, new_end = changed_span(job.earlier or "", prose.source)
    shift = new_end - old_end
    before = [finding for finding in job.known if finding.end <= start]
    after = [
        replace(finding, start=finding.start + shift, end=finding.end + shift)
        for finding in job.known
        if finding.start >= old_end
    ]
    ignored = ignored_ranges(prose.source)
    return [
        finding
        for finding in before + after
        if _covers(prose.spans, finding.start) and not _covers(ignored, finding.start)
    ]


def _covers(ranges: Sequence[tuple[int, int] | tuple[int, int, object]], place: int) -> bool:
    """Whether `place` is in any of the ranges, which are in order and do not overlap."""
    number = bisect_right(ranges, place, key=lambda each: each[0]) - 1
    return number >= 0 and place < ranges[number][1]


def _merged(old: list[Finding], new: list[Finding], start: int, end: int) -> list[Finding]:
    """The new findings that reach into the part, and the old ones around them."""
    inside = [finding for finding in new if start < finding.end and finding.start < end]
    if inside:
        start = min(start, inside[0].start)
        end = max(end, inside[-1].end)
    before = [finding for finding in old if finding.end <= start]
    after = [finding for finding in old if finding.start >= end]
    return before + inside + after
