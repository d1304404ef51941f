"""Serve an editor over standard input and output, by the Language Server Protocol."""

import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from importlib.util import find_spec

from predictor.cli import options
from predictor.errors import PredictorError, missing_extra
from predictor.support import progress


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--learn", action="store_true", help="learn from what you add and save")
    # Some editors add this to any server's command.
    parser.add_argument("--stdio", action="store_true", help=SUPPRESS)
    options.add_model(parser)


def run(args: Namespace) -> int:
    if not (find_spec("pygls") and find_spec("pygls.lsp.server")):
        raise missing_extra("the language server", "lsp")
    if sys.stdin.isatty():
        raise PredictorError("this is for an editor to start; see docs/editors.md")

    from predictor.lsp.process import take_output
    from predictor.lsp.server import Server

    progress.shown.set(False)
    server = Server(options.model_choice(args), learns=args.learn)
    return server.serve(sys.stdin.buffer, take_output())
