"""Misspellings that a writer shows on purpose, and foreign words that are set off as such."""

import re

from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.text.findings import Finding
from predictor.text.tokens import fold

_REACH = 200  # Characters.
_SENTENCE_END = re.compile(r"[.!?]\s|\u2029")
_SIC = re.compile(r"(?:\W+\w+){0,3}?\W*[\[(]\W?sic\W?[\])]")
_OF_SPELLING = re.compile(r"(?i)\b(?:typos?|mis-?spel\w+|spellings?|spelt|spelled)\b")
_WORD = re.compile(r"[\w'’]+")
_SHORTEST_PAIR = 5  # A short word stands beside its misspelling by chance.
_EMPHASIS_OPENS, _EMPHASIS_CLOSES = tuple("*_>{/"), tuple("*_<}/")


def is_quoted(finding: Finding, prose: str) -> bool:
    """Whether it is marked sic, stands beside its fix, or is in a sentence about spelling."""
    before = prose[max(finding.start - _REACH, 0) : finding.start]
    after = prose[finding.end : finding.end + _REACH]
    if _SIC.match(after):
        return True
    if finding.kind not in ("non-word", "joined"):
        return False
    fix = fold(finding.replacement or "")
    neighbours = _WORD.findall(before)[-2:] + _WORD.findall(after)[:2]
    if len(fix) >= _SHORTEST_PAIR and fix in map(fold, neighbours):
        return True
    sentence = _SENTENCE_END.split(before)[-1] + " " + _SENTENCE_END.split(after)[0]
    return bool(_OF_SPELLING.search(sentence))


def is_foreign_in_italics(finding: Finding, source: str, dictionary: Dictionary) -> bool:
    """For a finding in terms of the source: <i>mariage</i> is French, and no slip."""
    opens = source.endswith(_EMPHASIS_OPENS, 0, finding.start)
    closes = source.startswith(_EMPHASIS_CLOSES, finding.end)
    word = dictionary.word(fold(finding.original))
    return (opens or closes) and not word.known and bool(word.languages)
