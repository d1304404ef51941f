"""The inline fields of Obsidian's Dataview and of Logseq: `key:: value` and `[key:: value]`."""

from collections.abc import Iterator

from ..shared.patterns import regex

_SEPARATOR = regex(r"::(?<=[^\s:]::)(?!:)")
_KEY = regex(r"(?<![^\n\[(])[^\n\[\]():]++$")
_VALUE = regex(r"[^\n\])]{0,200}")
_LONGEST_KEY = 80  # Characters.
_LONGEST_DATUM = 3  # Words. A longer value is prose, which no query matches.


def fields(text: str) -> Iterator[range]:
    """Where the keys are, with the values that are short."""
    done = 0
    for separator in _SEPARATOR.finditer(text):
        start, end = separator.span()
        key = _KEY.search(text, max(start - _LONGEST_KEY, done), start)
        value = _VALUE.match(text, end)
        if key is None or value is None:
            continue
        is_in_brackets = text[key.start() - 1 : key.start()] in ("[", "(")
        is_spaced = value[0][:1].isspace() and bool(value[0].strip())
        if is_in_brackets or is_spaced or len(key[0].split()) == 1:
            done = value.end() if len(value[0].split()) <= _LONGEST_DATUM else end
            yield range(key.start(), done)
