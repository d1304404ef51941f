"""Write with live suggestions."""

import sys
from argparse import ArgumentParser, Namespace

from predictor.cli import options
from predictor.errors import PredictorError


def configure(parser: ArgumentParser) -> None:
    options.add_model(parser)


def run(args: Namespace) -> None:
    from predictor.ui.typing_screen import write

    if not sys.stdin.isatty():
        raise PredictorError("typing needs a terminal; in a pipe, use `predictor suggest --jsonl`")
    print(write(options.open_predictor(args).suggest))
