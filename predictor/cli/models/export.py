"""Write the smoothed model as an ARPA file. Mixing plugins are not part of it."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from predictor.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        help="gzipped if it ends in .gz (default: standard output)",
    )
    options.add_model(parser, mix=False)


def run(args: Namespace) -> None:
    from predictor.ngrams.assembly import merge
    from predictor.ngrams.storage import arpa

    engine = options.open_engine(args)
    options.refuse_overwriting(engine.model.path, args.output)
    table = merge(list(engine.tables.values()), engine.mixture.weights.tolist())
    if args.output in (None, "-"):
        sys.stdout.writelines(arpa.lines(engine.model.vocabulary, table))
    else:
        arpa.write(Path(args.output), engine.model.vocabulary, table)
