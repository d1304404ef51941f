"""The open lists of misspellings, and the slips that the error channel finds likely."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from importlib.resources import files
from pathlib import Path

from predictor.spelling.lexicon import orthography
from scripts import real_errors

_CSPELL_LIST = "node_modules/@cspell/dict-en-common-misspellings/dict/dict-en.json"
_VOWELS = "aeiou"


def listed(shared: Path, lists: Path) -> dict[str, list[str]]:
    """Each single word that a list calls wrong, with its fixes."""
    codespell = files("codespell_lib") / "data/dictionary.txt"
    lines = codespell.read_text(encoding="utf-8").splitlines()
    cspell = json.loads((lists / _CSPELL_LIST).read_bytes())
    lines += cspell["dictionaryDefinitions"][0]["suggestWords"]
    lines += [f"{wrong}->{right}" for wrong, right in real_errors.listed(shared)]
    found: dict[str, list[str]] = {}
    for line in lines:
        wrong, _, rights = line.lower().partition("->")
        fixes = [fix.strip() for fix in rights.split(",")]
        fixes = [fix for fix in fixes if re.fullmatch("[a-z][a-z' -]*", fix)]
        # The first list to have a word has the say.
        if fixes and re.fullmatch("[a-z]{2,}", wrong):
            found.setdefault(wrong, fixes)
    return found


def likely_slips(frequencies: Mapping[str, float], floor: float) -> list[tuple[str, str]]:
    """Pairs of wrong and right, the likeliest first, down to a log probability of `floor`."""
    channel = orthography.english().channel
    scored = []
    for word, frequency in frequencies.items():
        for slip in set(_slips(word)) - {word}:
            score = math.log(frequency) - channel.cost(word, slip)
            if score > floor:
                scored.append((-score, slip, word))
    return [(slip, word) for _, slip, word in sorted(scored)]


def _slips(word: str) -> Iterator[str]:
    """One edit, within the word: programmers cut a word's ends, and add to them, on purpose."""
    for place in range(1, len(word) - 1):
        start, letter, rest = word[:place], word[place], word[place + 1 :]
        yield start + rest
        yield start + letter + letter + rest
        yield start + rest[0] + letter + rest[1:]
        for other in real_errors.NEIGHBOURS[letter] + (_VOWELS if letter in _VOWELS else ""):
            yield start + other + rest
        for other in real_errors.NEIGHBOURS[letter] + _VOWELS:
            yield start + other + letter + rest
