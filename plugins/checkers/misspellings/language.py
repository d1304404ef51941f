"""Whether the words around a hit are English enough for it to be a misspelling."""

import re
from functools import cached_property, lru_cache

from .scanning import PART
from .surroundings import Surroundings
from .table import Entry, Tier, english

_WORD = re.compile(r"[^\W\d_]{2,}")
_LATIN = re.compile(r"[a-zß-öø-ɏ]+")
_SAMPLE = 3000  # Characters, from each of a file's start, middle and end.
# The shares of foreign words from which a text is partly in another language.
_FOREIGN_IN_FILE = 0.08
_FOREIGN_NEARBY = 0.14
_TRANSLATION_NAME = re.compile(
    r"""
    (?:.*[._-])?
    (?:af|bs|ca|cs|cy|da|de|eo|es|et|eu|fi|fr|ga|gl|hr|hu|it|lt|lv|nb|nl|nn|pl|pt|ro
      |sk|sl|sq|sr|sv|tr)
    (?:[_-]?(?:br|pt|de|at|ch|fr|ca|be|es|mx|ar|it|nl|se|dk|no|fi|pl|cz|hu|ro|tr))?
    \.(?:json|ya?ml|toml|ini|properties|resx|strings|xml|ftl|arb|js|ts|php|py|txt|md|mdx|rst|html)
    """,
    re.VERBOSE,
)
# It starts at the apostrophe, which is quick to find.
_DIALECT = re.compile(
    r"['’](?:(?:(?<=[a-z]{2}in.)|(?<=dn.)|(?<= an.)|(?<= o.)),? [a-z]|(?<=\bain.)t|(?<=\bwarn.)t)"
)
_QUOTED = re.compile(r"['‘][\w./-]+\Z")
_DIALECT_IN_FILE = 6
_DIALECT_NEARBY = 2
_NEIGHBOUR_BEFORE = re.compile(r"([A-Za-z']+)[ _-]?\Z")
_NEIGHBOUR_AFTER = re.compile(r"[ _-]?([A-Za-z']+)")
# The words of a sentence have a space or two between them, and at most a comma.
_WORDS_BEFORE = re.compile(r"(?:(?<![\w.$@%\\-])[A-Za-z][A-Za-z']*,?  ?){1,3}\Z")
_WORDS_AFTER = re.compile(r"(?:,?  ?[A-Za-z][A-Za-z']*+(?![\w(\[=]|\.\w)){1,3}")
_OPENS_WORD = re.compile(r"""(?:^|\s|(?<!\w)["'`(]|\\n|\w">|<\w+>)\Z""")
_CLOSES_WORD = re.compile(r"""$|\s|[.,:;!?)]+(?:$|[\s"'<\\])|["]|\\n|</""")
_NEAR = 60  # Characters.
_LONG_WORD = 7  # Letters, from which a word is seldom a name that only looks like a misspelling.
_FITS_ANY_SENTENCE = ("the", "and", "for", "with")
_FUNCTION_WORDS = frozenset(
    """a an the of to in on at by for from with into than that this these those it its is are was
    were be been has have had will would can could should must may we you they he she i my our your
    their and or but not no if when which what there so all any some do does""".split()  # noqa: SIM905
)


class Language:
    """Tells where one file is in standard English."""

    def __init__(self, text: str, file_name: str) -> None:
        self._text = text
        self._file_name = file_name

    @cached_property
    def _sample(self) -> str:
        text = self._text
        if len(text) <= 3 * _SAMPLE:
            return text
        middle = len(text) // 2
        return f"{text[:_SAMPLE]} {text[middle : middle + _SAMPLE]} {text[-_SAMPLE:]}"

    @cached_property
    def _is_partly_foreign(self) -> bool:
        is_translation = bool(_TRANSLATION_NAME.fullmatch(self._file_name))
        return is_translation or _foreign_share(self._sample) > _FOREIGN_IN_FILE

    @cached_property
    def _is_in_dialect(self) -> bool:
        return _dialect_marks(self._sample) >= _DIALECT_IN_FILE

    def fixes(self, around: Surroundings) -> tuple[str, ...]:
        """Those that suit the place, or none if the word may be right there."""
        before, after = _sentence(around)
        fixes = _fixes_by_tier(around, before, after)
        if not fixes or self._may_be_foreign(around, before + after):
            return ()
        if self._is_in_dialect or _dialect_marks(around.before + around.after) >= _DIALECT_NEARBY:
            return ()
        return fixes

    def _may_be_foreign(self, around: Surroundings, sentence: list[str]) -> bool:
        known = [word for word in sentence if _is_known(word)]
        if len(sentence) >= 3 and known == sentence and not _FUNCTION_WORDS.isdisjoint(sentence):
            return False
        # This tells even a language that the table has no words of.
        if len(sentence) - len(known) >= 3 and all(len(word) <= 2 for word in known):
            return True
        line = f"{around.line_before[-_NEAR:]} {around.line_after[:_NEAR]}"
        return (
            self._is_partly_foreign
            or _foreign_share(line) > _FOREIGN_NEARBY
            or _foreign_share(f"{around.before} {around.after}") > _FOREIGN_NEARBY
        )


