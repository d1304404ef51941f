"""Make a model smaller, and report the size won and the perplexity lost."""

import math
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from predictor.cli import options
from predictor.cli.output import print_json, print_table
from predictor.errors import PredictorError

if TYPE_CHECKING:
    from predictor.prediction.engine import Engine

_SAMPLED_SENTENCES = 500


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="MODEL")
    options.add_min_counts(parser)
    add("--entropy", type=float, metavar="T", help="Stolcke's threshold, such as 1e-7")
    add("--bits", type=int, choices=(4, 8, 16, 32), help="store probabilities, in so many bits")
    add("--text", nargs="+", metavar="TEXT", help="measure on this (default: the model's samples)")
    options.add_pretokenized(parser)
    options.add_json(parser)
    options.add_model(parser, mix=False)


def run(args: Namespace) -> None:
    from predictor.ngrams.model import Model
    from predictor.prediction.engine import assemble
    from predictor.text.sources import read_blocks
    from predictor.toolkit.sentences import drawn_tokens
    from predictor.toolkit.shrinking import shrink

    if not (args.min_counts or args.entropy or args.bits or args.compact):
        raise PredictorError("say how to shrink: --min-counts, --entropy, --bits or --compact")
    if args.entropy is not None and not 0 < args.entropy < math.inf:
        raise PredictorError("--entropy must be above 0; try 1e-7")
    old = options.open_engine(args, {"model": {"adapt": False}})
    output = Path(args.output)
    options.refuse_overwriting(old.model.path, args.output)
    if args.text:
        text = list(read_blocks(args.text))
    else:
        text = [drawn_tokens(old.mixture, _SAMPLED_SENTENCES)]
    pretokenized = args.pretokenized or not args.text
    before = _figures(old, text, pretokenized)
    shrink(
        old,
        output,
        min_counts=args.min_counts,
        entropy=args.entropy,
        bits=args.bits,
        compact=args.compact,
    )
    model = Model.load(output)
    smoothing = old.smoother.name if model.holds_counts else None
    new = assemble(old.settings, model, smoothing, mix=())
    after = _figures(new, text, pretokenized)
    if args.json:
        print_json({"before": before, "after": after, "sampled": not args.text})
        return
    _print_comparison(before, after)
    if not args.text:
        print("Perplexity is on the model's own samples, which overstates the loss; see --text.")


def _print_comparison(before: dict[str, Any], after: dict[str, Any]) -> None:
    rows: list[list[object]] = [["", "before", "after", "change"]]
    for name, old in before.items():
        new = after[name]
        change = f"{new / old - 1:+.1%}" if old and new else None
        rows.append([name, old, new, change])
    print_table(rows)


def _figures(engine: "Engine", text: list[str], pretokenized: bool) -> dict[str, Any]:
    from predictor.toolkit.evaluation import evaluate

    return {
        "ngrams": sum(map(sum, engine.model.sizes.values())),
        "file_bytes": engine.model.path.stat().st_size,
        "table_bytes": sum(table.nbytes for table in engine.tables.values()),
        "perplexity": evaluate(engine, text, pretokenized=pretokenized).perplexity,
    }
