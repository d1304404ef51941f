"""Going through files, whatever befalls some of them, and keeping count of what was covered."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from predictor.checking.proofreader import Proofreader
from predictor.errors import PredictorError, describe, log
from predictor.files.discovery.selection import Selection, Target, is_folder
from predictor.files.packed_file import PackedFile
from predictor.files.run.documents import Document, Opener
from predictor.files.run.tally import Tally
from predictor.files.text_file import STDIN, TextFile
from predictor.prediction.loading import ModelChoice
from predictor.project.settings import absolute
from predictor.prose.reading import format_named
from predictor.text.findings import Finding

if TYPE_CHECKING:
    from predictor.files.run.passes import Passes


class Request(NamedTuple):
    paths: Sequence[str]  # None at all means standard input.
    type: str | None = None
    exclude: Sequence[str] = ()
    hidden: bool = False
    use_baseline: bool = True
    stdin: BinaryIO | None = None
    in_turn: bool = False  # What is done with one file may bear on the next.


class Run:
    """`model` is the one that `proofreader` loads, if any file has to be checked."""

    def __init__(self, model: ModelChoice, proofreader: Proofreader, request: Request) -> None:
        self.proofreader = proofreader
        self.tally = Tally()
        self._model = model
        self._request = request
        format = None if request.type is None else format_named(request.type)
        self._opener = Opener(proofreader.projects, format, request.stdin)
        self._folders = [name for name in request.paths if is_folder(name)]
        if format and self._folders:
            raise PredictorError(
                f"--type is for files, and {self._folders[0]} is a folder; "
                "name the files, or set `types` in predictor.toml"
            )
        self._errors: set[str] = set()
        self._selection = Selection(self.proofreader.projects, request.exclude, request.hidden)
        self.targets = self._selection.targets(request.paths or [STDIN], self._report)
        self._covered: set[Path] = set()  # The folders in which something was checked.

    @cached_property
    def passes(self) -> "Passes":
        """The first use loads the model."""
        from predictor.files.run.passes import Passes

        return Passes(self.proofreader, self._opener, self._request.in_turn)

    def survey(self) -> Iterator[Document]:
        """The first pass alone: every file, with its prose if that was found."""
        for document in self.passes.survey(self.targets):
            self._report_unread(document)
            if isinstance(document.file, PackedFile) and document.prose:
                document.file.warn_if_mostly_left()
            yield document

    def checked(self) -> Iterator[tuple[Document, list[Finding]]]:
        """Both passes: the files that have prose or were named, each with all of its findings."""
        for _ in self.survey():
            pass
        for document, (findings, foreign) in self.passes.check():
            self.tally.foreign.update(foreign)
            if document.trouble:
                self._report_unread(document)
            yield document, findings

    def files(self) -> Iterator[tuple[TextFile, list[Finding]]]:
        """Each file with its new findings. A named text file that was not checked has none."""
        for document, findings in self.checked():
            if document.file and document.prose:
                yield document.file, self._counted_and_new(document.target, document.file, findings)
            elif document.file:
                yield document.file, []

    def files_with_findings(self) -> Iterator[tuple[TextFile, list[Finding]]]:
        """Only those with new findings. They come from the cache if nothing has changed."""
        from predictor.files.run.result_cache import ResultCache, Results

        cache = ResultCache(self._model, self.proofreader, self._opener, self.targets)
        recalled = cache.recall()
        if recalled is not None:
            self.tally.foreign.update(recalled.foreign)
            yield from self._replayed(recalled.findings)
            return
        results: dict[Target, list[Finding]] = {}
        with _notices() as notices:
            for document, findings in self.checked():
                if document.file and document.prose:
                    results[document.target] = findings
                    if new := self._counted_and_new(document.target, document.file, findings):
                        yield document.file, new
        # A later run would not repeat them.
        if not (notices or self._errors):
            cache.store(Results(results, self.tally.foreign))

    def count(self, target: Target) -> None:
        """Note that a file was checked."""
        self.tally.checked += 1
        folder = absolute(target.name).parent
        if folder not in self._covered:
            self._covered.update([folder, *folder.parents])

    def finish(self) -> bool:
        """Say what was covered, where that is not plain to see. True if there was no trouble."""
        self.tally.excluded = len(self._selection.excluded)
        if self._folders or self.tally.excluded or self.tally.foreign:
            summary = self.tally.summary()
            idle = [f for f in self._folders if Path(f).resolve() not in self._covered]
            if idle:
                summary += f"; nothing was checked in {', '.join(idle)}"
            log.warning("%s", summary)
        return not self._errors and bool(self.tally.checked or not self._folders)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """One file's trouble is reported, and the others are still done."""
        try:
            yield
        except (PredictorError, OSError) as error:
            self._report(error)

    def _replayed(
        self, results: Mapping[Target, list[Finding]]
    ) -> Iterator[tuple[TextFile, list[Finding]]]:
        for target in self.targets:
            if target not in results:
                self._report_unread(Document(target))
            elif not results[target]:
                self._counted_and_new(target, None, [])
            elif file := self._reopened(target):
                new = self._counted_and_new(target, file, results[target])
                if new:
                    yield file, new

    def _reopened(self, target: Target) -> TextFile | None:
        document = self._opener.open(target)
        if document.file is None:
            self._report_unread(document)
        return document.file

    def _counted_and_new(
        self, target: Target, file: TextFile | None, findings: list[Finding]
    ) -> list[Finding]:
        """Count a checked file, and give those of its findings that are not in the baseline."""
        with self.guarded():
            new = findings
            if target.name != STDIN and self._request.use_baseline:
                new = self.proofreader.new(findings, file.text if file else "", target.name)
                self.tally.baselined += len(findings) - len(new)
            self.count(target)
            return new
        return []

    def _report_unread(self, document: Document) -> None:
        if document.trouble:
            self._report(document.trouble)
        if document.prose is None and not document.target.excluded:
            self.tally.add_unread(document.target.name)

    def _report(self, error: Exception) -> None:
        message = describe(error) if isinstance(error, OSError) else str(error)
        if message not in self._errors:  # A fault in a project's files is met again for each file.
            log.error("%s", message)
        self._errors.add(message)


@contextmanager
def _notices() -> Iterator[list[object]]:
    """A list of what is logged meanwhile."""
    records: list[object] = []

    def note(record: object) -> bool:
        records.append(record)
        return True

    log.addFilter(note)
    try:
        yield records
    finally:
        log.removeFilter(note)
