"""Print files, or standard input, with their spelling corrected."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from predictor.cli import options
from predictor.text.decoding import decode


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", metavar="FILE")
    options.add_model(parser)


def run(args: Namespace) -> None:
    predictor = options.open_predictor(args)
    for name in args.files or ["-"]:
        data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
        text, encoding = decode(data, name)
        sys.stdout.buffer.write(encoding.encode(predictor.correct(text)))
