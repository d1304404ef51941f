"""The two passes over a run's files, each on every core: for their terms, and then to check."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from predictor.checking.proofreader import Proofreader
from predictor.files.discovery.selection import Target
from predictor.files.packed_file import PackedFile
from predictor.files.run import parallel
from predictor.files.run.documents import Document, Opener, Trouble, Unparsed
from predictor.files.run.steps import PassageJob, PassageStep, SurveyJob, survey
from predictor.files.text_file import TextFile, can_reread
from predictor.spelling.lexicon.orthography import english
from predictor.spelling.terms.counts import TermCounts
from predictor.support.progress import progress
from predictor.text.findings import Finding, Outcome

KEPT = 20_000_000  # Bytes of files whose prose is kept for the second pass; the rest are reread.
_UNPACKED_WEIGHT = 50  # What a character of a document counts for there, with its markup.
UNREAD_LIMIT = 500_000  # Bytes. A larger file of no known type is data, and gives no terms.
_FEW_PASSAGES, _LITTLE = 4, 50_000  # A run of no more passages and characters spares memory.


class Checked(NamedTuple):
    document: Document
    outcome: Outcome


class Passes:
    """With `in_turn`, no file is checked until the one before it has been dealt with."""

    def __init__(self, proofreader: Proofreader, opener: Opener, in_turn: bool) -> None:
        self.counts = TermCounts()  # Of every file that `survey` has given.
        self._proofreader = proofreader
        self._spelling = proofreader.spelling()
        self._opener = opener
        # The plugin behind a thorough check has its own threads, and is large.
        self._may_share = not (in_turn or proofreader.thorough)
        # The files for the second pass. A target stands for a document that was not kept.
        self._waiting: list[Document | Target] = []
        self._kept_bytes = 0
        self._passage_sizes: list[int] = []

    def survey(self, targets: Sequence[Target]) -> Iterator[Document]:
        """Read each file, and count its terms."""
        jobs = map(self._survey_job, targets)
        workers = self._workers([_size_on_disk(target) for target in targets])
        counted: set[tuple[int, bool]] = set()
        with progress("Reading", len(targets)) as advance:
            for opened, (prose, counts) in parallel.in_order(survey, jobs, workers):
                document = opened.with_prose(prose)
                if opened.prose:
                    counts = TermCounts.of(opened.prose, english())
                if document.file and not document.target.excluded:
                    # A copy of a file must not make its slips recur.
                    content = hash(document.file.text), document.prose is None
                    if content not in counted:
                        counted.add(content)
                        self.counts.update(counts)
                self._keep(document)
                advance(1)
                yield document

    def check(self) -> Iterator[Checked]:
        """Each surveyed file as it is now. A named text file without prose has no findings."""
        step = PassageStep(self._proofreader, self.counts)
        if len(self._passage_sizes) <= _FEW_PASSAGES and sum(self._passage_sizes) <= _LITTLE:
            self._spelling.use_less_memory()
        workers = self._workers(self._passage_sizes)
        results = parallel.in_order(step, self._passage_jobs(), workers)
        for document, _ in results:
            checked = self._completed(document, results)
            if _is_stale(document):
                jobs = self._jobs_of(self._opener.read(document.target))
                afresh = parallel.in_order(step, jobs, 1)
                document, _ = next(afresh)
                checked = self._completed(document, afresh)
            yield checked

    def _workers(self, sizes: Sequence[int]) -> int:
        return parallel.workers_for(sizes) if self._may_share else 1

    def _survey_job(self, target: Target) -> tuple[Document, SurveyJob, int]:
        document = self._opener.open(target)
        file = document.file
        is_small = file is not None and len(file.data) <= UNREAD_LIMIT
        count_if_unread = is_small and not (target.excluded or document.prose)
        unparsed = Unparsed.of(document)
        if not (document.format or count_if_unread):
            unparsed = unparsed._replace(text="")
        return document, SurveyJob(unparsed, count_if_unread), len(file.text) if file else 0

    def _keep(self, document: Document) -> None:
        target, file, prose = document.target, document.file, document.prose
        if file is None or (prose is None and not target.named):
            return
        if prose:
            self._passage_sizes += [len(passage.text) for passage in prose.passages]
        size = _size_in_memory(file)
        if prose and self._kept_bytes + size > KEPT and can_reread(target.name):
            self._waiting.append(target)
        else:
            self._waiting.append(replace(document, trouble=None))  # It has been reported.
            self._kept_bytes += size

    def _passage_jobs(self) -> Iterator[tuple[Document, PassageJob | None, int]]:
        self._waiting.reverse()
        while self._waiting:
            item = self._waiting.pop()
            yield from self._jobs_of(self._opener.read(item) if isinstance(item, Target) else item)

    def _jobs_of(self, document: Document) -> Iterator[tuple[Document, PassageJob | None, int]]:
        """An empty job that opens the document, and then one for each of its passages."""
        yield document, None, 0
        for passage in document.prose.passages if document.prose else ():
            yield document, PassageJob(passage.text, document.target.name), len(passage.text)

    def _completed(
        self, document: Document, results: Iterator[tuple[Document, Outcome | Trouble]]
    ) -> Checked:
        """Take the result for each of the document's passages, and put them together."""
        if document.prose is None or document.file is None:
            return Checked(document, Outcome([], {}))
        by_passage: list[list[Finding]] = []
        foreign: Counter[str] = Counter()
        trouble = None
        with progress("Checking", len(document.file.text)) as advance:
            for passage in document.prose.passages:
                _, result = next(results)
                if isinstance(result, Outcome):
                    by_passage.append(result.findings)
                    foreign.update(result.foreign)
                else:
                    trouble = trouble or result
                advance(len(passage.text))
        if trouble:
            return Checked(replace(document, prose=None, trouble=trouble), Outcome([], {}))
        findings = self._proofreader.placed(document.prose, by_passage)
        return Checked(document, Outcome(document.file.fitting(findings), foreign))


def _is_stale(document: Document) -> bool:
    """Whether the file has changed since its prose was found. One that is gone has."""
    try:
        return bool(document.prose and document.file and document.file.is_stale())
    except OSError:
        return True


def _size_on_disk(target: Target) -> int:
    try:
        return os.path.getsize(target.name)  # noqa: PTH202 (Far quicker than through a Path.)
    except OSError:
        return 0


def _size_in_memory(file: TextFile) -> int:
    unpacked = _UNPACKED_WEIGHT * len(file.text) if isinstance(file, PackedFile) else 0
    return len(file.data) + unpacked
