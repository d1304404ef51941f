"""The signs that a word is meant as it stands: as a name, a term, dialect or a foreign word.

Each is a guess, so none forbids a change. The ranker weighs them, and finds them by these names.
"""

import re

import numpy as np

from predictor.ngrams.arrays import Array, run_starts, shifted
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.lexicon.orthography import COMMON, SHORT_WORD, UNLISTED
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.dialect import elided_inside
from predictor.spelling.passages.language import TELLING_WORD, Foreign
from predictor.spelling.passages.tokens import Case

Evidence = dict[str, Array]  # Each has an entry per token.
_TITLES = frozenset(
    ("mr", "mrs", "ms", "miss", "mx", "dr", "prof", "professor", "sir", "lord", "lady")
)
_QUOTED = re.compile(r"""["“'‘](?<!\w.)(\w+)(?: \1)?["”'’](?!\w)""")
_MANY_USES = 12


def evidence_in(
    passage: PassageArrays, checked: Array, foreign: Foreign, elided_at_edge: Array
) -> Evidence:
    """It holds for the `checked` tokens."""
    orthography, terms = passage.dictionary.orthography, passage.terms
    uncommon = checked & (passage.level > COMMON)
    unknown = checked & ~passage.known
    is_elided = elided_at_edge | elided_inside(passage)
    evidence = {
        # It is common in technical or modern writing.
        "listed_term": passage.term,
        # The files that are checked together use it in different surroundings.
        "project_term": passage.asked(terms.__contains__, uncommon),
        "project_uses": np.minimum(passage.asked(terms.uses, unknown), _MANY_USES),
        # They have a near word far more often.
        "usual_spelling": passage.asked(lambda key: bool(terms.usual_spelling(key)), unknown),
        # It is an unknown word, but a known one with a prefix or a suffix.
        "derived": passage.asked(orthography.is_derived, unknown),
        # It is a part of a word that is known without its hyphen: work-arounds.
        "compound": _compounds(passage, unknown),
        "after_title": _after_title(passage),
        # It has a capital elsewhere, inside a sentence.
        "named_elsewhere": _named_elsewhere(passage),
        # It is in capitals, and its neighbours are not.
        "acronym": _acronyms(passage),
        # It stands alone in quotation marks.
        "quoted": passage.within(map(_QUOTED.finditer, passage.texts)),
        "sentence_length": passage.by_sentence(passage.is_word),
        # An apostrophe stands for some of its letters; and so many words nearby are like that.
        "elided": is_elided,
        "elided_nearby": passage.nearby(is_elided),
        "foreign_word": foreign.word_odds,
        "foreign_phrase": foreign.phrase_odds,
        "foreign_sentence": foreign.sentence_odds,
    }
    return evidence | {"excused": _excused(passage, evidence)}


def _excused(passage: PassageArrays, evidence: Evidence) -> Array:
    """Whether there is any sign for the word. An unknown word with none is always reported."""
    is_listed_name = (passage.case == Case.OPENING) & (passage.numbers != UNK)
    # A sentence that may all be foreign is not counted as left, so it must not pass in silence.
    is_borrowed = (evidence["foreign_phrase"] > 1) & (evidence["foreign_sentence"] < -TELLING_WORD)
    sentences = passage.by_passage(run_starts(passage.sentence)) - 1  # The last <s> starts none.
    signs = [
        passage.case > Case.OPENING,
        is_listed_name,
        passage.level < UNLISTED,
        passage.ends - passage.starts < SHORT_WORD,  # An abbreviation.
        (evidence["sentence_length"] == 1) & (sentences > 2),  # A label, or a name.
        evidence["elided_nearby"] > 1,
        is_borrowed,
        *(evidence[name] for name in ("listed_term", "project_term", "derived", "compound")),
        *(evidence[name] for name in ("named_elsewhere", "quoted", "elided")),
    ]
    excused: Array = np.any(signs, axis=0)
    return excused


def _after_title(passage: PassageArrays) -> Array:
    titles = passage.by_token([key in _TITLES for key in passage.distinct])
    after_stop = shifted(titles, 2, 0) & ~shifted(passage.is_word, fill=0)
    found: Array = shifted(titles, fill=0) | after_stop
    return found


def _named_elsewhere(passage: PassageArrays) -> Array:
    has_capital = passage.case == Case.CAPITAL
    found: Array = passage.by_key(has_capital) > has_capital
    return found


def _acronyms(passage: PassageArrays) -> Array:
    upper = passage.case == Case.UPPER
    found: Array = upper & ~shifted(upper, fill=0) & ~np.roll(upper, -1)
    return found


def _compounds(passage: PassageArrays, unknown: Array) -> Array:
    keys, found = passage.keys, np.zeros(len(passage.keys), bool)
    for place in np.flatnonzero(unknown).tolist():
        for first in (place - 2, place):
            parts = keys[first : first + 3]
            if len(parts) == 3 and parts[1] == "-":
                found[place] |= passage.dictionary.word(parts[0] + parts[2]).known
    return found
