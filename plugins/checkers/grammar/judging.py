"""Weighing the taggers' proposals, and making findings of the likely ones."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from predictor.hooks import Array, Finding, Passage

from . import care, evidence
from .large_tagger import large_tagger
from .proposals import Proposal, change_for, mended, proposed
from .sentences import Sentence
from .small_tagger import small_tagger

WEIGHTS = Path(__file__).with_name("weights.json")  # From scripts/grammar/fit_confidence.py.
_WORTH_REPORTING = 0.35  # For all of a token's fixes together.
_WORTH_OFFERING = 0.1
_PLAIN = 0.8  # The confidence from which a slip tells of the writer.
_APART = 3  # Tokens. Nearer fixes are two ways to mend one slip.
# For each group of fixes: the kind, the rule and the message.
_LABELS = {
    "agree": ("agreement", "agreement", "singular and plural do not agree"),
    "demonstrative": ("agreement", "agreement", "singular and plural do not agree"),
    "verb-s": ("agreement", "verb-s", "the verb needs another ending here"),
    "plural": ("word-form", "final-s", "this word needs an -s here"),
    "singular": ("word-form", "final-s", "this word takes no -s here"),
    "verb": ("word-form", "verb-form", "the verb needs another form here"),
    "adverb": ("word-form", "adverb", "an adverb is needed here"),
    "adjective": ("word-form", "adverb", "an adjective is needed here"),
    "article": ("missing-word", "missing-article", "an article is missing"),
    "insert": ("missing-word", "missing-word", "a small word is missing"),
    "delete": ("extra-word", "extra-word", "one word too many"),
}


class Weighed(NamedTuple):
    """`columns` have an entry for each proposal."""

    proposals: list[Proposal]
    columns: dict[str, Array]
    taggers: dict[str, evidence.Tagger]
    model: str  # The name of the weights for those columns.


class _Slip(NamedTuple):
    """The fixes for one token, the likeliest first."""

    rows: list[int]  # Among the proposals.
    fixes: list[Proposal]
    odds: Array  # As logarithms.

    @property
    def is_worth_reporting(self) -> bool:
        return bool(_sigmoid(self.odds).sum() >= _WORTH_REPORTING)

    def is_near(self, other: "_Slip") -> bool:
        return abs(self.fixes[0].place - other.fixes[0].place) < _APART


def weighed(sentences: Sequence[Sentence], tagged: Sequence[Array], passage: Passage) -> Weighed:
    """`tagged` is what the small tagger made of the sentences."""
    taggers: dict[str, evidence.Tagger] = {"small": small_tagger()}
    opinions = {"small": tagged}
    if large := large_tagger(passage.thorough):
        taggers["large"] = large
        opinions["large"] = large.tagged(sentences)
    proposals = proposed(sentences, *opinions.values())
    columns = {}
    if proposals:
        columns = evidence.setting(proposals, sentences) | evidence.of_taggers(proposals, opinions)
        if large and passage.thorough:
            gains = evidence.slow_gains(proposals, sentences, passage.text, passage.thorough)
        else:
            gains = evidence.quick_gains(proposals, sentences, passage)
        columns["gain"] = gains
    return Weighed(proposals, columns, taggers, "thorough" if large else "quick")


def judged(
    sentences: Sequence[Sentence],
    tagged: Sequence[Array],
    passage: Passage,
    by_rule: Sequence[Finding],
) -> Iterator[Finding]:
    """`by_rule` are the slips that are already found."""
    known = weighed(sentences, tagged, passage)
    if not known.proposals:
        return
    odds = _weights()[known.model]["bias"] + _sum(known.columns, known.model)
    numbers = np.array([proposal.number for proposal in known.proposals])
    plain_slips = _counts(by_rule, sentences)
    plain_slips[numbers[_sigmoid(odds) >= _PLAIN]] += 1
    odds += care.haste(sentences, plain_slips)[numbers]
    for number, group in groupby(_slips(known.proposals, odds), lambda slip: slip.fixes[0].number):
        sentence = sentences[number]
        best, *others = sorted(group, key=lambda slip: -slip.odds[0])
        kept = [best]
        for slip in others:
            if any(map(slip.is_near, kept)):
                continue
            remaining = _once_mended(slip, best.fixes[0], sentence, known)
            if remaining.is_worth_reporting:
                kept.append(remaining)
        for slip in kept:
            yield _finding(slip, sentence, passage.text)


def _counts(findings: Sequence[Finding], sentences: Sequence[Sentence]) -> Array:
    """How many of the plain ones each sentence has."""
    starts = [finding.start for finding in findings if finding.confidence >= _PLAIN]
    numbers = np.searchsorted([sentence.starts[0] for sentence in sentences], starts, "right") - 1
    return np.bincount(numbers, minlength=len(sentences))


def _slips(proposals: Sequence[Proposal], odds: Array) -> Iterator[_Slip]:
    offered = np.flatnonzero(_sigmoid(odds) >= _WORTH_OFFERING).tolist()
    for _, group in groupby(offered, lambda row: (proposals[row].number, proposals[row].place)):
        rows = sorted(group, key=lambda row: -odds[row])
        slip = _Slip(rows, [proposals[row] for row in rows], odds[rows])
        if slip.is_worth_reporting:
            yield slip


def _once_mended(slip: _Slip, best: Proposal, sentence: Sentence, known: Weighed) -> _Slip:
    """As the taggers see it once the best fix is made: "The dogs in it runs" needs only one."""
    changed = mended(sentence, best)
    place = slip.fixes[0].place
    if place > best.place:
        place += len(changed.words) - len(sentence.words)
    moved = [fix._replace(number=0, place=place) for fix in slip.fixes]
    opinions = {name: tagger.tagged([changed]) for name, tagger in known.taggers.items()}
    after = evidence.of_taggers(moved, opinions)
    differences = {name: after[name] - known.columns[name][slip.rows] for name in after}
    return slip._replace(odds=slip.odds + _sum(differences, known.model))


def _finding(slip: _Slip, sentence: Sentence, text: str) -> Finding:
    kind, rule, why = _LABELS[evidence.group_of(slip.fixes[0], sentence)]
    (start, end, fix), *others = (change_for(each, sentence, text) for each in slip.fixes)
    rivals = tuple(each.text for each in others if (each.start, each.end) == (start, end))
    chances = _sigmoid(slip.odds)
    confidence = round(float(chances[0] / max(chances.sum(), 1)), 4)  # At most one is right.
    original = text[start:end]
    return Finding(start, end, original, fix, confidence, kind, rivals, rule=rule, message=why)


def _sum(columns: Mapping[str, Array], model: str) -> Array:
    weights = _weights()[model]
    total: Array = np.sum([weights[name] * column for name, column in columns.items()], axis=0)
    return total


def _sigmoid(odds: Array) -> Array:
    chances: Array = 1 / (1 + np.exp(-odds))
    return chances


@cache
def _weights() -> Mapping[str, Mapping[str, float]]:
    weights: dict[str, dict[str, float]] = json.loads(WEIGHTS.read_bytes())
    return weights
