"""Going through files, whatever befalls some of them: once for their terms, then to check them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import BinaryIO

from predictor.errors import PredictorError, describe, log
from predictor.files.packed_file import PackedFile
from predictor.files.project import absolute
from predictor.files.proofreader import Proofreader
from predictor.files.selection import Selection, Target, is_folder
from predictor.files.tally import Tally
from predictor.files.text_file import STDIN, TextFile, can_reread, shown_name
from predictor.hooks import Format, PackedFormat
from predictor.progress import progress
from predictor.prose.reading import PLAIN, Prose, format_named, format_of, packed_format, read_prose
from predictor.spelling.findings import Finding
from predictor.spelling.terms import Terms
from predictor.text.decoding import BinaryFileError

KEPT = 20_000_000  # Bytes of files whose prose is kept for the second pass; the rest are reread.
_UNPACKED_WEIGHT = 50  # What a character of a document counts for there, with its markup.
UNREAD_LIMIT = 500_000  # Bytes. A larger file of no known type is data, and gives no terms.


@dataclass(frozen=True)
class Request:
    paths: Sequence[str]  # None at all means standard input.
    type: str | None = None
    exclude: Sequence[str] = ()
    hidden: bool = False
    use_baseline: bool = True
    stdin: BinaryIO | None = None


@dataclass(frozen=True)
class Document:
    """A file and its text. It has no `prose` if it was excluded, or could not be read."""

    target: Target
    file: TextFile
    prose: Prose | None = None


class Run:
    def __init__(self, proofreader: Proofreader, request: Request) -> None:
        self.proofreader = proofreader
        self.terms = proofreader.checker.new_terms()
        self.tally = Tally()
        self._request = request
        self._format = None if request.type is None else format_named(request.type)
        self._folders = [name for name in request.paths if is_folder(name)]
        if self._format and self._folders:
            raise PredictorError(
                f"--type is for files, and {self._folders[0]} is a folder; "
                "name the files, or set `types` in predictor.toml"
            )
        self._errors = set[str]()
        self._selection = Selection(proofreader.projects, request.exclude, request.hidden)
        self.targets = self._selection.targets(request.paths or [STDIN], self._report)
        self._covered = set[Path]()  # The folders in which something was checked.

    def gather(self) -> list[Document | Target]:
        """Read every file into `terms`. A target stands for a document that was not kept."""
        gathered: list[Document | Target] = []
        kept, seen = 0, set[tuple[int, bool]]()
        with progress("Reading", len(self.targets)) as advance:
            for target in self.targets:
                document = self._read(target)
                advance(1)
                if document is None:
                    continue
                size = _size_in_memory(document.file)
                # A copy of a file must not make its slips recur.
                content = hash(document.file.text), document.prose is None
                if not target.excluded and content not in seen:
                    seen.add(content)
                    self._add_terms(document)
                if isinstance(document.file, PackedFile) and document.prose:
                    document.file.warn_if_mostly_left()
                if document.prose is None and not target.named:
                    continue
                if document.prose and kept + size > KEPT and can_reread(target.name):
                    gathered.append(target)
                else:
                    gathered.append(document)
                    kept += size
        return gathered

    def documents(self) -> Iterator[Document]:
        """Each as it is now, after all have given their terms."""
        waiting = self.gather()[::-1]
        while waiting:
            item, document = waiting.pop(), None
            with self.guarded():
                if isinstance(item, Target):
                    document = self._read(item)
                elif item.prose and item.file.is_stale():
                    document = self._read(item.target)
                else:
                    document = item
            if document:
                yield document

    def files(self) -> Iterator[tuple[TextFile, list[Finding]]]:
        """Each file with its new findings. A named text file that was not checked has none."""
        for document in self.documents():
            file, new = document.file, []
            if document.prose:
                with self.guarded():
                    new = self._new(file, self.findings(document, self.terms))
                    self.count(document.target)
            yield file, new

    def findings(self, document: Document, terms: Terms | None) -> list[Finding]:
        """All of them. Without `terms`, as if the file were checked alone."""
        file = document.file
        if document.prose is None:
            return []
        settings = self.proofreader.projects.of_file(file.name).settings
        with progress("Checking", len(file.text)) as advance:
            found = self.proofreader.checker.findings(
                document.prose, file.name, settings=settings, terms=terms, advance=advance
            )
        # A fix that the file's encoding cannot hold is no fix.
        return [finding for finding in found if file.holds(finding.replacement or "")]

    def count(self, target: Target) -> None:
        """Note that a file was checked."""
        self.tally.checked += 1
        self._covered.update(absolute(target.name).parents)

    def finish(self) -> bool:
        """Say what was covered, where that is not plain to see. True if there was no trouble."""
        self.tally.excluded = len(self._selection.excluded)
        if self._folders or self.tally.excluded:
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

    def _report(self, error: Exception) -> None:
        message = describe(error) if isinstance(error, OSError) else str(error)
        if message not in self._errors:  # A fault in a project's files is met again for each file.
            log.error("%s", message)
        self._errors.add(message)

    def _read(self, target: Target) -> Document | None:
        file = prose = None
        with self.guarded():
            file = self._open(target)
            if file and not target.excluded:
                prose = self._prose(target, file)
        if prose is None and not target.excluded:
            self.tally.add_unread(target.name)
        return Document(target, file, prose) if file else None

    def _open(self, target: Target) -> TextFile | None:
        """None for a file that is not text, if it is none that we were asked to read."""
        if not target.excluded and (format := self._packed_format(target)):
            return PackedFile.open(target.name, format, self._request.stdin)
        try:
            return TextFile.read(target.name, self._request.stdin)
        except PredictorError as error:
            if target.excluded:
                return None
            if target.named:
                raise
            if isinstance(error, BinaryFileError) or not self._format_of(target, ""):
                return None
            raise

    def _packed_format(self, target: Target) -> PackedFormat | None:
        name, chosen = target.name, self._format
        if name != STDIN:
            chosen = chosen or self.proofreader.projects.of_file(name).format_for(absolute(name))
        return packed_format(name, chosen)

    def _prose(self, target: Target, file: TextFile) -> Prose | None:
        if isinstance(file, PackedFile):
            return file.prose
        format = self._format_of(target, file.text)
        if format is None and target.named:
            raise PredictorError(
                f"{target.name} was not read: its type is unknown; name one with --type"
            )
        try:
            return read_prose(file.text, target.name, format) if format else None
        except PredictorError as error:
            raise PredictorError(f"{shown_name(target.name)} was not read: {error}") from error

    def _format_of(self, target: Target, text: str) -> Format | None:
        name = target.name
        project = self.proofreader.projects.of_file(name)
        if name == STDIN:
            return self._format or format_named(PLAIN)
        format = self._format or project.format_for(absolute(name)) or format_of(text, name)
        if format is None and target.named and not PurePath(name).suffix:
            return format_named(PLAIN)
        return format

    def _add_terms(self, document: Document) -> None:
        if document.prose:
            self.terms.add(document.prose)
        elif len(document.file.data) <= UNREAD_LIMIT:
            self.terms.add_unread(document.file.text)

    def _new(self, file: TextFile, findings: list[Finding]) -> list[Finding]:
        if file.name == STDIN or not self._request.use_baseline:
            return findings
        new = self.proofreader.new(findings, file.text, file.name)
        self.tally.baselined += len(findings) - len(new)
        return new


def _size_in_memory(file: TextFile) -> int:
    unpacked = _UNPACKED_WEIGHT * len(file.text) if isinstance(file, PackedFile) else 0
    return len(file.data) + unpacked
