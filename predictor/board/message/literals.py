"""Addresses, file names and initials: their full stops end no sentence, and they stay as typed."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from predictor import paths
from predictor.text.tokens import split_chunk

_LETTER = r"[^\W\d_]"
_TIME = r"(?:\d[\d:.]{0,8})?"
_SHORTEST_UNSAYABLE = 3  # Letters. No word starts with txt, though many start with fr.


class Literal(NamedTuple):
    start: int
    end: int
    may_go_on: bool  # Whether a full stop at its end may be followed by more of it.
    is_doubtful: bool  # Whether it may be the end of one sentence and the start of another.


class _Patterns(NamedTuple):
    literal: re.Pattern[str]
    ending: re.Pattern[str]
    short_form: re.Pattern[str]
    word_endings: list[str]
    question: re.Pattern[str]


@cache
def _patterns() -> _Patterns:
    lists = tomllib.loads((paths.ENGLISH / "literals.toml").read_text("utf-8"))
    ending = "|".join(lists["endings"] + lists["word_endings"])
    listed = "|".join(map(re.escape, lists["short_forms"]))
    dotted = "|".join(re.escape(form) for form in lists["short_forms"] if "." in form)
    name = r"[\w-]{1,64}(?:\.[\w-]{1,64}){0,8}"
    short_form = rf"(?<![^\W\d]){_TIME}(?:(?:{_LETTER}\.){{2,}}|(?:{listed})\.)"
    short_name = rf"\b(?:{'|'.join(lists['short_names'])})\."
    kinds = (
        r"(?P<mail>\w[\w.+'%:-]{0,99}@[\w.-]*)",
        rf"(?P<link>(?:www\.|https?:|{name}\.(?:{ending})/)[^,;!)\"]*)",
        rf"{name}\.(?P<ending>{ending})(?![\w'])",
        short_form,
        rf"(?:{dotted})\Z",
        # The words I and A are likelier than an initial, until a second full stop says otherwise.
        rf"(?<!\.){_TIME}(?:i\.e|[^\W\d_i]\.[^\W\d_ia])\Z",
        r"\A\.\d+",
    )
    return _Patterns(
        re.compile(rf"(?i)(?<!\w)(?<!\w')(?:{'|'.join(kinds)})"),
        re.compile(rf"(?i){ending}"),
        re.compile(rf"(?i)(?<!['’])(?:{short_form}|{short_name})(?=[\"')]*(?:\s|\Z))"),
        lists["word_endings"],
        re.compile(rf"(?i)(?:{'|'.join(lists['question_words'])})(?:['’]?s|['’]re)?(?![\w'’])"),
    )


def literals_in(run: str, *, is_ended: bool) -> Iterator[Literal]:
    """Those in a run of keys. Until it is ended, home.com may yet become "home. Come"."""
    if run.isalnum():
        return
    for match in _patterns().literal.finditer(run):
        is_in_hand = match.end() == len(run) and not is_ended
        ending = match["ending"] or ""
        if is_in_hand and ending and _may_start_word(ending):
            continue
        is_word = ending.lower() in _patterns().word_endings or not ending.islower()
        is_doubtful = bool(ending) and is_word and match[0].count(".") == 1
        yield Literal(match.start(), match.end(), bool(match["mail"] or match["link"]), is_doubtful)


def is_ending(text: str) -> bool:
    """Whether an address or a file's name may end in it."""
    return _patterns().ending.fullmatch(text) is not None


def ends_sentence(chunk: str) -> bool:
    """Whether a run without spaces ends a sentence."""
    return split_chunk(chunk)[1] and not _patterns().short_form.search(chunk)


def opens_question(sentence: str) -> bool:
    return _patterns().question.match(sentence) is not None


def last_sentence(text: str) -> str:
    """What follows the last end of a sentence."""
    for chunk in reversed(list(re.finditer(r"\S+", text))):
        if ends_sentence(chunk[0]):
            return text[chunk.end() :].lstrip()
    return text.lstrip()


def for_prediction(text: str) -> str:
    """The text without those full stops that the model would wrongly take to end a sentence."""

    def mended(match: re.Match[str]) -> str:
        is_misread = split_chunk(match[0])[1] and match.end() < len(text)
        return match[0].replace(".", "") if is_misread else match[0]

    return _patterns().short_form.sub(mended, text)


def _may_start_word(letters: str) -> bool:
    return len(letters) < _SHORTEST_UNSAYABLE or re.search("(?i)[aeiouy]", letters) is not None
