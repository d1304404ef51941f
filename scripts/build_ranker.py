"""Train the corrector's classifier: lexicons/en/english.ranker.model.

    python -m scripts.build_ranker SHARED WORK

WORK keeps intermediate files, as for scripts.build_english.
"""

import argparse
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import lightgbm
import numpy as np

from predictor import paths
from predictor.ngrams.arrays import Array, pack_strings
from predictor.ngrams.model import Model
from predictor.ngrams.storage.container import prefixed
from predictor.sounds.search import SoundSearch
from predictor.spelling.candidates.search import Candidates
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import MOST_SURPLUS, SLIP, english
from predictor.spelling.ranking import ranker
from predictor.spelling.ranking.features import Columns, as_matrix
from predictor.text.word_lists import respellings
from scripts import english_corpus
from scripts.ranker_examples import FOLDS, Examples, Origin, fold_examples

DEPTH, FIX_TREES, FIRST_TREES, ERROR_TREES = 6, 260, 80, 400
PASSES = 2  # Over the same text, each with other errors put in.
# Clean text has errors that nobody marked: by `ErrorType`, one for about so many that are marked.
# Doubled words are the commonest, since some of the text was spoken.
MARKED_RATIOS = np.array([20, 30, 40, 20, 2, 40, 40, 40])
MOST_TERM_USES = 6  # One story's invented word must not speak for every word like it.
PLAIN_ODDS, PLAIN_SHARE = -2.0, 0.2  # Sound places below these log odds are many, and are sampled.
# Features that may only raise the chance of an error, and that may only lower it.
RISING = {
    *("odds", "both_odds", "gain_mixture", "gain_table", "gain_plugins", "gain_cloze"),
    *("gain_topic", "listed", "confusions", "confusable", "usual_spelling"),
    *("right_lead", "table_lead", "depth_lead"),
}
FALLING = {"cost", "repeats", "pair_repeats", "old_topical", "old_prominence"}
FALLING |= {"project_term", "project_uses", "listed_term", "compound", "after_title", "acronym"}
FALLING |= {"elided", "elided_nearby", "foreign_phrase", "named_elsewhere", "quoted", "repeatable"}
# By origin: the weight of a sound place, of a non-word, and of a real-word error. Real errors are
# few, but they show what people do; and real text shows what is no error.
WEIGHTS = {
    Origin.INJECTED: (1, 1, 1),
    Origin.WEB: (3, 10, 14),
    Origin.COMMITS: (2, 1, 5),
    Origin.POOR_SPELLER: (2, 2, 2),
}
# A poor speller's errors count as if they were only so many for each word. The trees should learn
# what an error looks like; how many to expect of a writer is worked out from the text.
MOST_DENSITY = 0.04


def gather(shared: Path, work: Path) -> list[Examples]:
    with ProcessPoolExecutor(2) as pool:
        folds = pool.map(partial(fold_examples, shared, work), range(PASSES * FOLDS))
        return [some for found in folds for some in found]


def flattened(booster: Any) -> dict[str, Array]:
    forks, trees = 2**DEPTH - 1, booster.dump_model()["tree_info"]
    column, threshold = (
        np.zeros((len(trees), forks), np.uint8),
        np.zeros((len(trees), forks), np.float32),
    )
    leaf = np.zeros((len(trees), forks + 1), np.float32)

    def fill(tree: int, at: int, node: dict[str, Any]) -> None:
        if at >= forks:
            leaf[tree, at - forks] = node["leaf_value"]
            return
        column[tree, at], threshold[tree, at] = (
            node.get("split_feature", 0),
            node.get("threshold", 0),
        )
        fill(tree, 2 * at + 1, node.get("left_child", node))
        fill(tree, 2 * at + 2, node.get("right_child", node))

    for number, tree in enumerate(trees):
        fill(number, 0, tree["tree_structure"])
    return {"column": column, "threshold": threshold, "leaf": leaf}


def boosted(matrix: Array, labels: Array, weight: Array, trend: list[int], trees: int) -> Any:
    settings = {
        "objective": "binary",
        "max_depth": DEPTH,
        "num_leaves": 48,
        "learning_rate": min(0.2, 32 / trees),
        "min_sum_hessian_in_leaf": 5,
        "lambda_l2": 20,
        "feature_fraction": 0.5,
        "monotone_constraints": trend,
        "max_bin": 127,
        "deterministic": True,
        "verbose": -1,
    }
    rows = weight > 0
    data = lightgbm.Dataset(matrix[rows], labels[rows], weight=weight[rows])
    return lightgbm.train(settings, data, trees)


