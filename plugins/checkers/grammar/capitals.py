"""The capitals of I, days, months and a sentence's first word, for a writer who uses capitals."""

from collections.abc import Iterator, Sequence

import numpy as np

from predictor.hooks import OBJECT, PARAGRAPH, Change, Finding, Passage, inflections

from .sentences import Sentence, is_form
from .small_tagger import is_known, small_tagger

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS = "january february april june july september october november december".split()  # noqa: SIM905
_MONTHS_OR_WORDS = ("march", "may", "august")
_CALENDAR = frozenset([*_DAYS, *(f"{day}s" for day in _DAYS), *_MONTHS, *_MONTHS_OR_WORDS])
_CONTRACTIONS = frozenset(f"i{mark}{end}" for mark in "'’" for end in ("m", "ll", "ve", "d"))
_WITH_CAPITALS = _CALENDAR | _CONTRACTIONS | {"i"}
_BEFORE_A_MONTH = ("in", "since", "until", "last", "next")
_ENDS_A_CLAUSE = (".", ",", "?", "!")
_DETERMINERS = ("the", "a", "his", "her", "its", "their", "our", "my", "your")
# Not u and r, which are words to some.
_VARIABLES = frozenset([*"bcdefghjklmnpqstvwxyz=<>", "ii", "iii", "iv", OBJECT])
# These show that the stop before them was a short form's.
_OPEN_NO_STATEMENT = frozenset({"is", "are", "was", "were", "has", "of"})
_NEIGHBOURS = 6  # Sentences on each side, which show the writer's habit.
_SURE, _DOUBTFUL = 0.95, 0.4
_AS_PRONOUN = -7.5  # Where "x" fits this much worse than "i", that is no variable. In nats.


def findings_in(sentences: Sequence[Sentence], passage: Passage) -> Iterator[Finding]:
    openings = np.array([_opening(sentence) for sentence in sentences])
    lone_letters = []
    for number, sentence in enumerate(sentences):
        places = sentence.places_of(_WITH_CAPITALS)
        if not places and openings[number] >= 0:
            continue
        nearby = openings[max(number - _NEIGHBOURS, 0) : number + _NEIGHBOURS + 1]
        others = nearby.sum() - min(openings[number], 0)
        if others <= 0:
            continue
        if openings[number] < 0 and 0 not in places:
            earlier = sentences[number - 1] if number else None
            if confidence := _of_first_word(sentence, earlier, passage.text):
                yield _finding(sentence, 0, confidence, "first-capital", "a sentence opens with")
        for place in places:
            word = sentence.words[place]
            if word == "i":
                if _may_be_pronoun(sentence, place):
                    lone_letters.append((sentence, place))
            elif word in _CONTRACTIONS:
                yield _finding(sentence, place, _SURE, "pronoun-i", "the pronoun “I” takes")
            elif _names_a_time(sentence, place):
                yield _finding(sentence, place, _SURE, "day-or-month", "a day or a month takes")
    for sentence, place in _pronouns(lone_letters, passage):
        yield _finding(sentence, place, _SURE, "pronoun-i", "the pronoun “I” takes")


def _finding(sentence: Sentence, place: int, confidence: float, rule: str, why: str) -> Finding:
    fix = sentence.words[place].capitalize()
    return sentence.finding(place, fix, confidence, "capital", rule, f"{why} a capital")


def _opening(sentence: Sentence) -> int:
    """1 if it opens with a capital, -1 if a whole sentence opens in lower case, and else 0."""
    first = sentence.words[0]
    if first[0].isupper():
        return 1
    return -1 if first.islower() and sentence.is_finished else 0


def _of_first_word(sentence: Sentence, earlier: Sentence | None, text: str) -> float:
    """The confidence that it needs a capital, or 0."""
    word = sentence.words[0]
    is_plain = sentence.is_spaced(1) or sentence.words[1:2] == [","]
    if len(sentence.words) < 3 or not is_plain or not small_tagger().is_everyday(word):
        return 0
    if word in _OPEN_NO_STATEMENT and sentence.words[-1] != "?":
        return 0
    if earlier is None:
        return 0  # The passage may be a part of a text, cut anywhere.
    between = text[earlier.end_of(-1) : sentence.starts[0]]
    if between.strip() or not _ends_for_sure(earlier):
        return 0
    paradigms = inflections(word)
    if PARAGRAPH in between:
        return 0 if paradigms else _SURE  # A definition may open with a noun or a verb.
    may_be_a_name = any("singular" in each for each in paradigms)  # Of a program: make.
    return _DOUBTFUL if may_be_a_name or earlier.words[-1] == "?" else _SURE


def _ends_for_sure(sentence: Sentence) -> bool:
    """Whether its stop is no short form's, and it is of a writer who opens with a capital."""
    before_last, last_word, stop = ["", "", *sentence.words][-3:]
    may_be_a_unit = len(last_word) < 4 and before_last[:1].isdigit()
    is_a_word = is_known(last_word) and not may_be_a_unit
    return stop in (".", "?") and is_a_word and _opening(sentence) > 0


def _may_be_pronoun(sentence: Sentence, place: int) -> bool:
    """Unlike (i), i-th, "i is odd", and an i among other variables."""
    words = sentence.words
    following = sentence.word_after(place)
    closes = sentence.is_spaced(place + 1) or following in _ENDS_A_CLAUSE
    is_third_person = following == "is" or is_form(following, "third")
    has_variables = any(
        sentence.is_spaced(other) and words[other] in _VARIABLES for other in range(len(words))
    )
    return sentence.is_apart(place) and closes and not is_third_person and not has_variables


def _names_a_time(sentence: Sentence, place: int) -> bool:
    earlier, before = ["", "", *map(str.lower, sentence.words[:place])][-2:]
    after = sentence.word_after(place)
    closes = sentence.is_spaced(place + 1) or after in (*_ENDS_A_CLAUSE, "", ")")
    if not sentence.is_apart(place) or not closes:
        return False
    if sentence.words[place] not in _MONTHS_OR_WORDS:
        return True
    is_a_noun = before in ("last", "next") and earlier in _DETERMINERS  # Their last march.
    return (
        before in _BEFORE_A_MONTH and not is_a_noun and (after in _ENDS_A_CLAUSE or after.isdigit())
    )


def _pronouns(letters: list[tuple[Sentence, int]], passage: Passage) -> list[tuple[Sentence, int]]:
    """Those of the lone i's that are no variables."""
    if not letters or passage.scorer is None:
        return []
    changes = [Change(each.starts[place], each.end_of(place), "x") for each, place in letters]
    gains = passage.scorer.gains(passage.text, changes, np.full(len(changes), -np.inf))
    return [letter for letter, gain in zip(letters, gains, strict=True) if gain < _AS_PRONOUN]
