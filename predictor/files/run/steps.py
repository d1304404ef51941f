"""The two steps of a run that other processes may do: surveying a file, and checking a passage."""

from typing import Any, NamedTuple

from predictor.checking.proofreader import Proofreader
from predictor.errors import PredictorError, log
from predictor.files.run.documents import Trouble, Unparsed
from predictor.prose.reading import Prose
from predictor.spelling.lexicon.orthography import english
from predictor.spelling.terms.counts import TermCounts
from predictor.text.findings import Outcome


class SurveyJob(NamedTuple):
    file: Unparsed
    count_if_unread: bool  # Whether its text gives identifiers if no prose is found in it.


class Survey(NamedTuple):
    prose: Prose | PredictorError | None
    counts: TermCounts


def survey(job: SurveyJob) -> Survey:
    """Find a file's prose, and count its words."""
    prose = job.file.parse()
    if isinstance(prose, Prose):
        return Survey(prose, TermCounts.of(prose, english()))
    counts = TermCounts()
    if job.count_if_unread:
        counts.add_identifiers(job.file.text)
    return Survey(prose, counts)


class PassageJob(NamedTuple):
    text: str
    path: str


class PassageStep:
    """Checks passages by the terms of a whole run. It has nothing to do for a job of None."""

    def __init__(self, proofreader: Proofreader, counts: TermCounts) -> None:
        self._proofreader = proofreader
        self._counts = counts
        self._terms = proofreader.spelling().terms(counts)

    def __reduce__(self) -> tuple[Any, ...]:
        return _loaded_afresh, (self._proofreader, self._counts)

    def __call__(self, job: PassageJob | None) -> Outcome | Trouble:
        if job is None:
            return Outcome([], {})
        try:
            return self._proofreader.in_passage(job.text, job.path, self._terms)
        except (PredictorError, OSError) as error:
            return error


def _loaded_afresh(proofreader: Proofreader, counts: TermCounts) -> PassageStep:
    """In a process that was not forked. Its parent has already given the notices of loading."""
    log.disabled = True
    try:
        return PassageStep(proofreader, counts)
    finally:
        log.disabled = False
