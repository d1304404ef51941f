"""Whether a word written twice may be a slip, rather than emphasis, a list or a name."""

import re

from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case

# Small words, which people double by accident and hardly ever on purpose, unlike that and had,
# the particles of verbs (log in in May), or an object before a subject (if it finds it it stops).
_FUNCTION_WORDS = frozenset(
    """a about after also an and any are as at be because been before between but by can could each
    for from has have his how i if into is its may must not of only or other our
    should some than the their them then there these they this those to us was we were
    what when where which while will with would your""".split()  # noqa: SIM905
)
_PREPOSITIONS = frozenset(("about", "at", "by", "for", "from", "into", "of", "to", "with"))
_SUBJECTS = frozenset(("i", "you", "he", "she", "we", "they"))
_CLAUSE = 4  # Tokens from a subject to the preposition that ends its clause.
_LONG = 7
_LEAST_WORDS = 4  # On a line of running prose.
_LINE_END = re.compile(r"[\r\n\u2029]")


def may_be_doubled(passage: PassageArrays, place: int) -> bool:
    """For the word at `place`, which the same word follows."""
    keys = passage.keys
    # Short words and adverbs are repeated for emphasis (very very), or as noun and verb.
    long_word = len(keys[place]) >= _LONG and not keys[place].endswith("ly")
    if not (keys[place] in _FUNCTION_WORDS or (long_word and _is_in_sentence(passage, place))):
        return False
    neighbours = keys[place - 1 : place] + keys[place + 2 : place + 3]
    # Thrice is meant, and a hyphen ties one copy to another word: in in-place sorts.
    if keys[place] in neighbours or "-" in neighbours:
        return False
    if _may_be_stranded(passage, place):
        return False
    first_case, second_case = passage.case[place : place + 2]
    if second_case != Case.LOWER and keys[place] != "i":
        return bool(first_case == second_case == Case.UPPER)
    if first_case == Case.CAPITAL:
        return False  # A name, then a word: plan A a try.
    between = passage.text[passage.ends[place] : passage.starts[place + 1]]
    return between == " " or _wraps(passage, place, between)


def _may_be_stranded(passage: PassageArrays, place: int) -> bool:
    """Whether it may end a clause inside the sentence: the shop I went to to buy milk."""
    if passage.keys[place] not in _PREPOSITIONS:
        return False
    earlier = range(max(place - _CLAUSE, 1), place - 1)
    return any(passage.keys[at] in _SUBJECTS and passage.is_word[at - 1] for at in earlier)


def _is_in_sentence(passage: PassageArrays, place: int) -> bool:
    """Whether there are words on both sides of the pair, unlike in a label and its gloss."""
    return bool(passage.is_word[place - 1] and passage.is_word[place + 2 : place + 3].any())


def _wraps(passage: PassageArrays, place: int, between: str) -> bool:
    """Whether a line of running prose ends between the two."""
    if not _LINE_END.search(between):
        return len(between) == 2  # More spaces than that make columns.
    end = int(passage.ends[place])
    line = _LINE_END.split(passage.text[max(end - 80, 0) : end])[-1]
    return len(line.split()) >= _LEAST_WORDS
