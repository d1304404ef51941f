"""Measure how well a model predicts a text."""

from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from predictor.cli import options
from predictor.cli.output import print_figures


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("text", nargs="+", metavar="TEXT", help="files, folders, or - for input")
    options.add_pretokenized(parser)
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> None:
    from predictor.prediction.evaluation import evaluate
    from predictor.text.sources import read_blocks

    engine = options.open_engine(args)
    result = evaluate(engine, read_blocks(args.text), pretokenized=args.pretokenized)
    print_figures(asdict(result), args.json)
