"""From the hits in a file to its findings: which of them stand, and of what kind."""

import re
from typing import NamedTuple

from predictor.hooks import Finding

from .language import Language, is_in_sentence
from .scanning import Hit
from .surroundings import Surroundings
from .syntax import Place, Syntax
from .table import Tier

_CONFIDENCE = {
    Tier.ANYWHERE: 0.98,
    Tier.AMONG_ENGLISH: 0.95,
    Tier.IN_SENTENCE: 0.9,
    Tier.IN_PHRASE: 0.9,
}
_MESSAGES = {
    "misspelling": "misspelling",
    "string": "misspelling in a string",
    "identifier": "misspelling in an identifier",
}
_NAME_PART = re.compile(r"\w*(?:-\w+)*", re.ASCII)
_WITH_MARKUP = (".js", ".jsx", ".tsx", ".vue", ".svelte", ".astro", ".php")
_DATA = (".json", ".jsonc", ".json5", ".yml", ".yaml", ".toml", ".ini", ".cfg", ".properties")
_BEFORE_KEY = re.compile(r"""(?:^[\s-]*|[{,]\s*)["']?[\w.-]*\Z""")
_AFTER_KEY = re.compile(r"""[\w.-]*["']?\s*[:=]""")
_BEFORE_ELEMENT_TEXT = re.compile(r"""[\w"'}/]>\s*[\w ,.']*\Z""")
_AFTER_ELEMENT_TEXT = re.compile(r"[\w ,.'!?:]*\s*<[/\w]")
_BEFORE_NAME = re.compile(r"(?:[$`]|\w\.|::|->|(?<!\w)--)\Z")
_AFTER_NAME = re.compile(r"[(`]|=\S| = |\.[a-z]")


class _Misspelling(NamedTuple):
    around: Surroundings
    fixes: tuple[str, ...]


def findings_of(hits: list[Hit], text: str, file_name: str) -> list[Finding]:
    """A name is reported only where it first stands, so that it does not bury the rest."""
    misspellings = _misspellings(hits, text, file_name)
    if not misspellings:
        return []
    syntax = Syntax(text, file_name, end=misspellings[-1].around.hit.end)
    findings = []
    reported = set()
    for around, fixes in misspellings:
        kind = _kind(around, syntax, file_name)
        if kind == "identifier":
            name = (_whole_name(around), around.hit.word)
            if name in reported or around.hit.entry.tier >= Tier.IN_SENTENCE:
                continue
            reported.add(name)
        findings.append(_finding(around, fixes, kind))
    return findings


def _misspellings(hits: list[Hit], text: str, file_name: str) -> list[_Misspelling]:
    language = Language(text, file_name)
    found = []
    names = set()  # A word that may be a name, and somewhere is, is one throughout the file.
    for hit in hits:
        if hit.word in names:
            continue
        around = Surroundings(text, hit)
        if _may_be_a_name(hit) and _is_used_as_name(around):
            names.add(hit.word)
            continue
        fixes = language.fixes(around)
        if fixes and not around.is_no_word() and not around.is_meant():
            found.append(_Misspelling(around, fixes))
    return [each for each in found if each.around.hit.word not in names]


def _may_be_a_name(hit: Hit) -> bool:
    # A name has to do without an apostrophe, which is no excuse for a sentence.
    return hit.entry.tier >= Tier.IN_SENTENCE and "'" not in hit.entry.fixes[0]


def _whole_name(around: Surroundings) -> str:
    start = _NAME_PART.match(around.line_before[::-1])
    end = _NAME_PART.match(around.line_after)
    return (start[0][::-1] if start else "") + around.written + (end[0] if end else "")


def _is_used_as_name(around: Surroundings) -> bool:
    """Whether it is written as only code is, wherever it stands."""
    if not around.hit.is_whole or around.before.endswith("_") != around.after.startswith("_"):
        return True
    if around.before.endswith("_") and _whole_name(around).strip("_") != around.written:
        return True
    return bool(_BEFORE_NAME.search(around.line_before[-3:]) or _AFTER_NAME.match(around.after))


def _kind(around: Surroundings, syntax: Syntax, file_name: str) -> str:
    place = syntax.at(around.hit.start)
    if place is Place.STRING:
        return "string"
    if _is_used_as_name(around) or _whole_name(around).count("-") > 1:
        return "identifier"
    if place is Place.CODE:
        is_text = file_name.endswith(_WITH_MARKUP) and _is_element_text(around)
        return "misspelling" if is_text else "identifier"
    return "identifier" if file_name.endswith(_DATA) and _is_key(around) else "misspelling"


def _is_element_text(around: Surroundings) -> bool:
    opens = _BEFORE_ELEMENT_TEXT.search(around.before)
    return bool(opens and _AFTER_ELEMENT_TEXT.match(around.after)) or is_in_sentence(around)


def _is_key(around: Surroundings) -> bool:
    return bool(_AFTER_KEY.match(around.line_after) and _BEFORE_KEY.search(around.line_before))


def _finding(around: Surroundings, fixes: tuple[str, ...], kind: str) -> Finding:
    best, *others = (_in_case_of(around.written, fix) for fix in fixes)
    return Finding(
        start=around.hit.start,
        end=around.hit.end,
        original=around.written,
        replacement=best,
        confidence=_CONFIDENCE[around.hit.entry.tier],
        kind=kind,
        alternatives=tuple(others),
        message=_MESSAGES[kind],
        applicability="manual",
    )


def _in_case_of(written: str, fix: str) -> str:
    if written.isupper():
        return fix.upper()
    return fix.capitalize() if written[0].isupper() else fix
