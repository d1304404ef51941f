"""What the corrector found, as data, and patching text with it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Finding:
    """`text[start:end]` is `original`, and is meant to be `replacement` with that `confidence`.

    `kind` is "non-word", "real-word", "split", "joined", "doubled", "variant", "ending" or
    "unknown". An ending is grammar, and is only ever reported. An unknown word has no replacement,
    though it may have alternatives. Nor has an error whose fix would break a table or a link.
    """

    start: int
    end: int
    original: str
    replacement: str | None
    confidence: float
    kind: str
    alternatives: tuple[str, ...] = ()  # Other things that it may be, the likeliest first.

    @property
    def choices(self) -> tuple[str, ...]:
        if self.replacement is None:
            return self.alternatives
        return (self.replacement, *self.alternatives)

    def by_hand(self) -> "Finding":
        """The same, to be reported but never applied."""
        return replace(self, replacement=None, alternatives=self.choices)


def is_confident(finding: Finding, threshold: float) -> bool:
    """Whether `correct` applies it."""
    if finding.replacement is None or finding.kind == "ending":
        return False
    return finding.confidence >= threshold


def patch(text: str, findings: Iterable[Finding]) -> str:
    """The text with only those spans changed. Findings come in order and do not overlap."""
    pieces: list[str] = []
    done = 0
    for finding in findings:
        if finding.replacement is not None:
            pieces += text[done : finding.start], finding.replacement
            done = finding.end
    return "".join([*pieces, text[done:]])
