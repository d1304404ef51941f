"""The capitals that the words before the cursor call for."""

import re

from predictor.ngrams.lexicon import Lexicon

_REACH = 80  # Characters.
_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)*")
_LAST_WORD = re.compile(r"([^\W\d_]{2,}) \Z")
_LONGEST_ACRONYM = 3  # Of those that are also everyday words: IT, WHO.
# A word carries on a name if it often has a capital, and is far likelier here than elsewhere.
_OFTEN, _FAR_LIKELIER = 0.25, 100


def is_in_capitals(text: str, lexicon: Lexicon) -> bool:
    """Whether the line is being written in capitals. An acronym or one stressed word is not."""
    words = _WORD.findall(text[-_REACH:].rpartition("\n")[2])
    last = words[-2:]
    if not all(word.isupper() for word in last):
        return False
    known = [word for word in words if word.isupper() and lexicon.find(word)]
    raised = [word for word in known if not lexicon.form(lexicon.find(word)).isupper()]
    if len(words) == 1:
        return any(len(word) > _LONGEST_ACRONYM for word in raised)
    if all(word.isupper() for word in words):
        return any(len(word) > 1 for word in raised)
    return all(word in raised for word in last)


def ends_in_name(text: str, lexicon: Lexicon) -> bool:
    """Whether the last word has a capital that the start of a sentence does not explain."""
    recent = text[-_REACH:]
    match = _LAST_WORD.search(recent)
    if not (match and match[1].istitle()):
        return False
    if recent[: match.start()].rstrip(" ")[-1:].isalpha():
        return True
    return lexicon.form(lexicon.find(match[1])).istitle()


def given_capitals(text: str, initial: str) -> set[str]:
    """The words with this capital that the text has inside a sentence: the Board."""
    inside = rf"{re.escape(initial)}(?<=[\w,] .)\w+"
    return set(re.findall(inside, text))


def carries_on_name(number: int, probability: float, lexicon: Lexicon) -> bool:
    """Whether a word with this probability after a name is part of it: United Nations."""
    vocabulary = lexicon.vocabulary
    if number >= len(vocabulary) or vocabulary.capital_rate[number] < _OFTEN:
        return False
    return bool(probability > _FAR_LIKELIER * vocabulary.frequency[number])
