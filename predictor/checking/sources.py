"""Searching a file's whole source, which needs no reader. No finding of this is ever applied."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from predictor.checking.banning import banned_in, is_ban
from predictor.checking.checkers import ask_of_source, overlaps, settled, unlisted
from predictor.hooks import Checker, Source
from predictor.project.own_words import WordList
from predictor.prose.directives import ignored_ranges
from predictor.prose.reading import Prose
from predictor.registry import installed
from predictor.settings import Settings
from predictor.text.findings import Finding
from predictor.text.word_lists import BlockList


def search(
    source: Source,
    plugins: Iterable[Checker],
    settings: Settings,
    words: WordList,
    blocked: BlockList,
) -> list[Finding]:
    """The words that are banned, and what the plugins find. No `blocked` word is offered."""
    found = banned_in(source.text, words.banned)
    for checker in plugins:
        for finding in unlisted(ask_of_source(checker, source), words.accepted):
            if settings.correct.wants(finding.kind):
                allowed = (fix for fix in finding.alternatives if fix not in blocked)
                found.append(replace(finding, alternatives=tuple(allowed)))
    ignored = ignored_ranges(source.text) if found else []
    return settled(finding for finding in found if not overlaps(ignored, finding))


def is_searched(settings: Settings, words: WordList) -> bool:
    """Whether `search` would look for anything."""
    for checker in installed().checkers.values():
        reads_sources = checker.check_source is not Checker.check_source
        if reads_sources and any(map(settings.correct.wants, checker.kinds)):
            return True
    return bool(words.banned)


def left_to_source(found: Sequence[Finding], prose: Prose, settings: Settings) -> list[Finding]:
    """Whoever turns off the prose's misspellings must not get them back as another kind."""
    if settings.correct.wants("non-word"):
        return list(found)
    return [finding for finding in found if is_ban(finding) or not overlaps(prose.spans, finding)]