def weights_of(examples: Examples) -> Array:
    sound, non_word, real_word = WEIGHTS[examples.origin]
    of_error = np.where(examples.columns["known"], real_word, non_word)
    of_sound = np.where(seems_unmarked(examples.columns), 0, sound)
    return np.where(examples.error, of_error, of_sound).astype(float)


def seems_unmarked(columns: Columns) -> Array:
    """Whether an unknown word is no commoner than slips make it, and is in plain English prose."""
    is_slip = (columns["surplus"] <= SLIP) & (columns["surplus"] >= -MOST_SURPLUS)
    signs = sum(columns[name] for name in ("known", "case", "project_term", "elided_nearby"))
    found: Array = is_slip & (signs == 0) & (columns["foreign_phrase"] < 1)
    return found


def thinning(examples: Examples) -> Array:
    """For each proposal, what its weight is multiplied by."""
    density = len(np.unique(examples.place[examples.error])) / examples.words
    is_dense = examples.origin == Origin.POOR_SPELLER and density > MOST_DENSITY
    return np.where(examples.error & is_dense, MOST_DENSITY / max(density, MOST_DENSITY), 1)


def fit(found: Sequence[Examples]) -> dict[str, Array]:
    names = list(found[0].columns)
    matrix = np.concatenate([as_matrix(each.columns, names) for each in found])
    places = np.concatenate([each.place + (number << 32) for number, each in enumerate(found)])
    right = np.concatenate([each.right for each in found])
    error = np.concatenate([each.error for each in found])
    weight = np.concatenate([weights_of(each) for each in found])
    trend = [(name in RISING) - (name in FALLING) for name in names]
    rising = [max(direction, 0) for direction in trend]
    weight *= np.concatenate([thinning(each) for each in found])
    fix = boosted(matrix[error], right[error], weight[error], rising, FIX_TREES)

    # From here on there is a row for each place: that of its likeliest fix.
    leaders, place_of = ranker.leading(fix.predict(matrix), places)
    types = np.concatenate([ranker.error_types(each.columns) for each in found])[leaders]
    matrix, error, weight = matrix[leaders], error[leaders], weight[leaders]
    # A real word with no right proposal shows nothing that marks an error.
    findable = np.bincount(place_of, right) > 0
    is_known = matrix[:, names.index("known")] > 0
    weight[error & ~findable & is_known] = 0
    is_term = ~error & ~is_known
    old_words = np.concatenate([each.old_word for each in found])[leaders]
    _, word_of, uses = np.unique(old_words[is_term], return_inverse=True, return_counts=True)
    weight[is_term] *= (MOST_TERM_USES / uses[word_of]).clip(max=1)
    is_plain = ~error & (matrix[:, names.index("both_odds")] < PLAIN_ODDS)
    is_sampled = np.random.default_rng(0).random(len(error)) < PLAIN_SHARE
    weight[is_plain] *= is_sampled[is_plain] / PLAIN_SHARE
    odds = first_look(matrix, error, weight, trend, places[leaders] >> 32)
    # A sound place counts by the chance that it is no unmarked error (Elkan and Noto, 2008).
    weight[~error] *= (1 - odds / MARKED_RATIOS[types]).clip(0)[~error]
    words = sum(each.words * WEIGHTS[each.origin][0] for each in found)
    misused = boosted(matrix, error, weight * is_known, trend, ERROR_TREES)
    misspelt = boosted(matrix, error, weight * ~is_known, trend, ERROR_TREES)
    return {
        "columns": pack_strings(names),
        "rates": np.bincount(types, error * weight) / words,
        **prefixed("fix", flattened(fix)),
        **prefixed("misused", flattened(misused)),
        **prefixed("misspelt", flattened(misspelt)),
    }


def first_look(
    matrix: Array, error: Array, weight: Array, trend: list[int], documents: Array
) -> Array:
    """Each place's odds of an error, by trees trained on the other half of the documents."""
    odds = np.zeros(len(error))
    for half in (documents % 2 == 0, documents % 2 == 1):
        trees = boosted(matrix[~half], error[~half], weight[~half], trend, FIRST_TREES)
        odds[half] = np.exp(trees.predict(matrix[half], raw_score=True))
    return odds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    args = parser.parse_args()
    english_corpus.prepare(args.shared / "corpus", args.work)
    model = Model.load(paths.DEFAULT_MODEL)
    dictionary = Dictionary(model.vocabulary, english(), respellings("american"))
    candidates = Candidates(dictionary, SoundSearch(model.vocabulary))
    arrays = fit(gather(args.shared, args.work)) | prefixed("candidates", candidates.to_arrays())
    model.save_companion(ranker.NAME, arrays)


if __name__ == "__main__":
    main()
