"""Finding the words that a project's list bans, or has struck out of its terms."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from predictor.prose.code import is_within_code
from predictor.text.findings import Finding
from predictor.text.tokens import fold
from predictor.text.writing import match_case

if TYPE_CHECKING:
    from predictor.spelling.lexicon.dictionary import Dictionary

_CAMEL_JOINT = r"(?<=[a-z])(?=[A-Z])"
_START = rf"(?:(?<![^\W\d_])|{_CAMEL_JOINT}|(?<=\\[nrt]))"
_END = rf"(?=(?i:e?s)?(?:(?![^\W\d_])|{_CAMEL_JOINT}))"  # A plural counts too.


def banned_in(text: str, banned: tuple[tuple[str, str], ...]) -> list[Finding]:
    """Anywhere in a file, the parts of its names too. `banned` has each word's fix, or ""."""
    fixes = dict(banned)
    found = []
    for match in _matches(text, fixes):
        fix = fixes.get(" ".join(fold(match[0]).split()))
        alternatives = (match_case(fix, match[0]) if fix.islower() else fix,) if fix else ()
        finding = Finding(
            *match.span(),
            original=match[0],
            replacement=None,
            confidence=1.0,
            kind="non-word",
            alternatives=alternatives,
            rule="banned",
            message="banned word",
            applicability="manual",
        )
        found.append(finding)
    return found


def struck_out_in(passage: str, words: frozenset[str], dictionary: "Dictionary") -> list[Finding]:
    """Each is unknown however often it recurs. A comment that is a sound word is only a comment."""
    entries = {word: dictionary.word(word) for word in words}
    unknown = [word for word, entry in entries.items() if not (entry.known or entry.term)]
    return [
        Finding(*match.span(), match[0], None, 0.0, "unknown", message="unknown word")
        for match in _matches(passage, unknown)
        if not is_within_code(passage, *match.span())
    ]


def _matches(text: str, words: Iterable[str]) -> Iterable[re.Match[str]]:
    longest_first = tuple(sorted(words, reverse=True))  # Of those that start alike.
    return _pattern(longest_first).finditer(text) if longest_first else ()


@lru_cache(maxsize=32)
def _pattern(words: tuple[str, ...]) -> re.Pattern[str]:
    escaped = (r"\s+".join(map(re.escape, word.split())).replace("'", "['’]") for word in words)
    return re.compile(f"{_START}(?i:{'|'.join(escaped)}){_END}")
