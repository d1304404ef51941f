"""What is known of each proposal, as the columns of a logistic model."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Protocol

import numpy as np

from predictor.hooks import OBJECT, Array, Change, Passage, Scorer, inflections

from . import tags
from .proposals import Proposal, chance_of_any, change_for
from .sentences import Sentence, fold
from .small_tagger import small_tagger

GROUPS = (
    *("agree", "demonstrative", "plural", "singular", "verb-s", "verb", "adverb", "adjective"),
    *("article", "insert", "delete"),
)
_DEMONSTRATIVES = ("this", "that", "these", "those")
_LEAST_GAIN = -4.0  # Below it a change is hopeless, and a slow model may stop early.
_MOST_GAIN = 10.0  # A greater one says that the sentence is odd, not that the change is right.
_AS_PLAIN_TEXT = str.maketrans({OBJECT: "X", "\n": " ", "\r": " ", "\t": " "})


class Tagger(Protocol):
    def tagged(self, sentences: Sequence[Sentence]) -> list[Array]:
        """For each sentence, the probability of each tag at each token: (tokens, tags)."""


def group_of(proposal: Proposal, sentence: Sentence) -> str:
    """Fixes of one group are about as often right, for the same evidence."""
    tag = proposal.tag
    if tag in tags.INSERT:
        return "article" if proposal.word in tags.ARTICLES else "insert"
    if tag == tags.AGREE:
        return "demonstrative" if proposal.word.lower() in _DEMONSTRATIVES else "agree"
    if tag == tags.DELETE:
        return "delete"
    pair = {fold(sentence.words[proposal.place]), proposal.word}
    paradigms = inflections(proposal.word)
    if any(pair == {each.get("singular"), each.get("plural")} for each in paradigms):
        return "singular" if tag == "bare" else "plural"
    if any(pair == {each.get("base"), each.get("third")} for each in paradigms):
        return "verb-s"
    if any(pair == {each.get("adjective"), each.get("adverb")} for each in paradigms):
        return "adjective" if tag == "bare" else "adverb"
    return "verb"


def of_taggers(
    proposals: Sequence[Proposal], opinions: Mapping[str, Sequence[Array]]
) -> dict[str, Array]:
    """`opinions` are what each tagger made of the sentences."""
    return {
        f"{tagger}: {name}": column
        for tagger, tagged in opinions.items()
        for name, column in _of_tagger(proposals, tagged).items()
    }


def _of_tagger(proposals: Sequence[Proposal], tagged: Sequence[Array]) -> dict[str, Array]:
    """It may be sure of a slip, and not of its fix."""
    this_fix, any_fix, elsewhere = [], [], []
    for proposal in proposals:
        probabilities = tagged[proposal.number]
        this_fix.append(probabilities[proposal.place, tags.TAGS.index(proposal.tag)])
        any_fix.append(chance_of_any(probabilities[proposal.place]))
        changed = 1 - probabilities[:, tags.TAGS.index(tags.KEEP)]
        elsewhere.append(changed.sum() - changed[proposal.place])
    return {
        "this fix": _log_odds(this_fix),
        "any fix": _log_odds(any_fix),
        # A sentence that it would change all over is more often terse than wrong.
        "doubt elsewhere": np.log1p(elsewhere),
    }


def _log_odds(chances: Sequence[Array]) -> Array:
    bounded = np.array(chances, np.float64).clip(1e-4, 1 - 1e-4)
    result: Array = np.log(bounded / (1 - bounded))
    return result


def setting(proposals: Sequence[Proposal], sentences: Sequence[Sentence]) -> dict[str, Array]:
    """The columns that need no model's opinion."""
    pairs = [(each, sentences[each.number]) for each in proposals]
    groups = np.array([group_of(*pair) for pair in pairs])
    columns: dict[str, Array] = {group: groups == group for group in GROUPS}
    columns["rare nearby"] = np.array([_rare_nearby(*pair) for pair in pairs])
    columns["rare share"] = np.array([_rare_share(sentence) for _, sentence in pairs])
    return columns


def _rare_nearby(proposal: Proposal, sentence: Sentence) -> int:
    """Beside a name, a term or a misspelling, every model is less sure than it seems."""
    near = sentence.words[max(proposal.place - 2, 0) : proposal.place + 2]
    return sum(map(_is_rare, near))


def _rare_share(sentence: Sentence) -> float:
    return sum(map(_is_rare, sentence.words)) / len(sentence.words)


def _is_rare(word: str) -> bool:
    return word == OBJECT or not small_tagger().knows(word)


def quick_gains(
    proposals: Sequence[Proposal], sentences: Sequence[Sentence], passage: Passage
) -> Array:
    """Those of the language model in use."""
    if passage.scorer is None:
        return np.zeros(len(proposals))
    changes = [change_for(each, sentences[each.number], passage.text) for each in proposals]
    return _bounded(passage.scorer.gains(passage.text, changes, np.full(len(changes), -np.inf)))


def slow_gains(
    proposals: Sequence[Proposal], sentences: Sequence[Sentence], text: str, scorer: Scorer
) -> Array:
    """Those of a model that reads one sentence at a time."""
    gains = []
    for number, group in groupby(proposals, lambda proposal: proposal.number):
        sentence = sentences[number]
        origin = sentence.starts[0]
        written = text[origin : sentence.end_of(-1)].translate(_AS_PLAIN_TEXT)
        in_passage = [change_for(each, sentence, text) for each in group]
        changes = [Change(start - origin, end - origin, new) for start, end, new in in_passage]
        gains.append(scorer.gains(written, changes, np.full(len(changes), _LEAST_GAIN)))
    return _bounded(np.concatenate(gains))


def _bounded(gains: Array) -> Array:
    bounded: Array = np.nan_to_num(gains).clip(_LEAST_GAIN, _MOST_GAIN)
    return bounded
