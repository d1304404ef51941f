"""File patterns in the syntax of .gitignore, matched as git's wildmatch does: byte by byte.

A pattern is tried on one path alone. What an ignored folder holds is for the caller to leave out.
"""

import os
import re
import string
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

_STAR = b"*"
_SLASH = b"/"
_LONGEST = 4096  # No path is longer, and parsing may take quadratic time.
_TRAILING_SPACES = re.compile(rb"(\\.)| +\Z", re.DOTALL)
_BRACKETS = rb"\[(?P<negated>[!^]?+)(?P<members>\]?+(?>(?>\[:[^\]]*:\]|\\.|[^\]\\])*))\]"
_TOKEN = re.compile(_BRACKETS + rb"|\\(?P<escaped>.)|.", re.DOTALL)
_MEMBER = re.compile(
    rb"\[:(?P<class>[^\]]*):\]|\\?(?P<low>.)(?:-\\?(?P<high>.))?",
    re.DOTALL,
)
_GRAPHIC = string.ascii_letters + string.digits + string.punctuation
_CLASSES = {
    b"alnum": string.ascii_letters + string.digits,
    b"alpha": string.ascii_letters,
    b"blank": " \t",
    b"cntrl": "".join(map(chr, [*range(32), 127])),
    b"digit": string.digits,
    b"graph": _GRAPHIC,
    b"lower": string.ascii_lowercase,
    b"print": _GRAPHIC + " ",
    b"punct": string.punctuation,
    b"space": " \t\n\r",
    b"upper": string.ascii_uppercase,
    b"xdigit": string.hexdigits,
}
_ANY_NAME = re.compile(rb".*", re.DOTALL)


@dataclass(frozen=True)
class Pattern:
    """`parts` match a path's names in turn. None is `**`: any number of folders."""

    parts: Sequence[re.Pattern[bytes] | None]
    anchored: bool
    negated: bool
    folders_only: bool

    @classmethod
    def parse(cls, line: bytes | str) -> "Pattern | None":
        """None for a blank line or a comment. Raises ValueError for a malformed one."""
        if len(line) > _LONGEST:
            raise ValueError("is too long")
        text = _TRAILING_SPACES.sub(rb"\1", os.fsencode(line))
        if not text or text.startswith(b"#"):
            return None
        negated = text.startswith(b"!")
        folders_only = text.endswith(_SLASH)
        text = text.removeprefix(b"!").removesuffix(_SLASH)
        names: list[list[bytes]] = [[]]
        for token in _TOKEN.finditer(text.removeprefix(_SLASH)):
            if _SLASH in (token[0], token["escaped"]):
                names.append([])
            else:
                names[-1].append(_translated(token))
        parts = [_compiled(name) for name in names]
        if parts[-1] is None:  # What is inside a folder, and not the folder itself.
            parts.append(_ANY_NAME)
        return cls(parts, _SLASH in text, negated, folders_only)

    def matches(self, names: Sequence[bytes], is_folder: bool) -> bool:
        """Whether it matches the path that has these names, from the rules' base down."""
        if self.folders_only and not is_folder:
            return False
        if not self.anchored:
            return bool((self.parts[-1] or _ANY_NAME).fullmatch(names[-1]))
        reached = [0]  # How many names the parts so far can have matched.
        for part in self.parts:
            if part is None:
                reached = list(range(reached[0], len(names)))
            else:
                reached = [n + 1 for n in reached if n < len(names) and part.fullmatch(names[n])]
            if not reached:
                return False
        return reached[-1] == len(names)


@dataclass(frozen=True)
class Rules:
    """Patterns for the paths under `base`."""

    base: Path
    patterns: Sequence[Pattern]

    @classmethod
    def parse(cls, base: Path, lines: Iterable[bytes | str], *, strict: bool = True) -> "Rules":
        """Unless `strict`, a malformed line is passed over, as git does."""
        patterns = []
        for line in lines:
            try:
                patterns.append(Pattern.parse(line))
            except ValueError as error:
                if strict:
                    raise ValueError(f"the pattern '{os.fsdecode(line)}' {error}") from None
        return cls(base, [pattern for pattern in patterns if pattern])

    def verdict(self, path: Path, is_folder: bool) -> bool | None:
        """Whether the last pattern that matches names it or, with `!`, spares it."""
        depth = len(self.base.parts)
        if not self.patterns or len(path.parts) <= depth or path.parts[:depth] != self.base.parts:
            return None
        names = [os.fsencode(name) for name in path.parts[depth:]]
        for pattern in reversed(self.patterns):
            if pattern.matches(names, is_folder):
                return not pattern.negated
        return None


def is_named(path: Path, is_folder: bool, rules: Sequence[Rules]) -> bool:
    """Whether the rules name the path itself. Later rules have the last word."""
    for each in reversed(rules):
        verdict = each.verdict(path, is_folder)
        if verdict is not None:
            return verdict
    return False


def is_covered(path: Path, is_folder: bool, rules: Sequence[Rules]) -> bool:
    """Whether the rules name the path, or a folder that it is in."""
    if not rules:
        return False
    return is_named(path, is_folder, rules) or any(is_named(f, True, rules) for f in path.parents)


def _translated(token: re.Match[bytes]) -> bytes:
    """The regular expression for one byte of a name; a star stays as it is."""
    if token["members"] is not None:
        return _bracket(token["members"], negated=bool(token["negated"]))
    if token[0] == b"[":
        raise ValueError("has a [ that is not closed")
    if token[0] == b"\\":
        raise ValueError("ends in a backslash; write / between folders")
    if token[0] == _STAR:
        return _STAR
    return b"." if token[0] == b"?" else re.escape(token["escaped"] or token[0])


def _bracket(members: bytes, *, negated: bool) -> bytes:
    """The regular expression for a bracket such as [a-z[:digit:]], with every byte listed."""
    allowed: set[int] = set()
    for member in _MEMBER.finditer(members):
        if member["class"] is None:
            low = ord(member["low"])
            high = ord(member["high"] or member["low"])
            allowed |= {low, *range(low, high + 1)}  # To git, [z-a] is z.
        elif member["class"] in _CLASSES:
            allowed.update(_CLASSES[member["class"]].encode())
        else:
            raise ValueError("has an unknown character class")
    listed = b"".join(b"\\x%02x" % byte for byte in sorted(allowed))
    return b"[^%s]" % listed if negated else b"[%s]" % listed


def _compiled(tokens: Sequence[bytes]) -> re.Pattern[bytes] | None:
    """The expression for one name, from its `_translated` tokens. None for `**`."""
    if len(tokens) > 1 and set(tokens) == {_STAR}:
        return None
    runs = [b""]  # What lies between the stars.
    for token in tokens:
        if token == _STAR:
            runs.append(b"")
        else:
            runs[-1] += token
    # Atomic groups, so that many stars cannot take exponential time.
    middle = b"".join(b"(?>.*?%s)" % run for run in runs[1:-1])
    last = b".*" + runs[-1] if len(runs) > 1 else b""
    return re.compile(runs[0] + middle + last, re.DOTALL)
