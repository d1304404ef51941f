"""A or an, by the sound that opens the next word."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from unicodedata import normalize

from predictor.hooks import Array, Finding, inflections

from .sentences import Sentence, is_form
from .small_tagger import is_known
from .tags import KEEP, TAGS

OPENINGS = Path(__file__).with_name("openings.txt")
EITHER = "either"  # For a word that is said in two ways, or in we know not which.
_VOWEL_NAMES = "aefhilmnorsx"  # The letters whose names open with a vowel.
_FIRST_PART = re.compile(r"\d[\d,]*|[A-Z]{2,}(?![a-z]{2})|[A-Z]?[a-z]+|[A-Z]")
_SAYABLE = re.compile(
    r"(?:[aeiou]|(?:[b-df-hj-np-tv-z]|[bcfgps]l|[bcdfgpt]r|[cpstw]h|[dst]w"
    r"|s[ckmnpqt]|s[cpt]r|spl|sch|[st]hr|[cp]hr|chl|kn|wr|ps|gn|rh)[aeiouy])"
)
_MAY_BE_UN = re.compile("un(?!ani)(?:[aeo]|i[dmn])")
_SAID_AS_WORDS_TOO = frozenset(
    "SQL SQLI SCSI FS FX MB MS MR MRS MT LTD NZ NJ NYC SF SW NW ST STD SRC MSG FN HR RST".split()  # noqa: SIM905
)
# After "a", these show it to be a letter or a variable; after "an", to be a slip for "and".
_FOLLOW_NO_ARTICLE = frozenset(
    """a an and are as at be been but by can could did do does for from had has have he her him his
    i if in into is it its me my not of on onto or shall she should than that the their them
    then there these they this those to until up upon us was we were when where which who will with
    would you your above after again also always either""".split()  # noqa: SIM905
)
_CONFIDENCE = 0.97
_WORTH_REPORTING = 0.3


def findings_in(sentences: Sequence[Sentence], tagged: Sequence[Array]) -> Iterator[Finding]:
    """`tagged` has the probability of each tag for each sentence's tokens."""
    for sentence, probabilities in zip(sentences, tagged, strict=True):
        for place in sentence.places_of({"a", "an", "A", "An"}):
            written = sentence.words[place]
            article = article_for(_word_after(sentence, place))
            # The tagger reads "an" as "a", so it says only whether an article belongs there.
            confidence = _CONFIDENCE * float(probabilities[place, TAGS.index(KEEP)]) ** 0.5
            if article not in (EITHER, written.lower()) and confidence >= _WORTH_REPORTING:
                fix = article.capitalize() if written[0] == "A" else article
                sound = "a vowel" if article == "an" else "a consonant"
                message = f"the next word opens with {sound} sound"
                yield sentence.finding(place, fix, confidence, "a-an", "a-an", message)


def _word_after(sentence: Sentence, place: int) -> str:
    """The word that an article goes by. Empty if the token is no article."""
    words = sentence.words
    is_apart = sentence.is_apart(place) or words[place - 1] == "("
    is_letter = place > 0 and (words[place][0] == "A" or words[place - 1].lower() == "let")
    if not is_apart or is_letter or place + 1 == len(words) or not sentence.is_spaced(place + 1):
        return ""
    following = words[place + 1 : place + 3]
    if following[0] in ('"', "“", "'", "‘"):
        return following[-1]
    word = following[0]
    is_a_name = words[place] == "An" and word.istitle() and not is_known(word)
    opens_compound = following[1:] == ["-"] and not sentence.is_spaced(place + 2)
    if is_a_name or (not opens_compound and follows_no_article(word)):
        return ""
    return word


def follows_no_article(word: str) -> bool:
    """A verb in -s shows a variable too: "a exceeds b"."""
    return is_form(word, "third") or word == "I" or word in _FOLLOW_NO_ARTICLE


@lru_cache(maxsize=20_000)
def article_for(word: str) -> str:
    """It is "a", "an" or EITHER."""
    unaccented = re.sub("[\u0300-\u036f]", "", normalize("NFD", word))
    match = _FIRST_PART.match(unaccented)
    if not match:
        return EITHER
    part = match[0]
    if part[0].isdigit():
        return _for_number(part)
    as_letters = "an" if part[0].lower() in _VOWEL_NAMES else "a"
    if len(part) == 1:
        return as_letters
    as_word = _for_word(part.lower())
    if as_word == as_letters:
        return as_word
    if part.isupper():
        return _for_capitals(part, as_letters)
    is_word = _SAYABLE.match(part.lower()) and (len(part) > 3 or _is_listed(part))
    is_word = is_word and not word[len(part) : len(part) + 1].isdigit()  # As in sha1.
    return as_word if is_word else EITHER


def _for_capitals(letters: str, as_letters: str) -> str:
    """For one whose article depends on whether it is spelt out: FAQ."""
    if letters in _SAID_AS_WORDS_TOO:
        return EITHER
    if letters[0] == "U":  # Any letters can be said after a vowel, but only words are.
        may_be_word = len(letters) > 4 or letters == "UP" or bool(inflections(letters.lower()))
    else:
        is_long = len(letters) > 4 and not set(letters).isdisjoint("AEIOU")
        may_be_word = is_long or bool(_SAYABLE.match(letters.lower()))
    return EITHER if may_be_word else as_letters


def _is_listed(word: str) -> bool:
    return len(word) > 2 and is_known(word)


def _for_number(digits: str) -> str:
    first, has_groups, _ = digits.partition(",")
    if first[0] == "0":
        return EITHER  # Zero, oh or nought.
    if first.startswith(("11", "18")):
        if len(first) == 4 and not has_groups:
            return EITHER  # Eighteen hundred, or one thousand eight hundred.
        return "an" if len(first) % 3 == 2 else "a"
    return "an" if first[0] == "8" else "a"


def _for_word(word: str) -> str:
    if _MAY_BE_UN.match(word) and not _is_listed(word[2:]):
        return EITHER  # It may not be the prefix: unary, unimodal.
    marked = word + "."
    for length in range(len(marked), 0, -1):
        if article := _openings().get(marked[:length]):
            return article
    return "an" if word[0] in "aeio" else "a"


@cache
def _openings() -> dict[str, str]:
    lines = OPENINGS.read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return {opening: article for article, *openings in rows for opening in openings}
