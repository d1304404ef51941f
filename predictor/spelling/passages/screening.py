"""Which words of a passage are ours to judge. Each rule names a kind that is left alone."""

import re
from collections.abc import Container

import numpy as np

from predictor.ngrams.arrays import Array, shifted
from predictor.project.own_words import is_listed
from predictor.prose.code import is_code
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.language import foreign
from predictor.spelling.passages.tokens import Case

_NOT_PLAIN = re.compile(r"(?<!\S)(?![^\W\d_]+[.,]?(?!\S))\S+")
_FEW_SENTENCES = 2  # In a text of no more, a lone word is what was given to be checked.
_TITLES = frozenset(
    ("mr", "mrs", "ms", "miss", "mx", "dr", "prof", "professor", "sir", "lord", "lady")
)
# Ligatures, which come from PDF files, and invisible characters that cut a word in two.
_TYPESET = re.compile(r"\w*[\ufb00-\ufb06]\w*|\w+(?:[\u200b\u2060\ufeff]\w+)+")
# A word that is broken off (infor-, wh—), or is the rest of one (-ing).
_FRAGMENT = re.compile(r"\b\w++(?:[-‐](?=[\s,)])(?:[ \t]*[\r\n]\s*\w+)?|[—–](?=[\"”’']))")
_FRAGMENT_END = re.compile(r"[-‐—–](?<=\w.)[\s,)\"”’']")
_TYPESET_CHARACTER = re.compile(r"[\ufb00-\ufb06\u200b\u2060\ufeff]")
_MENTION = re.compile(r"""["“'‘](?<!\w.)(\w+)(?: \1)?["”'’](?!\w)""")


def checked_words(passage: PassageArrays, own_words: Container[str]) -> Array:
    """For each token, whether it may be corrected."""
    left_alone = passage.term | passage.by_token([key in passage.terms for key in passage.distinct])
    if own_words:
        left_alone |= passage.by_token([is_listed(key, own_words) for key in passage.distinct])
    for rule in (
        _code,
        _names,
        _acronyms,
        _fragments,
        _compounds,
        _labels,
        _mentions,
        _letters,
        foreign,
    ):
        left_alone |= rule(passage)
    return passage.is_word & ~left_alone


def _within(passage: PassageArrays, matches: list[re.Match[str]]) -> Array:
    edges = [edge for match in matches for edge in match.span()]
    inside: Array = np.searchsorted(edges, passage.starts, "right") % 2 == 1
    return inside


def _code(passage: PassageArrays) -> Array:
    """Paths, addresses, options, identifiers and camelCase."""
    chunks = _NOT_PLAIN.finditer(passage.text)
    code = [chunk for chunk in chunks if is_code(chunk[0])]
    found: Array = _within(passage, code) | (passage.case == Case.MIXED)
    return found


def _names(passage: PassageArrays) -> Array:
    """After a title, or short: short names have so many spellings that each is near a word."""
    titles = passage.is_any_of(_TITLES)
    after_title = shifted(titles, fill=0)
    after_title_and_stop = shifted(titles, 2, 0) & ~shifted(passage.is_word, fill=0)
    short = ~passage.known & (passage.ends - passage.starts < 5)
    found: Array = (after_title | after_title_and_stop | short) & (passage.case == Case.CAPITAL)
    return found


def _acronyms(passage: PassageArrays) -> Array:
    """Capitals that stand alone."""
    upper = passage.case == Case.UPPER
    found: Array = upper & ~shifted(upper, fill=0) & ~np.roll(upper, -1)
    return found


def _letters(passage: PassageArrays) -> Array:
    """A letter that is no word by itself: a variable, a unit, a key or an initial."""
    single = passage.by_token([len(key) == 1 for key in passage.distinct])
    article = passage.is_any_of(frozenset("a")) & (passage.case != Case.CAPITAL)
    pronoun = passage.is_any_of(frozenset("i")) & (passage.case != Case.LOWER)
    found: Array = single & ~article & ~pronoun
    return found


def _fragments(passage: PassageArrays) -> Array:
    """Parts of words, and words that a typesetter has been at."""
    found = np.zeros(len(passage.keys), bool)
    # Each slow search waits for a quick one.
    if _FRAGMENT_END.search(passage.text):
        found |= _within(passage, list(_FRAGMENT.finditer(passage.text)))
    if _TYPESET_CHARACTER.search(passage.text):
        found |= _within(passage, list(_TYPESET.finditer(passage.text)))
    return found


def _compounds(passage: PassageArrays) -> Array:
    """A part that is no word by itself, where the whole is one without its hyphen: work-arounds."""
    keys, found = passage.keys, np.zeros(len(passage.keys), bool)
    for place in np.flatnonzero(~passage.known).tolist():
        for first in (place - 2, place):
            parts = keys[first : first + 3]
            if len(parts) == 3 and parts[1] == "-":
                found[place] |= passage.dictionary.word(parts[0] + parts[2]).known
    return found


def _labels(passage: PassageArrays) -> Array:
    """An unknown word in lower case that stands alone, as a user's name does in a list."""
    alone = (passage.by_sentence(passage.is_word) == 1) & (passage.case == Case.LOWER)
    found: Array = alone & ~passage.known & (passage.sentence[-1] > _FEW_SENTENCES)
    for place in np.flatnonzero(found).tolist():
        found[place] = not passage.dictionary.orthography.is_misspelling(passage.keys[place])
    return found


def _mentions(passage: PassageArrays) -> Array:
    """A word alone in quotation marks, or doubled there, is spoken of, and meant as it stands."""
    return _within(passage, list(_MENTION.finditer(passage.text)))
