"""Whether a word that no dictionary has is soundly made from words that one does.

A slip can often be cut into a word and an affix too. It differs in that it breaks a rule at the
joint (reseted), has parts that do not combine (thankyou), or is a slip that people make (desing).
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from rapidfuzz.distance import OSA

from predictor.spelling.lexicon.orthography import COMMON, FAMILIAR, LARGE, SLIP, Orthography

FUNCTION_WORDS = frozenset(
    """a about above after again all also although always am an and another any anyway are as at
    be because been before being below both but by can could did do does each either even every
    few finally for from had has have he hello her here hers hi him his how however i if in into
    is it its just less let many may maybe me might more most much must my neither never no none
    nor not now of off on once one only or other otherwise our out over perhaps please same shall
    she should since so some sometimes still such than thank thanks that the their them then there
    therefore these they this those though through thus to too under unless until up upon us very
    was we well were what when where whether which while who whom whose why will with without
    would yes yet you your""".split()  # noqa: SIM905
)
_EVERYDAY = 20  # SCOWL's level. Nearly any word can be cut into rarer ones.
_IN_USE = 1.0  # The surplus from which a word is in use, though some have corrected it.
_SHORTEST_PART = 3
_ON_VERBS = ("re", "de", "un", "pre", "mis", "co", "over", "under", "out", "up")
_ON_ANY_WORD = """anti auto hyper inter macro meta micro mini multi non post pseudo semi sub
    super""".split()  # noqa: SIM905
_ON_ADJECTIVES = re.compile(r"\w{3,}(?:ed|able|ful|al|ic|ive|ly)$")  # Those that un- goes on.
# Only suffixes that English still puts on any word, and that have one spelling.
_OF_VERBS = ("able", "ability", "er", "ers")
_OF_ANY_WORD = re.compile(
    r"(?:i[sz](?:e[drs]?|ers|ing|ations?|able)|if(?:y|ie[drs]|ying|ication)|ish|ness|less|like|wise)$"
)
_OF_VERBS_IN_ATE = re.compile(r"(?<=at)ors?$")  # These take -or, and never -er.
_SOUND_ALIKE = str.maketrans("eiouycz", "aaaaass")
_PAIR = re.compile(r"(.)\1")
_DOUBLES = re.compile(r"(?<![aeiou])[aeiou][bdgklmnprtv]$")
_INFLECTED = re.compile(r"(?:[^s]s|ed|\w{3}ing|ly)$")
# Words that are how some write a suffix: carefull, markettable.
_LIKE_SUFFIXES = frozenset("able age ages ally ant ants full fully ion ions less sing ting".split())  # noqa: SIM905


@lru_cache(maxsize=20_000)
def is_well_formed(word: str, nearest: str, orthography: Orthography) -> bool:
    """Whether it is a sound derivation (reenable, approximator) or compound (keypair).

    `nearest` is what it would be corrected to.
    """
    word, nearest = word.removesuffix("'s"), nearest.removesuffix("'s")
    if _is_known_slip(word, orthography) or _is_usual_slip(word, nearest):
        return False
    if _has_prefix(word, orthography):
        return True  # Its stem may well have a pair of letters: readd.
    if _PAIR.sub(r"\1", word) == _PAIR.sub(r"\1", nearest):
        return False
    return _has_suffix(word, orthography) or _is_compound(word, orthography)


def _is_usual_slip(word: str, nearest: str) -> bool:
    """Whether it drops a letter of `nearest`, swaps two, or spells its sounds another way."""
    if word.translate(_SOUND_ALIKE) == nearest.translate(_SOUND_ALIKE):
        return True
    if not nearest.isalpha() or OSA.distance(word, nearest) > 1:
        return False
    return len(word) < len(nearest) or sorted(word) == sorted(nearest)


def _is_known_slip(word: str, orthography: Orthography) -> bool:
    surplus = orthography.surplus(word)
    if surplus is None:
        return orthography.is_listed_as_wrong(word)
    return surplus < _IN_USE if orthography.is_listed_as_wrong(word) else surplus <= SLIP


def _has_prefix(word: str, orthography: Orthography) -> bool:
    for prefix, stem in _cuts(word, 2):
        if prefix in _ON_ANY_WORD and len(stem) > _SHORTEST_PART and _is_word(stem, orthography):
            return True
        if prefix in _ON_VERBS and _is_verb_form(stem, orthography):
            return True
        if prefix == "un" and _ON_ADJECTIVES.match(stem):
            return _is_word(stem, orthography) or _has_suffix(stem, orthography)
    return False


def _has_suffix(word: str, orthography: Orthography) -> bool:
    if suffix := _OF_VERBS_IN_ATE.search(word):
        return _is_verb(word[: suffix.start()] + "e", orthography)
    if suffix := _OF_ANY_WORD.search(word):
        stem = word[: suffix.start()]
        stems = [stem, stem + "e"] if suffix[0].startswith("i") else [stem]
        # A y after a consonant would have become an i: happyness.
        is_regular = len(stem) > _SHORTEST_PART and not re.search("[^aeiou]y$", stem)
        return is_regular and any(_is_word(stem, orthography) for stem in stems)
    for ending in filter(word.endswith, _OF_VERBS):
        # A verb joins these as it joins -ing, so the dictionary shows what to double or drop.
        stem = word.removesuffix(ending)
        is_blocked = stem.endswith(("at", "y")) or _has_rival(stem, ending, orthography)
        if len(stem) > _SHORTEST_PART and not is_blocked and _is_word(stem + "ing", orthography):
            return True
    return False


def _has_rival(stem: str, ending: str, orthography: Orthography) -> bool:
    """Whether the dictionary has that derivation in another spelling: accessible, editor."""
    rivals = [ending.replace("a", "i", 1).replace("er", "or"), "e" + ending, ending[:-2] + "ar"]
    return any(orthography.level(stem + rival) <= LARGE for rival in rivals)


def _is_compound(word: str, orthography: Orthography) -> bool:
    """A plain word and then a noun. With a function word, it is a phrase that lacks its space."""
    for first, second in _cuts(word, _SHORTEST_PART):
        is_phrase = first in FUNCTION_WORDS or second in FUNCTION_WORDS or _INFLECTED.search(first)
        if is_phrase or second in _LIKE_SUFFIXES:
            continue
        # Any three letters are some word.
        shorts = [part for part in (first, second.removesuffix("s")) if len(part) <= _SHORTEST_PART]
        if any(orthography.level(part) > _EVERYDAY for part in shorts):
            continue
        if _is_noun(first, orthography) and _is_noun(second, orthography):
            return True
    return False


def _cuts(word: str, shortest_start: int) -> Iterator[tuple[str, str]]:
    for cut in range(shortest_start, len(word) - _SHORTEST_PART + 1):
        yield word[:cut], word[cut:]


def _is_word(part: str, orthography: Orthography) -> bool:
    level = orthography.level(part)
    if len(part) <= _SHORTEST_PART + 1:
        return level <= FAMILIAR
    return level <= COMMON or orthography.is_term(part)


def _is_noun(part: str, orthography: Orthography) -> bool:
    """Whether it has a plural, or is one. A verb passes too, and so does a word like data."""
    if not _is_word(part, orthography):
        return False
    forms = (part + "s", part + "es", part[:-1] + "ies")
    return part.endswith(("s", "a")) or any(orthography.level(form) <= LARGE for form in forms)


def _is_verb(part: str, orthography: Orthography) -> bool:
    joints = [part, part.removesuffix("e")]
    if _DOUBLES.search(part):
        joints.append(part + part[-1])
    return _is_word(part, orthography) and any(_is_word(j + "ing", orthography) for j in joints)


def _is_verb_form(part: str, orthography: Orthography) -> bool:
    if part.endswith(("ed", "ing")) and len(part) > _SHORTEST_PART + 1:
        return _is_word(part, orthography)
    return _is_verb(part, orthography) or _is_verb(part.removesuffix("s"), orthography)
