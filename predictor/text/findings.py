"""What a checker found, as data: describing it, moving it with an edit, and applying it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from predictor.text.changes import changed_span
from predictor.text.display import printable

Applicability = Literal["automatic", "chosen", "manual"]
_LONGEST_SHOWN = 80  # Characters.


@dataclass(frozen=True)
class Finding:
    """`text[start:end]` is `original`, and is meant to be `replacement` with that `confidence`.

    Settings turn a `kind` on and off; `rule` may tell findings of one kind apart. `message` says
    what is wrong. There is no replacement if no fix is likely, though there may be alternatives.

    An "automatic" fix is made by `correct` if it is confident, and a "chosen" one only when a
    person picks it. A "manual" one is only shown, as when it would break a table or a link.
    """

    start: int
    end: int
    original: str
    replacement: str | None
    confidence: float
    kind: str
    alternatives: tuple[str, ...] = ()  # Other things that it may be, the likeliest first.
    # A finding that is made without these still equals the one that was found.
    rule: str = field(default="", kw_only=True, compare=False)
    message: str = field(default="", kw_only=True, compare=False)
    applicability: Applicability = field(default="automatic", kw_only=True, compare=False)

    @property
    def choices(self) -> tuple[str, ...]:
        if self.replacement is None:
            return self.alternatives
        return (self.replacement, *self.alternatives)

    def by_hand(self) -> "Finding":
        """The same, to be reported but never applied."""
        return replace(self, replacement=None, alternatives=self.choices, applicability="manual")


class Outcome(NamedTuple):
    """What checking some prose gave."""

    findings: list[Finding]
    foreign: Mapping[str, int]  # How many words were left unchecked, by their language.


def is_confident(finding: Finding, threshold: float) -> bool:
    """Whether `correct` applies it."""
    if finding.replacement is None or finding.applicability != "automatic":
        return False
    return finding.confidence >= threshold


def offered(finding: Finding) -> tuple[str, ...]:
    """The fixes that a person may pick, to have them written in its place."""
    return () if finding.applicability == "manual" else finding.choices


def shown(text: str) -> str:
    """An original or a fix as one short line, which is safe on a terminal."""
    line = printable(" ".join(text.split())) or "(nothing)"
    return line if len(line) <= _LONGEST_SHOWN else f"{line[: _LONGEST_SHOWN - 1]}…"


def completed(finding: Finding) -> Finding:
    """With a rule, and with its words and their fix added to the message."""
    subject = _subject(finding)
    why = printable(finding.message).rstrip(". ")
    message = f"{why}: {subject}" if why else subject
    return replace(finding, rule=finding.rule or finding.kind, message=message)


def reason(finding: Finding) -> str:
    """The message of a `completed` one, without its words and their fix."""
    return finding.message.removesuffix(_subject(finding)).removesuffix(": ")


def _subject(finding: Finding) -> str:
    words = shown(finding.original)
    if has_fix(finding):
        return f"{words} -> {shown(finding.choices[0])}"
    if finding.choices:
        return f"{words} (perhaps {', '.join(map(shown, finding.choices[:3]))})"
    return words


def summary(finding: Finding, confident: bool) -> str:
    """The message, and how sure its fix is."""
    if not has_fix(finding):
        return finding.message
    notes = f"{min(finding.confidence, 0.99):.0%}"
    if finding.applicability == "manual":
        notes += ", change it by hand"
    elif not confident:
        notes += ", doubtful"
    return f"{finding.message} ({notes})"


def has_fix(finding: Finding) -> bool:
    """Whether its first choice is more than a guess."""
    if finding.applicability == "manual":
        return bool(finding.choices)
    return finding.replacement is not None


def shifted(finding: Finding, distance: int) -> Finding:
    return replace(finding, start=finding.start + distance, end=finding.end + distance)


def moved(findings: Sequence[Finding], old: str, new: str) -> list[Finding]:
    """The findings of `old` in their places in `new`, without those that the edit touched."""
    if old == new:
        return list(findings)
    start, old_end, new_end = changed_span(old, new)
    # A letter that now stands against a word makes it another word.
    if new[start : start + 1].isalnum():
        start -= 1
    if new[new_end - 1 : new_end].isalnum():
        old_end += 1
        new_end += 1
    before = [finding for finding in findings if finding.end <= start]
    after = [finding for finding in findings if finding.start >= old_end]
    return before + [shifted(finding, new_end - old_end) for finding in after]


def patch(text: str, findings: Iterable[Finding]) -> str:
    """The text with only those spans changed. Findings come in order and do not overlap."""
    pieces: list[str] = []
    done = 0
    for finding in findings:
        if finding.replacement is not None:
            pieces += text[done : finding.start], finding.replacement
            done = finding.end
    return "".join([*pieces, text[done:]])
