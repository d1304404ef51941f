"""From a tagger's probabilities to the near sentences that are worth weighing."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from predictor.hooks import OBJECT, Array, Change

from . import tags
from .articles import article_for
from .sentences import Sentence, fold
from .standard import is_standard

# The probabilities that are worth weighing: of some fix to a token, and of one. Slips were dense in
# training.
_LEAST_FOR_ANY, _LEAST = 0.5, 0.15
_IS_FIX = np.array([tag not in (tags.KEEP, tags.OTHER_WORD) for tag in tags.TAGS])
_UNFINISHED = 2  # The last tokens of a sentence with no stop, which what follows may explain.
_SPACES = (" ", "\t", "\xa0", "\u202f")
_CLOSING = frozenset(".,;:!?)")
# Inline code and variables may be of either number, or any part of speech.
_SYMBOLS = frozenset(OBJECT + ascii_lowercase) - {"a"}
_BY_WHAT_PRECEDES = (tags.AGREE, "participle", "-ing")


class Proposal(NamedTuple):
    """`word` goes in place of the token, or before it if the tag says so. It is "" to delete."""

    number: int  # The sentence's.
    place: int
    tag: str
    word: str


def chance_of_any(probabilities: Array) -> Array:
    """For each token, that it needs one fix or another."""
    chances: Array = probabilities[..., _IS_FIX].sum(-1)
    return chances


def proposed(sentences: Sequence[Sentence], *opinions: Sequence[Array]) -> list[Proposal]:
    """What any of the taggers finds likely."""
    rows, columns = np.nonzero(np.any([_likely(np.concatenate(each)) for each in opinions], axis=0))
    firsts = np.cumsum([0, *(len(sentence.words) for sentence in sentences)])
    numbers = firsts.searchsorted(rows, "right") - 1
    places = rows - firsts[numbers]
    proposals = []
    for number, place, column in zip(numbers.tolist(), places.tolist(), columns, strict=True):
        tag = tags.TAGS[column]
        for word in _words_for(sentences[number], place, tag):
            if not is_standard(sentences[number], place, tag):
                proposals.append(Proposal(number, place, tag, word))
    return proposals


def _likely(probabilities: Array) -> Array:
    is_suspect = chance_of_any(probabilities) >= _LEAST_FOR_ANY
    is_likely: Array = (probabilities >= _LEAST) & _IS_FIX & is_suspect[:, None]
    return is_likely


def _words_for(sentence: Sentence, place: int, tag: str) -> Iterator[str]:
    words = sentence.words
    word, key = words[place], fold(words[place])
    is_open = not sentence.is_finished and place >= len(words) - _UNFINISHED
    if is_open and tag not in _BY_WHAT_PRECEDES:
        return
    if tag in tags.INSERT:
        yield from _inserted(sentence, place, tags.INSERT[tag])
    elif not _stands_alone(sentence, place):
        return
    elif tag == tags.DELETE:
        if place and word.islower() and tags.is_small(key):
            yield ""
    # A capital marks a name. A note may open with any form of a verb: "Returns the size."
    elif (word.islower() and place) or (tag == tags.AGREE and not place and not word.isupper()):
        for form, its_tag in tags.other_forms(key).items():
            if its_tag == tag:
                written = form if word.islower() else form.capitalize()
                yield written.replace("'", "’") if "’" in word else written


def _inserted(sentence: Sentence, place: int, word: str) -> Iterator[str]:
    following = sentence.words[place]
    if not place or not sentence.is_spaced(place) or not _is_plain(sentence, place - 1):
        return
    if place > 1 and following.istitle() and sentence.words[place - 1].istitle():
        return  # A name or a title.
    if word in tags.ARTICLES and not following[0].isalnum():
        return  # Inline code or a quotation may be a name, which takes none.
    yield "an" if word == "a" and article_for(following) == "an" else word


def _is_plain(sentence: Sentence, place: int) -> bool:
    """Whether a fix may be tied to this token, or else to the next."""
    return any(word[0].isalpha() for word in sentence.words[place : place + 2])


def _stands_alone(sentence: Sentence, place: int) -> bool:
    """Whether it is a whole word, and no part of a compound, a call or a formula."""
    words = sentence.words
    opens = sentence.is_apart(place) or words[place - 1] == "("
    is_last = place + 1 == len(words)
    closes = is_last or sentence.is_spaced(place + 1) or words[place + 1] in _CLOSING
    return opens and closes and (place == 0 or words[place - 1] not in _SYMBOLS)


def change_for(proposal: Proposal, sentence: Sentence, text: str) -> Change:
    """In the passage. It takes in a neighbour to add a word, and a space to drop one."""
    place, word = proposal.place, proposal.word
    start, end = sentence.starts[place], sentence.end_of(place)
    if proposal.tag in tags.INSERT:
        # The word before is the less likely to be marked up, or a link.
        before = sentence.words[place - 1]
        if before[0].isalpha():
            return Change(
                sentence.starts[place - 1], sentence.end_of(place - 1), f"{before} {word}"
            )
        return Change(start, end, f"{word} {sentence.words[place]}")
    if word:
        return Change(start, end, word)
    if text.startswith(_SPACES, end):
        return Change(start, end + 1, "")
    return Change(start - 1 if text[start - 1] in _SPACES else start, end, "")


def mended(sentence: Sentence, proposal: Proposal) -> Sentence:
    """With the fix made, for a tagger to read again. Its places show only where spaces are."""
    words = list(sentence.words)
    spaced = [sentence.is_spaced(place) for place in range(len(words))]
    if proposal.tag in tags.INSERT:
        words.insert(proposal.place, proposal.word)
        spaced.insert(proposal.place, True)
    elif proposal.word:
        words[proposal.place] = proposal.word
    else:
        del words[proposal.place], spaced[proposal.place]
    lengths = np.array(list(map(len, words)))
    return Sentence(words, (np.cumsum(lengths + spaced) - lengths).tolist())
