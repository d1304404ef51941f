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
_END = rf"(?=(?i:e?s|ed|ing)?(?:(?![^\W\d_])|{_CAMEL_JOINT}))"
# Between the words of a phrase: a line end with a comment's margin, or what joins a name's parts.
_JOINT = r"(?:[ \t]*[\r\n][\s#/*;>%-]{0,40}|[ \t_-]{0,8})"
_BANNED = "banned"


def banned_in(text: str, banned: tuple[tuple[str, str], ...]) -> list[Finding]:
    """Anywhere in a file, the parts of its names too. `banned` has each word's fix, or ""."""
    fixes = {_letters(word): fix for word, fix in banned}
    found = []
    for match in _matches(text, (word for word, _ in banned)):
        fix = fixes.get(_letters(match[0]))
        alternatives = (match_case(fix, match[0]) if fix.islower() else fix,) if fix else ()
        finding = Finding(
            *match.span(),
            original=match[0],
            replacement=None,
            confidence=1.0,
            kind="non-word",
            alternatives=alternatives,
            rule=_BANNED,
            message="banned word",
            applicability="manual",
        )
        found.append(finding)
    return found


def is_ban(finding: Finding) -> bool:
    return finding.kind == "non-word" and finding.rule == _BANNED


def _letters(phrase: str) -> str:
    return "".join(filter(str.isalnum, fold(phrase)))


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
    escaped = (_JOINT.join(map(re.escape, word.split())).replace("'", "['’]") for word in words)
    return re.compile(f"{_START}(?i:{'|'.join(escaped)}){_END}")
