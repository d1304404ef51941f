"""What readers look for: regular expressions that are compiled on first use, and word lists."""

import re
from collections.abc import Iterator
from typing import cast

# Prices and shell variables have dollar signs too, so with a space inside them, a formula must have
# a command, an operator or a lone name. No number or name follows its closing sign.
SPACED_MATH = (
    r"(?<![\w$])\$(?=\s\w++\s\$|[^$`]{0,500}?\\[A-Za-z]"
    r"|(?<!\d\s\$)[^$`]{0,500}?(?:\w[_^=+][\w{]|\s[=+*/<>]\s|(?<!\w)[A-Za-z]\())"
    r"[^$`]{1,1000}+\$(?![\w{(]|\s\d)"
)


class _LazyPattern:
    def __init__(self, pattern: str, flags: int) -> None:
        self.pattern = pattern
        self._flags = flags

    def __getattr__(self, name: str) -> object:
        """Take a method from the compiled pattern, and keep it so that this is not called again."""
        method = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, method)
        return method


def regex(pattern: str, flags: int = 0) -> re.Pattern[str]:
    """Like `re.compile`, but the work is done on first use.

    Compiling all of a reader's patterns takes longer than reading a page, which needs few of them.
    """
    return cast("re.Pattern[str]", _LazyPattern(pattern, flags))


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


class Scanner:
    """Finds a pattern's matches, trying it only where `starts` matches.

    `re` tries a pattern of many alternatives at every character. It finds the next of a set of
    characters many times faster. `starts` must match wherever the pattern can, and neither may
    match the empty string.
    """

    def __init__(self, pattern: re.Pattern[str], *, starts: str) -> None:
        self._pattern = pattern
        self._starts = regex(starts)

    def search(self, text: str, start: int, end: int) -> re.Match[str] | None:
        while candidate := self._starts.search(text, start, end):
            place = candidate.start()
            if match := self._pattern.match(text, place, end):
                return match
            start = place + 1
        return None

    def finditer(self, text: str, start: int, end: int) -> Iterator[re.Match[str]]:
        while match := self.search(text, start, end):
            yield match
            start = match.end()
