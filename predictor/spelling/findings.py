"""What the corrector found, as data, and patching text with it."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Finding:
    """`text[start:end]` is `original`, and is probably meant to be `replacement`."""

    start: int
    end: int
    original: str
    replacement: str
    confidence: float


def patch(text: str, findings: Iterable[Finding]) -> str:
    """The text with only those spans changed. Findings come in order and do not overlap."""
    pieces, done = list[str](), 0
    for finding in findings:
        pieces += text[done : finding.start], finding.replacement
        done = finding.end
    return "".join([*pieces, text[done:]])
