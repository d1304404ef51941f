"""What a tagger may say of a token. Both taggers were trained on these, in this order."""

from collections.abc import Iterable
from functools import lru_cache

from predictor.hooks import inflections

KEEP = "keep"
DELETE = "delete"
OTHER_WORD = "other word"  # A misspelling. Its own tag keeps it from passing for bad grammar.
AGREE = "agree"
# Each ending's tag, and the forms that it asks for.
ENDINGS = {
    "bare": ("base", "singular", "adjective"),
    "-s": ("third", "plural"),
    "participle": ("participle",),
    "past": ("past",),
    "-ing": ("gerund",),
    "-ly": ("adverb",),
}
# Those that are left out, or left in. "a" stands for "an" too.
SMALL_WORDS = (
    *("the", "a", "to", "of", "be", "is", "it", "in"),
    *("as", "that", "are", "for", "by", "with", "on"),
)
ARTICLES = ("the", "a", "an")
INSERT = {f"insert {word}": word for word in SMALL_WORDS}  # It goes before the tagged token.
TAGS = (KEEP, DELETE, OTHER_WORD, AGREE, *ENDINGS, *INSERT)

_SINGULAR_AND_PLURAL = {
    "is": "are",
    "was": "were",
    "has": "have",
    "does": "do",
    "isn't": "aren't",
    "wasn't": "weren't",
    "hasn't": "haven't",
    "doesn't": "don't",
    "this": "these",
    "that": "those",
}
_AGREEING = _SINGULAR_AND_PLURAL | {plural: one for one, plural in _SINGULAR_AND_PLURAL.items()}
# Its other forms go by person and number, so the list of inflections lacks this verb.
_BE = {"base": "be", "participle": "been", "gerund": "being"}


def is_small(word: str) -> bool:
    return word in SMALL_WORDS or word == "an"


@lru_cache(maxsize=50_000)
def other_forms(word: str) -> dict[str, str]:
    """The forms that a word in lower case may be a slip for, each with its tag."""
    forms = {_AGREEING[word]: AGREE} if word in _AGREEING else {}
    paradigms = [_BE] if word in _BE.values() else inflections(word)
    for tag, names in ENDINGS.items():
        for name in names:
            having = [paradigm for paradigm in paradigms if name in paradigm]
            # One spelling of a form is no slip for another: got and gotten.
            settled = {_lemma(each.values()) for each in having if each[name] == word}
            for paradigm in having:
                if _lemma(paradigm.values()) not in settled:
                    forms.setdefault(paradigm[name], tag)
    forms.pop(word, None)
    return forms


def _lemma(forms: Iterable[str]) -> str:
    return next(iter(forms))
