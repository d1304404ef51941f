"""Recognising the sentences and the words of a passage that are in another language."""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from predictor.ngrams.arrays import Array, best, run_starts
from predictor.ngrams.vocabulary import UNK
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import SHORT_WORD
from predictor.spelling.passages.arrays import PassageArrays
from predictor.spelling.passages.tokens import Case

_OTHER_SCRIPT = re.compile("[^\0-\u036f\u1e00-\u1eff]")
_ELISION = re.compile(r"^\w{1,2}'(?=\w{3})")  # Of l'heure and qu'est, the rest tells.
_UNLISTED = 0.1  # The share of any language's words that are not in its list.
_MOST_FOR, _MOST_AGAINST = 7.0, 5.0  # What one word can say, as log odds.
TELLING_WORD = 4.5  # The log odds from which a word plainly belongs to one language.
_MOST_FOR_SHORT = 3.0  # A short misspelling is often some language's word.
_NOT_IN_ITS_LIST = 2.0  # What that says against a language, for a sentence.
_ACCENTED = 3.0  # What it says that an unknown word has an accent.
_NAME_WEIGHT = 0.3  # A name is at home in any language.
_LEAST_PRIOR = 3e-4  # Of a language that the rest of the passage does not have.


class Foreign(NamedTuple):
    """Arrays have an entry per token."""

    tokens: Array  # Whether it is in a sentence of another language, or is in another script.
    words: list[Counter[str]]  # For each passage, how many those are, by the language's name.
    word_odds: Array  # The log odds for another language, by the word alone.
    phrase_odds: Array  # The lesser of its own and a neighbour's, for the same language.
    sentence_odds: Array


class Recogniser:
    """Naive Bayes over words. A word in no list is no sign of any, so bad spelling is ours."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._languages = dictionary.orthography.languages
        vocabulary = dictionary.vocabulary
        commonest = best(vocabulary.frequency * vocabulary.is_word, 30)
        theirs = self._languages.frequencies([vocabulary.key_of(n) for n in commonest.tolist()])
        shared = np.minimum(theirs, vocabulary.frequency[commonest, None]).sum(0)
        # To a model of French, French is not foreign.
        self._is_home = shared > vocabulary.frequency[commonest].sum() / 2

    def foreign_in(self, passage: PassageArrays, is_prose: Array) -> Foreign:
        """Only the tokens that are `is_prose` have a say."""
        places = np.flatnonzero(is_prose)
        odds = self._word_odds(passage)[passage.entry[places]]  # (places, languages)
        sentence_odds, language = _by_sentence(passage, places, odds)

        has_script = passage.by_token([_is_in_other_script(key) for key in passage.distinct])
        is_recognised = is_prose & (sentence_odds[passage.sentence] > 0) & ~has_script
        names = [*self._languages.names, "another script"]
        counted = np.flatnonzero(is_recognised | has_script & is_prose)
        languages = np.where(has_script, len(names) - 1, language[passage.sentence])[counted]
        pairs = Counter(zip(passage.owner[counted].tolist(), languages.tolist(), strict=True))
        words = [Counter[str]() for _ in passage.texts]
        for (owner, number), count in sorted(pairs.items()):
            words[owner][names[number]] = count

        word_odds, phrase_odds = np.full((2, len(is_prose)), -_MOST_AGAINST)
        word_odds[places] = odds.max(1)
        with_next = np.minimum(odds[:-1], odds[1:]).max(1)
        with_next[np.diff(places) > 2] = -_MOST_AGAINST
        phrase_odds[places[:-1]] = with_next
        phrase_odds[places[1:]] = np.maximum(phrase_odds[places[1:]], with_next)
        by_token = sentence_odds[passage.sentence].clip(-30, 30)
        return Foreign(is_recognised | has_script, words, word_odds, phrase_odds, by_token)

    def _word_odds(self, passage: PassageArrays) -> Array:
        """log P(word | language) − log P(word | ours): (distinct words, languages)."""
        keys = [
            key if word.known else _ELISION.sub("", key)
            for key, word in zip(passage.distinct, passage.words, strict=True)
        ]
        numbers = np.array([word.number for word in passage.words], int)
        ours = np.where(numbers == UNK, 0, self._dictionary.vocabulary.frequency[numbers])
        letter_costs = np.array(list(map(self._dictionary.orthography.letter_cost, keys)))
        unlisted = _UNLISTED * np.exp(-letter_costs.clip(max=60))
        theirs = self._languages.frequencies(keys) + unlisted[:, None]
        odds = np.log(theirs / (ours + unlisted)[:, None])
        is_accented = np.array([not key.isascii() for key in keys], bool)
        odds[is_accented & (numbers == UNK)] += _ACCENTED
        odds[:, self._is_home] = -_MOST_AGAINST
        bounded: Array = odds.clip(-_MOST_AGAINST, _MOST_FOR).astype(np.float32)
        return bounded


def _by_sentence(passage: PassageArrays, places: Array, odds: Array) -> tuple[Array, Array]:
    """For each sentence, the log odds of the likeliest other language, and which that is."""
    is_name = passage.case[places] > Case.OPENING
    is_short = (passage.ends - passage.starts)[places] < SHORT_WORD
    weighed = np.where(is_short[:, None], odds.clip(max=_MOST_FOR_SHORT), odds)
    weighed[odds == 0] = -_NOT_IN_ITS_LIST
    weighed[is_name] *= _NAME_WEIGHT
    sentences, firsts = np.unique(passage.sentence[places], return_index=True)
    evidence = np.add.reduceat(weighed, firsts)
    log_odds = _with_priors(evidence, passage.owner[places[firsts]])
    # Amid our language, a sentence with many of our words has only borrowed a phrase.
    is_ours = (odds <= -TELLING_WORD) & ~is_name[:, None]
    lengths = np.diff(firsts, append=len(places))[:, None]
    is_mixed = np.add.reduceat(is_ours, firsts, dtype=int) >= np.maximum(lengths / 4, 2)
    is_minor_language = log_odds < evidence
    log_odds = np.where(is_mixed & is_minor_language, log_odds.clip(max=-_MOST_AGAINST), log_odds)

    sentence_odds = np.full(passage.sentence[-1] + 1, -np.inf)
    sentence_odds[sentences] = log_odds.max(1)
    language = np.zeros(len(sentence_odds), int)
    language[sentences] = log_odds.argmax(1)
    return sentence_odds, language


def _is_in_other_script(key: str) -> bool:
    return not key.isascii() and len(_OTHER_SCRIPT.findall(key)) * 2 > len(key)


def _with_priors(evidence: Array, owners: Array) -> Array:
    """Each sentence's log odds for each language, given the others that need no help.

    `owners` has the number of each sentence's passage.
    """
    strongest = evidence.max(1, keepdims=True)
    is_theirs = (evidence == strongest) & (evidence > -np.log(_LEAST_PRIOR))
    is_ours = strongest < 0
    prior_odds = _elsewhere(is_theirs, owners) / (_elsewhere(is_ours, owners) + 1)
    log_odds: Array = evidence + np.log(prior_odds + _LEAST_PRIOR)
    return log_odds


def _elsewhere(marked: Array, owners: Array) -> Array:
    """For each row, how many others of the same owner are marked, column by column."""
    is_first = run_starts(owners)
    totals = np.add.reduceat(marked, np.flatnonzero(is_first), dtype=int)
    counts: Array = totals[np.cumsum(is_first) - 1] - marked
    return counts
