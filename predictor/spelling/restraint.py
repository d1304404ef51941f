"""Holding back a fix that would take more than letters, or whose word may well be meant."""

from dataclasses import replace

from predictor.spelling.lexicon.formation import is_well_formed
from predictor.spelling.lexicon.orthography import COMMON
from predictor.spelling.passages import borrowed, run_together
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.expressive import is_broken_off, is_drawn_out
from predictor.spelling.wording import changes_only_letters
from predictor.text.findings import Finding
from predictor.text.tokens import fold

_DOUBTFUL = 0.4  # The most confidence that a fix has, if its word may well be meant.
_WORTH_A_LOOK = 0.8  # The confidence from which a word is reported in what may be code.


def restrained(passage: PassageArrays, place: int, finding: Finding) -> Finding | None:
    """The finding as it may be given, or None if its word is no error."""
    text, start, end = passage.text_at(place), finding.start, finding.end
    if run_together.is_run_together(text, start, end):
        fix = finding.replacement
        if fix is None or not run_together.reads_as_prose(text, start, end, fix):
            return finding.by_hand() if finding.confidence >= _WORTH_A_LOOK else None
    if borrowed.is_in_listed_phrase(passage.keys, place):
        return None
    if not all(changes_only_letters(finding.original, fix) for fix in finding.choices):
        return _without_harmful_fixes(finding)
    if finding.replacement is not None and may_be_meant(passage, place, finding):
        confidence = min(finding.confidence, _DOUBTFUL)
        return replace(finding, confidence=confidence, applicability="chosen")
    return finding


def may_be_meant(passage: PassageArrays, place: int, finding: Finding) -> bool:
    """Whether its word is drawn out, broken off, borrowed, or soundly made from others."""
    if finding.kind == "variant":
        return False
    fix = fold(finding.choices[0]) if finding.choices else ""
    if is_drawn_out(passage, place, fix) or is_broken_off(passage, place, fix):
        return True
    if borrowed.is_listed_term(passage.keys[place]) or borrowed.follows_particle(passage, place):
        return True
    is_one_uncommon_word = passage.level[place] > COMMON and finding.end == passage.ends[place]
    orthography = passage.dictionary.orthography
    return bool(is_one_uncommon_word) and is_well_formed(passage.keys[place], fix, orthography)


def _without_harmful_fixes(finding: Finding) -> Finding | None:
    """If its first choice would take a mark with it, a person must make the change."""
    if changes_only_letters(finding.original, finding.choices[0]):
        harmless = [f for f in finding.alternatives if changes_only_letters(finding.original, f)]
        return replace(finding, alternatives=tuple(harmless))
    if finding.kind in ("split", "doubled"):
        return None  # A sign parts the two words.
    return finding.by_hand()