def _fixes_by_tier(around: Surroundings, before: list[str], after: list[str]) -> tuple[str, ...]:
    tier, fixes = around.hit.entry
    if tier is Tier.ANYWHERE:
        return fixes
    if tier is Tier.AMONG_ENGLISH:
        return fixes if _has_english_neighbour(around, before, after) else ()
    words = before + after
    if before and after and _is_swap(around.hit.word, around.hit.entry):
        words.append(fixes[0])  # Few names are a word with its letters swapped.
    if not _is_english_sentence(words) or not _is_plain_word(around, before):
        return ()
    if tier is Tier.IN_SENTENCE:
        return fixes
    return tuple(fix for fix in fixes if _fits(fix, around, before, after))


def _dialect_marks(text: str) -> int:
    """How many words there are like goin' and ain't, but for those that end a quotation."""
    starts = (mark.start() for mark in _DIALECT.finditer(text))
    return sum(not _QUOTED.search(text[max(0, start - 30) : start]) for start in starts)


def _foreign_share(text: str) -> float:
    """Among the different words in Latin letters. One alone may be a slip, or a name."""
    words = [word for word in set(_WORD.findall(text.lower())) if _LATIN.fullmatch(word)]
    foreign = sum(map(_is_foreign, words))
    return foreign / (len(words) + 2) if foreign > 1 else 0


@lru_cache(maxsize=50_000)
def _is_foreign(word: str) -> bool:
    return not word.isascii() or english().is_foreign(word)


def _is_known(word: str) -> bool:
    """Whether it shows the text to be English, as another misspelling does."""
    if word in _FUNCTION_WORDS or english().is_english(word.partition("'")[0]):
        return True
    entry = english().misspelling(word)
    return entry is not None and (entry.tier is Tier.ANYWHERE or _is_swap(word, entry))


def _sentence(around: Surroundings) -> tuple[list[str], list[str]]:
    """Up to three words of running text to each side, in lower case."""
    before = _WORDS_BEFORE.search(around.line_before[-_NEAR:])
    after = _WORDS_AFTER.match(around.line_after)
    return _words_of(before), _words_of(after)


def _words_of(match: re.Match[str] | None) -> list[str]:
    return match[0].lower().replace(",", "").split() if match else []


def is_in_sentence(around: Surroundings) -> bool:
    """Whether it stands among words and not among code."""
    before, after = _sentence(around)
    return around.hit.is_whole and _is_english_sentence(before + after)


def _is_english_sentence(words: list[str]) -> bool:
    known = sum(map(_is_known, words))
    if known < 2 or known <= len(words) / 2:
        return False
    return known > 2 or not _FUNCTION_WORDS.isdisjoint(words)


def _has_english_neighbour(around: Surroundings, before: list[str], after: list[str]) -> bool:
    """In its sentence, or in the name that it is a part of."""
    is_long = len(around.written) >= _LONG_WORD
    is_proper = around.written.istitle() and (bool(before) or around.after[1:2].isupper())
    is_acronym = around.written.isupper() and len(around.written) <= 4
    if is_acronym or (is_proper and around.hit.is_whole and not is_long):
        return False
    neighbours = before[-2:] + after[:2]
    is_swap = _is_swap(around.hit.word, around.hit.entry)
    if len(around.written) == 5 and around.hit.is_whole and not is_swap:
        # Names in snake case are often cut to so few letters, and those in camel case seldom.
        known = [word for word in neighbours if _is_known(word)]
        return len(known) > 1 or not _FUNCTION_WORDS.isdisjoint(known)
    if match := _NEIGHBOUR_BEFORE.search(around.line_before[-_NEAR:]):
        neighbours += PART.findall(match[1])[-1:]
    if match := _NEIGHBOUR_AFTER.match(around.line_after):
        neighbours += PART.findall(match[1])[:1]
    if any(len(word) > 1 and _is_known(word.lower()) for word in neighbours):
        return True
    return is_long and not neighbours and not around.hit.is_cut_short


def _is_swap(word: str, entry: Entry) -> bool:
    return sorted(word) == sorted(entry.fixes[0])


def _is_plain_word(around: Surroundings, before: list[str]) -> bool:
    """Whether it is written as a sentence's words are."""
    if not around.written.islower() and (before or not around.written.istitle()):
        return False
    opens = _OPENS_WORD.search(around.line_before[-_NEAR:])
    return bool(opens and _CLOSES_WORD.match(around.line_after))


def _fits(fix: str, around: Surroundings, before: list[str], after: list[str]) -> bool:
    """Whether it makes common pairs with the words to its sides."""
    is_pair = english().is_pair
    fits = [is_pair(word, fix) for word in before[-1:]] + [is_pair(fix, word) for word in after[:1]]
    if len(around.written) == 2 or english().is_foreign(around.hit.word):
        return fits == [True, True]
    if fix in _FITS_ANY_SENTENCE and len(before + after) >= 3:
        return any(fits) or all(map(_is_known, before + after))
    return all(fits) if len(around.written) == 3 else any(fits)
