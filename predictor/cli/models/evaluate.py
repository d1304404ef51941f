"""Measure how well a model predicts a text."""

from argparse import ArgumentParser, Namespace

from predictor.cli import options
from predictor.cli.output import print_figures
from predictor.errors import log


def configure(parser: ArgumentParser) -> None:
    options.add_texts(parser)
    options.add_keystrokes(parser)
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> None:
    from predictor.cli.models.measuring import measure, read_text

    engine = options.open_engine(args)
    figures = measure(engine, read_text(args), args)
    if not engine.normalized:
        log.warning("this model gives scores, not probabilities, so it has no perplexity")
    print_figures(figures, args.json)
