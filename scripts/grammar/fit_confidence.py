"""Fit the logistic model that gives a grammar finding its confidence: the plugin's weights.json.

    python -m scripts.grammar.fit_confidence SHARED [--thorough]

The real slips and the clean sentences are those that the taggers were not trained on.
`--thorough` fits the other set of weights, and needs the neural plugin.
"""

import argparse
import json
import random
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression

from plugins.checkers.grammar import judging
from plugins.checkers.grammar.care import WORDS_TO_A_SLIP
from plugins.checkers.grammar.proposals import change_for
from plugins.checkers.grammar.small_tagger import small_tagger
from plugins.checkers.grammar.unmarked import Unmarked
from predictor.hooks import PARAGRAPH, Array, Passage
from predictor.prediction.loading import ModelChoice
from predictor.spelling.checker import SpellingChecker
from scripts.grammar import texts

CLEAN_WORDS = {"quick": 400_000, "thorough": 120_000}
# Added to the bias, and set on the development data. The larger tagger finds true slips in the
# clean lines, which the fit counts against it.
_LIFT = {"quick": 0, "thorough": 0.3}
_LINES = 200  # To a passage.
Line = tuple[str, str]  # As it is written, and as it should be.


def clean_lines(shared: Path, words: int) -> list[Line]:
    lines = [line for line in texts.corpus_lines(shared, 1, held_out=True) if len(line) < 600]
    random.Random(0).shuffle(lines)
    count = np.cumsum([len(line.split()) for line in lines]).searchsorted(words)
    return [(line, line) for line in lines[:count]]


def examples(lines: Sequence[Line], checker: SpellingChecker) -> dict[str, Array]:
    """The columns of every proposal, with "right" for whether it gives the mended line."""
    parts = []
    thorough = checker.second_opinion.scorer if checker.second_opinion else None
    for first in range(0, len(lines), _LINES):
        written, meant = zip(*lines[first : first + _LINES], strict=True)
        text = PARAGRAPH.join(written) + PARAGRAPH
        sentences = Unmarked(text).other_sentences()
        passage = Passage(text, scorer=checker.scorer, thorough=thorough)
        weighed = judging.weighed(sentences, small_tagger().tagged(sentences), passage)
        right = []
        for proposal in weighed.proposals:
            start, end, fix = change_for(proposal, sentences[proposal.number], text)
            number = text.count(PARAGRAPH, 0, start)
            changed = text[:start] + fix + text[end:]
            right.append(changed.split(PARAGRAPH)[number] == meant[number])
        if right:
            parts.append(weighed.columns | {"right": np.array(right)})
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def fitted(faulty: dict[str, Array], clean: dict[str, Array], weight: float) -> dict[str, float]:
    """Each clean example counts `weight` times."""
    names = [name for name in faulty if name != "right"]
    table = np.vstack([np.column_stack([part[name] for name in names]) for part in (faulty, clean)])
    right = np.append(faulty["right"], clean["right"])
    weights = np.repeat([1, weight], [len(faulty["right"]), len(clean["right"])])
    model = LogisticRegression(C=0.5, max_iter=1000).fit(table, right, weights)
    found = dict(zip(names, model.coef_[0].tolist(), strict=True)) | {"bias": model.intercept_[0]}
    return {name: round(float(value), 3) for name, value in found.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--thorough", action="store_true")
    args = parser.parse_args()
    checker = SpellingChecker(ModelChoice().load())
    checker, name = (checker.thorough, "thorough") if args.thorough else (checker, "quick")
    slips = texts.real_slips(args.shared, held_out=True)
    faulty = examples([(slip.text, slip.mended) for slip in slips], checker)
    clean = examples(clean_lines(args.shared, CLEAN_WORDS[name]), checker)
    weights = json.loads(judging.WEIGHTS.read_bytes())
    weights[name] = fitted(faulty, clean, WORDS_TO_A_SLIP * len(slips) / CLEAN_WORDS[name])
    weights[name]["bias"] = round(weights[name]["bias"] + _LIFT[name], 3)
    judging.WEIGHTS.write_text(json.dumps(weights, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
