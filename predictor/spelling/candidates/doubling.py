"""Two copies of a word side by side: whether they are a pair, and whether they may be meant."""

import re

from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case

# The small words that English doubles: for emphasis, as a particle and a preposition (log in in
# May), as an object and a subject (if it finds it it stops), or in its grammar (had had).
_REPEATABLE = frozenset("that had do it her in on out up no so very".split())  # noqa: SIM905
_SMALL_WORD, _LONG_WORD = 8e-4, 7  # A frequency, and a length. The words between are doubled too.
_PREPOSITIONS = frozenset(("about", "at", "by", "for", "from", "into", "of", "to", "with"))
_SUBJECTS = frozenset(("i", "you", "he", "she", "we", "they"))
_CLAUSE = 4  # Tokens from a subject to the preposition that ends its clause.
_LEAST_WORDS = 4  # On a line of running prose.
_LINE_END = re.compile(r"[\r\n\u2029]")


def is_doubled(passage: PassageArrays, place: int) -> bool:
    """For the word at `place`, which the same word follows."""
    keys = passage.keys
    neighbours = keys[place - 1 : place] + keys[place + 2 : place + 3]
    # Thrice is no pair, and a hyphen ties one copy to another word: in in-place sorts.
    if keys[place] in neighbours or "-" in neighbours:
        return False
    end = int(passage.ends[place])
    text = passage.text_at(place)
    between = text[end : passage.starts[place + 1]]
    if not _LINE_END.search(between):
        return len(between) <= 2  # More spaces than that make columns.
    line = _LINE_END.split(text[max(end - 80, 0) : end])[-1]
    return len(line.split()) >= _LEAST_WORDS


def may_be_meant(passage: PassageArrays, place: int) -> bool:
    """Whether the word is one that is doubled, or may end a clause: the shop I went to to buy."""
    key = passage.keys[place]
    frequency = passage.dictionary.vocabulary.frequency[passage.numbers[place]]
    cases = passage.case[place : place + 2]
    if Case.CAPITAL in cases or (cases[0] != cases[1] and frequency < _SMALL_WORD):
        return True  # A name or a label, and a word: plan A a try.
    if key not in _PREPOSITIONS:
        return is_repeatable(key, frequency)
    first_word = passage.bounds[passage.owner[place]] + 1
    earlier = range(max(place - _CLAUSE, first_word), place - 1)
    return any(passage.keys[at] in _SUBJECTS and passage.is_word[at - 1] for at in earlier)


def is_repeatable(key: str, frequency: float) -> bool:
    if key.endswith("ly"):
        return True
    return key in _REPEATABLE if frequency > _SMALL_WORD else len(key) < _LONG_WORD
