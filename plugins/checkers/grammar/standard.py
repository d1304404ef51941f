"""Forms of standard English that are so rare in the corpus that a tagger takes them for slips."""

from itertools import pairwise

from predictor.hooks import inflections

from . import tags
from .articles import follows_no_article
from .sentences import Sentence, fold, is_form

_UNREAL = frozenset("if wish wishes wished though whether suppose rather".split())  # noqa: SIM905
_URGING = frozenset(
    """advise ask demand insist propose recommend request require suggest urge
    advisable crucial essential imperative important necessary vital""".split()  # noqa: SIM905
)
_GROUPS = frozenset(
    """army audience band board class club committee company council couple crew crowd family
    government group jury majority orchestra party police public staff team""".split()  # noqa: SIM905
)
_PLURAL_VERBS = ("are", "were", "have", "do", "aren't", "weren't", "haven't", "don't")
_CLAUSE = 8  # Tokens.


def is_standard(sentence: Sentence, place: int, tag: str) -> bool:
    """Whether the token is right as it stands, though a tagger would give it that tag."""
    before = ["", *map(fold, sentence.words[max(place - _CLAUSE, 0) : place])]
    word = fold(sentence.words[place])
    if tag == tags.DELETE:
        return word == "a" and _is_a_letter(before[-1], sentence.word_after(place))
    if word in ("were", "weren't") and not _UNREAL.isdisjoint(before):
        return True
    makes_singular = tag == "-s" or (tag == tags.AGREE and word in _PLURAL_VERBS)
    # British English has "the team are".
    return makes_singular and _is_a_verb(word) and (before[-1] in _GROUPS or _is_urged(before))


def _is_a_letter(before: str, after: str) -> bool:
    """As in "part a is easy"."""
    return is_form(before, "singular") and after not in tags.ARTICLES and follows_no_article(after)


def _is_a_verb(word: str) -> bool:
    return word in _PLURAL_VERBS or is_form(word, "base")


def _is_urged(before: list[str]) -> bool:
    """Whether a subjunctive may follow: "we ask that it remain"."""
    openers = (word for word, after in pairwise(before) if after == "that")
    return any(not _URGING.isdisjoint(_lemmas(word)) for word in openers)


def _lemmas(word: str) -> list[str]:
    return [word, *(each["base"] for each in inflections(word) if "base" in each)]
