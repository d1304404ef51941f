"""Train the corrector's classifier, on real errors and on injected ones.

    python -m scripts.build_ranker SHARED WORK

WORK keeps intermediate files, as for scripts.build_english.
No text that errors are put into is in the language model.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import lightgbm
import numpy as np

from predictor import Predictor, paths
from predictor.ngrams.arrays import Array, pack_strings
from predictor.ngrams.container import Container, prefixed
from predictor.ngrams.model import Model
from predictor.spelling import ranker
from predictor.spelling.corrector import Corrector
from predictor.spelling.evidence import Witness, as_matrix
from predictor.spelling.knowledge import FILE, Knowledge, hashed
from predictor.text.sources import read_lines
from predictor.text.tokens import fold
from scripts import build_spelling, english_corpus, real_errors
from scripts.injection import Injector
from scripts.real_errors import Marked

DEPTH, FIX_TREES, ERROR_TREES, FOLDS = 6, 200, 400, 4
PASSES = 2  # Over the same text, each with other errors put in.
INJECTED_RATE, UNMARKED, ROUGH = 0.06, 0.97, 0.3
RISING = {
    "odds",
    "gain_mixture",
    "gain_table",
    "gain_plugins",
    "gain_topic",
    "gain_closest",
    "meant",
    "confusions",
}
FALLING = {"cost", "repeats", "pair_repeats", "topical"}
# Real errors are few, but they show what people do. So does web text for what is no error.
REAL_ERROR_WEIGHT, WEB_WEIGHT = 14.0, 2.0


class Examples(NamedTuple):
    columns: dict[str, Array]
    place: Array
    right: Array
    error: Array
    weight: Array
    words: float


def examples(
    corrector: Corrector, lines: Sequence[Marked], weight: float, error_weight: float
) -> Examples | None:
    text, fixes, excused = "", dict[tuple[int, int], str](), set[int]()
    for line in lines:
        fixes |= {(len(text) + a, len(text) + b): fold(fix) for a, b, fix in line.fixes}
        excused.update(len(text) + at for a, b in line.others for at in range(a, b))
        text += line.text + "\n\n"
    passage, checked, proposals = corrector.read(text)
    excused -= {start for start, _ in fixes}
    proposals = proposals[np.flatnonzero(~np.isin(passage.starts[proposals.place], list(excused)))]
    if not proposals:
        return None
    witness: Witness = corrector.witness
    starts, ends = (
        passage.starts[proposals.place],
        passage.ends[proposals.place + proposals.span - 1],
    )
    new = map(witness.replacement, proposals.first, proposals.second)
    right = np.array(
        [fixes.get((a, b)) == fix for a, b, fix in zip(starts, ends, new, strict=True)]
    )
    at_error = np.isin(starts, [start for start, _ in fixes])
    columns = witness.gather(passage, proposals, passage.numbers)
    return Examples(
        columns,
        proposals.place,
        right,
        at_error,
        np.where(at_error, error_weight, weight),
        weight * checked.sum(),
    )


def documents(lines: Sequence[Marked], rng: random.Random) -> Iterator[Sequence[Marked]]:
    """Of many lengths, since what a text says about its own words depends on its length."""
    start = 0
    while start < len(lines):
        size = rng.choice([1, 1, 1, 3, 3, 10, 10, 40, 40, 150, 600])
        yield lines[start : start + size]
        start += size


def fold_examples(shared: Path, work: Path, part: int) -> list[Examples]:
    engine, rng = Predictor()._engine, random.Random(part)
    web, listed = real_errors.web_text(shared), real_errors.listed(shared)
    held_out = [
        p for p in sorted((work / "held-out").glob("*.txt")) if p.stem not in english_corpus.NOISY
    ]
    clean = [Marked(line, [], []) for line in read_lines(held_out) if line]
    # What the corrector knows of errors must not include the ones that it is tested on.
    inside = [m for n, m in enumerate(web) if n // 300 % FOLDS == part % FOLDS]
    natural = real_errors.pairs_in(web) - real_errors.pairs_in(inside)
    half = [pair for pair in listed if (hashed(pair[0]) + part) % 2]
    knowledge = Knowledge(
        {**Container(FILE), **build_spelling.build(engine.model.vocabulary, half, natural)}
    )
    corrector = Corrector(engine, knowledge)
    injector = Injector(
        engine.model.vocabulary, knowledge, listed, real_errors.pairs_in(inside), part
    )
    found = [examples(corrector, d, WEB_WEIGHT, REAL_ERROR_WEIGHT) for d in documents(inside, rng)]
    corpus = [m for n, m in enumerate(clean) if n // 200 % 2 == part % 2]
    sound = [m for m in inside if not (m.fixes or m.others)]
    for document in documents(corpus + sound * 2, rng):
        habits: dict[str, str] = {}
        if rng.random() < ROUGH:
            document = [injector.roughen(line) for line in document]
        found.append(
            examples(corrector, [injector.spoil(m, INJECTED_RATE, habits) for m in document], 1, 1)
        )
    return [some for some in found if some]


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
        "learning_rate": 0.08,
        "min_sum_hessian_in_leaf": 5,
        "lambda_l2": 20,
        "feature_fraction": 0.5,
        "monotone_constraints": trend,
        "deterministic": True,
        "verbose": -1,
    }
    return lightgbm.train(settings, lightgbm.Dataset(matrix, labels, weight=weight), trees)


def fit(found: Sequence[Examples]) -> dict[str, Array]:
    names = list(found[0].columns)
    matrix = np.concatenate([as_matrix(e.columns, names) for e in found])
    places = np.concatenate([e.place + (n << 32) for n, e in enumerate(found)])
    right, error, weight = (
        np.concatenate([getattr(e, name) for e in found]) for name in ("right", "error", "weight")
    )
    trend = [(name in RISING) - (name in FALLING) for name in names]
    fix = boosted(matrix[error], right[error], weight[error], [max(t, 0) for t in trend], FIX_TREES)

    leaders, place_of = ranker.leading(fix.predict(matrix), places)
    types = np.concatenate([ranker.error_types(e.columns) for e in found])[leaders]
    # A real word with no right proposal shows nothing that marks an error.
    findable = np.bincount(place_of, right) > 0
    matrix, error, weight = (
        matrix[leaders],
        error[leaders],
        weight[leaders] * (findable | ~error[leaders] | ~np.isin(types, (1, 2))),
    )
    # Clean text has unmarked errors. Those that half of it finds in the other half are left out.
    halves = (places[leaders] >> 32) % 2
    for half in (0, 1):
        ours = halves == half
        first_look = boosted(matrix[~ours], error[~ours], weight[~ours], trend, 120).predict(
            matrix[ours]
        )
        weight[ours] *= error[ours] | (first_look < UNMARKED)
    return {
        "columns": pack_strings(names),
        "rates": np.bincount(types, error * weight) / sum(e.words for e in found),
        **prefixed("fix", flattened(fix)),
        **prefixed("error", flattened(boosted(matrix, error, weight, trend, ERROR_TREES))),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("work", type=Path)
    args = parser.parse_args()
    english_corpus.prepare(args.shared / "corpus", args.work)
    model = Model.load(paths.DEFAULT_MODEL)
    model.save_companion(ranker.NAME, fit(gather(args.shared, args.work)))


if __name__ == "__main__":
    main()
