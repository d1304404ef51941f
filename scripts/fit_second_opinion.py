"""Print the weights with which predictor.spelling.ranking.second_opinion combines two opinions.

    python -m scripts.fit_second_opinion SHARED WORK

It needs the neural plugin. The errors are put into held-out text, with a seed that the ranker has
not seen. They are far commoner there than in real text, so the bias is not fitted.
"""

import argparse
import random
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression

from predictor.ngrams.arrays import Array
from predictor.prediction.loading import ModelChoice
from predictor.spelling.checker import SpellingChecker
from predictor.spelling.lexicon.orthography import english
from predictor.spelling.ranking import second_opinion
from predictor.spelling.terms.census import Census
from predictor.spelling.terms.terms import Terms
from predictor.text.tokens import fold
from scripts import english_corpus, real_errors
from scripts.injection import Injector
from scripts.ranker_examples import held_out

LINES, LONGEST_LINE, SEED = 1100, 250, 99
INJECTED_RATE = 0.04


def examples(shared: Path, work: Path) -> Array:
    """A row for each proposal that is asked about: the three features, and whether it is right."""
    engine = ModelChoice().load()
    checker = SpellingChecker(engine).thorough
    assert checker.second_opinion
    vocabulary = engine.model.vocabulary
    natural = real_errors.pairs_in(real_errors.web_text(shared) + real_errors.typo_commits(shared))
    injector = Injector(vocabulary, english(), real_errors.listed(shared), natural, SEED)
    lines = [line for line in held_out(work) if 40 < len(line.text) < LONGEST_LINE]
    rows: list[tuple[float, float, float, bool]] = []
    for line in random.Random(SEED).sample(lines, LINES):
        spoilt = injector.spoil(line, INJECTED_RATE, {})
        fixes = {start: fold(fix) for start, _, fix in spoilt.fixes}
        reading = checker.shortlisted([spoilt.text], Terms(checker.dictionary, Census([], [])))
        ours = second_opinion.log_odds(checker.chances(reading)[1])
        asked = second_opinion.worth_asking(reading.passage, reading.proposals, ours)
        proposals = reading.proposals[asked]
        floors = np.full(len(asked), -np.inf)
        gains = checker.second_opinion.gains(reading.passage, proposals, floors)
        starts = reading.passage.starts[proposals.place]
        new_words = proposals.new_words(vocabulary.key_of)
        right = [fixes.get(start) == new for start, new in zip(starts, new_words, strict=True)]
        commoner = checker.second_opinion.commoner(reading.passage, proposals)
        rows += zip(ours[asked], gains, commoner, right, strict=True)
    table: Array = np.array(rows)
    judged: Array = table[~np.isnan(table[:, 1])]
    return judged


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    args = parser.parse_args()
    english_corpus.prepare(args.shared / "corpus", args.work)
    ours, gains, commoner, right = examples(args.shared, args.work).T
    features = np.column_stack([ours, gains.clip(max=second_opinion._MOST_GAIN), commoner])
    both = LogisticRegression(C=100).fit(features, right)
    print(", ".join(f"{weight:.2f}" for weight in both.coef_[0]))


if __name__ == "__main__":
    main()
