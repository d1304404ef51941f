"""How many files a run checked and did not read, so that a clean result says what it covers."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import PurePath

_TYPES_SHOWN = 6


@dataclass
class Tally:
    checked: int = 0
    excluded: int = 0  # Files, and folders that were not entered.
    baselined: int = 0  # Findings.
    unread: Counter[str] = field(default_factory=Counter)

    def add_unread(self, name: str) -> None:
        self.unread[PurePath(name).suffix.lower() or "with no extension"] += 1

    def summary(self) -> str:
        parts = [f"{counted(self.checked, 'file')} checked"]
        if self.unread:
            parts.append(self.not_read())
        if self.excluded:
            parts.append(f"{counted(self.excluded, 'path')} excluded")
        if self.baselined:
            parts.append(f"{counted(self.baselined, 'finding')} in the baseline")
        return "; ".join(parts)

    def not_read(self) -> str:
        """Those files by type, the commonest first."""
        ranked = sorted(self.unread.items(), key=lambda item: (-item[1], item[0]))
        shown = ranked if len(ranked) <= _TYPES_SHOWN + 1 else ranked[:_TYPES_SHOWN]
        parts = [f"{count} {kind}" for kind, count in shown]
        if tail := ranked[len(shown) :]:
            parts.append(f"{sum(count for _, count in tail)} of {len(tail)} other types")
        return f"{self.unread.total()} not read ({', '.join(parts)})"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"
