"""The two steps of a run that other processes may do: surveying a file, and checking its text."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from predictor.checking.proofreader import Proofreader
from predictor.errors import PredictorError, log
from predictor.files.run.documents import Trouble, Unparsed
from predictor.prose.reading import Prose
from predictor.spelling.terms.census import Census
from predictor.spelling.terms.counts import count, count_prose
from predictor.spelling.terms.terms import Terms
from predictor.text.findings import Outcome


class Survey(NamedTuple):
    prose: Prose | PredictorError | None
    counts: bytes


def survey(file: Unparsed) -> Survey:
    """Find a file's prose, and count its words. Without prose, it gives only identifiers."""
    prose = file.parse()
    counts = count_prose(prose) if isinstance(prose, Prose) else count([], file.text)
    return Survey(prose, counts)


class Piece(NamedTuple):
    """A passage of a file's prose, or its whole source."""

    text: str
    path: str
    is_source: bool = False


class CheckStep:
    """Checks pieces, many at a time, by the terms of a whole run."""

    def __init__(self, proofreader: Proofreader, census: Census) -> None:
        self._proofreader = proofreader
        self._census = census
        self.terms = Terms(proofreader.spelling().dictionary, census)

    def __reduce__(self) -> tuple[Any, ...]:
        return _loaded_afresh, (self._proofreader, self._census)

    def __call__(self, pieces: Sequence[Piece]) -> list[Outcome | Trouble]:
        try:
            return [*self._outcomes(pieces)]
        except (PredictorError, OSError) as error:
            if len(pieces) == 1:
                return [error]
        return [self([piece])[0] for piece in pieces]  # So only the file that is to blame fails.

    def _outcomes(self, pieces: Sequence[Piece]) -> list[Outcome]:
        passages = [(piece.text, piece.path) for piece in pieces if not piece.is_source]
        in_passages = iter(self._proofreader.in_passages(passages, self.terms))
        return [self._in_source(each) if each.is_source else next(in_passages) for each in pieces]

    def _in_source(self, piece: Piece) -> Outcome:
        return Outcome(self._proofreader.in_source(piece.text, piece.path), {})


def _loaded_afresh(proofreader: Proofreader, census: Census) -> CheckStep:
    """In a process that was not forked. Its parent has already given the notices of loading."""
    log.disabled = True
    try:
        return CheckStep(proofreader, census)
    finally:
        log.disabled = False
