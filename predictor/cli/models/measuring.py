"""What `evaluate` and `compare` share."""

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict
from itertools import islice
from typing import Any

from predictor.prediction.engine import Engine
from predictor.prediction.suggesting.suggester import Suggester
from predictor.text.sources import read_blocks, read_lines
from predictor.toolkit.evaluation import evaluate
from predictor.toolkit.keystrokes import keystroke_savings


def read_text(args: Namespace) -> Iterable[str]:
    if args.lines or args.keystrokes:
        lines = islice(filter(str.strip, read_lines(args.text)), args.lines)
        return ["".join(f"{line}\n" for line in lines)]
    return read_blocks(args.text)


def measure(engine: Engine, blocks: Iterable[str], args: Namespace) -> dict[str, Any]:
    figures = asdict(evaluate(engine, blocks, pretokenized=args.pretokenized))
    if args.keystrokes:
        lines = "".join(blocks).removesuffix("\n").split("\n")
        suggest = Suggester(engine).suggest
        figures["keystroke_savings"] = keystroke_savings(suggest, lines, args.k, args.carry)
    return figures
