"""Measure the smoothers side by side on one text, with no plugin mixed in."""

import math
from argparse import ArgumentParser, Namespace
from typing import Any

from predictor.cli import options
from predictor.cli.output import print_json, print_table
from predictor.support.progress import progress

_BAR_WIDTH = 16  # Characters, for the highest finite cross-entropy.


def configure(parser: ArgumentParser) -> None:
    options.add_texts(parser)
    parser.add_argument("--smoothing", type=options.names, metavar="NAME,…", help="default: all")
    options.add_keystrokes(parser)
    options.add_json(parser)
    options.add_model(parser, smoothing=False, mix=False)


def run(args: Namespace) -> None:
    from predictor.cli.models.measuring import measure, read_text
    from predictor.prediction.engine import assemble, open_model
    from predictor.registry import installed
    from predictor.settings import load_settings

    settings = load_settings(args.config, {"model": {"adapt": False}})
    blocks = list(read_text(args))
    model = open_model(settings, args.model)
    model.require_counts()
    names = args.smoothing or list(installed().smoothers)
    rows: list[dict[str, Any]] = []
    with progress("Comparing", len(names)) as advance:
        for name in names:
            engine = assemble(settings, model, name, mix=(), keep=False)
            rows.append({"smoothing": name, **measure(engine, blocks, args)})
            advance(1)
    rows.sort(key=lambda row: (row["perplexity"] is None, row["perplexity"]))
    if args.json:
        print_json(rows)
    else:
        _print_chart(rows, keystrokes=args.keystrokes)


def _print_chart(rows: list[dict[str, Any]], *, keystrokes: bool) -> None:
    """A table with a bar for each smoother's cross-entropy."""
    columns = ["smoothing", "perplexity", "perplexity_without_oov"]
    if keystrokes:
        columns.append("keystroke_savings")
    columns.append("cross_entropy")
    entropies = [row["cross_entropy"] or 0 for row in rows]
    highest = max(filter(math.isfinite, entropies), default=0) or 1
    table = [[*columns, ""]]
    for row, entropy in zip(rows, entropies, strict=True):
        figures = [row[column] for column in columns]
        table.append([*figures, _bar(entropy, highest)])
    print_table(table)


def _bar(value: float, highest: float) -> str:
    if not math.isfinite(value):
        return "█" * _BAR_WIDTH + "…"
    return "█" * round(_BAR_WIDTH * value / highest)
