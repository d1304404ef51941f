"""Well-known misspellings, wherever they stand. The table is loaded on first use."""

from collections.abc import Iterable
from dataclasses import dataclass

from predictor.hooks import Checker, Finding, Passage, Source, hookimpl


@dataclass(frozen=True)
class Misspellings(Checker):
    """Finds well-known misspellings anywhere: in strings, names, data and unread files."""

    name = "misspellings"
    kinds = ("misspelling", "string", "identifier")

    def check(self, passage: Passage) -> Iterable[Finding]:
        return ()

    def check_source(self, source: Source) -> Iterable[Finding]:
        from .findings import findings_in

        return findings_in(source.text, source.name)


@hookimpl
def predictor_checkers() -> list[type[Checker]]:
    return [Misspellings]
