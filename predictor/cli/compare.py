"""Measure the smoothers side by side on one text, with no plugin mixed in."""

import math
from argparse import ArgumentParser, Namespace

from predictor.cli import options
from predictor.cli.output import print_json, print_table
from predictor.progress import progress

_BAR = 16


def configure(parser: ArgumentParser) -> None:
    options.add_texts(parser)
    parser.add_argument("--smoothing", type=options.names, metavar="NAME,…", help="default: all")
    options.add_keystrokes(parser)
    options.add_json(parser)
    options.add_model(parser, smoothing=False, mix=False)


def run(args: Namespace) -> None:
    from predictor.cli.measuring import measure, read
    from predictor.prediction.engine import assemble, open_model
    from predictor.registry import installed
    from predictor.settings import load_settings

    settings, blocks, rows = (
        load_settings(args.config, {"model": {"adapt": False}}),
        list(read(args)),
        [],
    )
    model = open_model(settings, args.model)
    model.require_counts()
    names = args.smoothing or list(installed().smoothers)
    with progress("Comparing", len(names)) as advance:
        for name in names:
            engine = assemble(settings, model, name, (), keep=False)
            rows.append({"smoothing": name, **measure(engine, blocks, args)})
            advance(1)
    rows.sort(key=lambda row: (row["perplexity"] is None, row["perplexity"]))
    if args.json:
        print_json(rows)
        return
    columns = [
        "smoothing",
        "perplexity",
        "perplexity_without_oov",
        *["keystroke_savings"] * args.keystrokes,
        "cross_entropy",
    ]
    bits = [row["cross_entropy"] or 0 for row in rows]
    longest = max(filter(math.isfinite, bits), default=0) or 1
    bars = ["█" * round(_BAR * b / longest) if math.isfinite(b) else "█" * _BAR + "…" for b in bits]
    body = [[*(row[c] for c in columns), bar] for row, bar in zip(rows, bars, strict=True)]
    print_table([[*columns, ""], *body])
