"""Asking the grammar checkers: where the settings say so, and of the text as it should be spelt."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from predictor.checking.checkers import ask, overlaps, settled
from predictor.hooks import Checker, Passage
from predictor.registry import installed
from predictor.settings import NO_GRAMMAR, CorrectSettings
from predictor.text.findings import Applicability, Finding, is_confident, patch, shifted
from predictor.text.tokens import is_word, words_in
from predictor.text.word_lists import BlockList

_NO_WORDS = ("non-word", "unknown")  # Kinds. However doubtful the fix, something is wrong there.
_FOREIGN_SHARE = 2 / 3


def applicability(
    kind: str, settings: CorrectSettings, hints: Applicability | None
) -> Applicability | None:
    """What a kind of grammar's fixes may be at most, or None if it is off.

    `hints` is what they are where the settings ask only for hints.
    """
    if not settings.wants(kind) or NO_GRAMMAR in settings.kinds or settings.grammar is False:
        return None
    is_named = kind in settings.kinds and kind in installed().grammar_kinds
    return "automatic" if settings.grammar is True or is_named else hints


def is_foreign(text: str, foreign: Mapping[str, int]) -> bool:
    """Whether a passage is in another language, given the counts of such words in it."""
    return bool(foreign) and sum(foreign.values()) > _FOREIGN_SHARE * len(text.split())


def ask_once_spelt(
    checkers: Sequence[Checker], passage: Passage, others: Sequence[Finding], threshold: float
) -> Iterator[Finding]:
    """Their findings in the passage with its spelling mended, but not on the mended words.

    Otherwise "a eally good day" would become "an really good day".
    """
    wrong = settled(f for f in others if is_confident(f, threshold) or f.kind in _NO_WORDS)
    wrong = [finding for finding in wrong if finding.choices or is_word(finding.original)]
    growths = [0, *accumulate(map(_growth, wrong))]
    extents = [
        (finding.start + before, finding.end + after)
        for finding, before, after in zip(wrong, growths, growths[1:], strict=False)
    ]
    ends = [end for _, end in extents]
    mended = replace(passage, text=patch(passage.text, wrong))
    for checker in checkers:
        for finding in ask(checker, mended):
            if not overlaps(extents, finding):
                yield shifted(finding, -growths[bisect_right(ends, finding.start)])


def _growth(finding: Finding) -> int:
    return 0 if finding.replacement is None else len(finding.replacement) - len(finding.original)


def joined(
    others: list[Finding],
    grammar: Iterable[Finding],
    settings: CorrectSettings,
    hints: Applicability | None,
) -> list[Finding]:
    """A passage's findings of both sorts, to be `settled`. Grammar knows more of endings."""
    kept = []
    for finding in grammar:
        most = applicability(finding.kind, settings, hints)
        if most == "chosen" and finding.applicability == "automatic":
            kept.append(replace(finding, applicability="chosen"))
        elif most:
            kept.append(finding)
    taken = [(finding.start, finding.end) for finding in settled(kept)]
    return [each for each in others if each.kind != "ending" or not overlaps(taken, each)] + kept


def adds_any(finding: Finding, blocked: BlockList) -> bool:
    """Whether its fix brings in a word that is never to be offered."""
    added = set(words_in(finding.replacement or "")).difference(words_in(finding.original))
    return any(word in blocked for word in added)


def is_of_grammar(finding: Finding) -> bool:
    return finding.kind in installed().grammar_kinds


def may_be_listed(finding: Finding) -> bool:
    """Whether its word is one to add to a word list. Of grammar, the word is not the fault."""
    return is_word(finding.original) and not is_of_grammar(finding)
