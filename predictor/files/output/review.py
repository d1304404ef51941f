"""Going through a file's findings one by one, with the user deciding each."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from predictor.files.output.report import Located, excerpt, position
from predictor.text.findings import Finding, shown
from predictor.text.tokens import fold, is_word

_KEYS = "a number, (s)kip, (a)dd to my words, (e)dit, (u)ndo, (q)uit and save"
_KEYS_BY_HAND = "(s)kip, (a)dd to my words, (u)ndo, (q)uit and save"
_NO_FIX = "(no suggestion)"
_WITHOUT_MARKUP = re.compile(r"(?:[^\W_]|[^\x00-\x7f]|[ '.,;:!?-])+")


@dataclass
class Outcome:
    changes: list[Finding] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    quit: bool = False


def review(
    places: Sequence[Located],
    ask: Callable[[str], str],
    storable: Callable[[str], bool],
    colour: bool,
) -> Outcome:
    """Nothing takes effect here, so every decision can be undone.

    `ask` returns a line, or nothing at the end of input.
    """
    decisions: list[tuple[int, Finding | str | None]] = []  # A change, a word to add, or a skip.
    at, outcome = 0, Outcome()
    while True:
        added = {fold(decision) for _, decision in decisions if isinstance(decision, str)}
        while at < len(places) and fold(places[at].finding.original) in added:
            at += 1
        if at < len(places):
            answer = (ask(_question(places[at], at, len(places), colour)) or "q").strip().lower()
        elif any(decision for _, decision in decisions):
            answer = ask("\nEnter saves; (u)ndo goes back: ").strip().lower()
        else:
            break
        if answer == "u":
            at = decisions.pop()[0] if decisions else at
        elif answer == "q" or at == len(places):
            outcome.quit = answer == "q"
            break
        elif (decision := _decide(places[at].finding, answer, ask, storable)) is not False:
            decisions.append((at, decision))
            at += 1
    outcome.changes = [decision for _, decision in decisions if isinstance(decision, Finding)]
    outcome.words = [decision for _, decision in decisions if isinstance(decision, str)]
    return outcome


def _question(place: Located, at: int, total: int, colour: bool) -> str:
    words = [shown(word) for word in place.finding.choices]
    if _is_by_hand(place.finding):
        keys, choices = _KEYS_BY_HAND, f"Change it by hand: {', '.join(words) or _NO_FIX}"
    else:
        keys, choices = _KEYS, "   ".join(f"{n} {word}" for n, word in enumerate(words, 1))
    head = f"\n{position(place, colour)} {at + 1} of {total}: {place.finding.message}"
    return f"{head}\n{excerpt(place, colour)}\n    {choices or _NO_FIX}\n{keys}: "


def _is_by_hand(finding: Finding) -> bool:
    """Whether writing a word in its place could break a table, a label or the markup within it."""
    if finding.applicability == "manual":
        return True
    return finding.replacement is None and not _WITHOUT_MARKUP.fullmatch(finding.original)


def _decide(
    finding: Finding, answer: str, ask: Callable[[str], str], storable: Callable[[str], bool]
) -> Finding | str | Literal[False] | None:
    """False if the answer settles nothing."""
    if answer in ("s", ""):
        return None
    if answer == "a":
        return finding.original if is_word(finding.original) else False
    if _is_by_hand(finding):
        return False
    numbered = {str(n): word for n, word in enumerate(finding.choices, 1)}
    new = (ask("Replace it with: ").strip() or None) if answer == "e" else numbered.get(answer)
    return replace(finding, replacement=new) if new is not None and storable(new) else False
