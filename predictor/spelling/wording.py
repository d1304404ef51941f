"""Writing a fix as the text around it is written."""

import re
from functools import lru_cache

from predictor.ngrams.vocabulary import Vocabulary
from predictor.spelling.passages.arrays import PassageArrays
from predictor.text.writing import match_case

_OPEN_QUOTE = re.compile(r"(?<!\w)['‘]\w")
_STRAIGHT, _CURLY = re.compile(r"'(?<=\w.)(?=\w)"), re.compile(r"’(?<=\w.)(?=\w)")
# Latin letters, spaces and apostrophes, with the semicolon that is struck for one.
_SPELLING = re.compile(r"[A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ\s'’;]")
_NEARLY_ALWAYS = 0.85
_QUOTE_REACH = 500  # Characters.


def usual_form(vocabulary: Vocabulary, number: int) -> str:
    """With a capital only if it nearly always has one: London, but not Overflow."""
    form, key = vocabulary.form_of(number), vocabulary.key_of(number)
    is_seldom = vocabulary.capital_rate[number] < _NEARLY_ALWAYS
    return key if is_seldom and form == key.capitalize() else form


def as_written(passage: PassageArrays, words: list[str], place: int, span: int = 1) -> str:
    """With the capitals of the words replaced, and the text's own kind of apostrophe."""
    written = passage.written(place, place + span - 1)
    if any("'" in word for word in words) and _takes_curly(written, passage.text_at(place)):
        words = [word.replace("'", "’") for word in words]
    if written.isupper() and len(written) > 1:
        words = [word.upper() for word in words]
    if re.match(r"I\b", written) and passage.is_word[place - 1]:
        written = written.lower()  # That capital belongs to the word I, not to its place.
    return " ".join([match_case(words[0], written), *words[1:]])


def _takes_curly(written: str, text: str) -> bool:
    """By the word's own apostrophe, or else by the text's."""
    if "'" in written or "’" in written:
        return "’" in written
    return is_curly(text)


@lru_cache(maxsize=1)
def is_curly(text: str) -> bool:
    """By most of the apostrophes within its words, or else by its quotation marks."""
    straight, curly = len(_STRAIGHT.findall(text)), len(_CURLY.findall(text))
    if straight != curly:
        return curly > straight
    return text.count("’") + text.count("“") > text.count("'") + text.count('"') // 2


def changes_only_letters(original: str, fix: str) -> bool:
    """Whether the fix keeps every digit, sign, combining mark and letter of another script."""
    return _SPELLING.sub("", original) == _SPELLING.sub("", fix)


def end_of_fix(text: str, start: int, end: int, fix: str) -> int:
    """An apostrophe that was struck late goes with its word (isnt'), unless it may end a quote."""
    adds_apostrophe = re.sub("['’]", "", fix) == text[start:end] != fix
    is_quoted = _OPEN_QUOTE.search(text, max(start - _QUOTE_REACH, 0), start + 1)
    if adds_apostrophe and text.startswith(("'", "’"), end) and not is_quoted:
        return end + 1
    return end
