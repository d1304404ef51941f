"""Options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from predictor.api import Predictor
    from predictor.prediction.engine import Engine


def whole_number(minimum: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and int(text) >= minimum):
            raise ArgumentTypeError(f"'{text}' is not a whole number from {minimum} up")
        return int(text)

    return parse


def names(text: str) -> list[str]:
    return [name for part in text.split(",") if (name := part.strip()) not in ("", "none")]


def add_config(parser: ArgumentParser) -> None:
    parser.add_argument("--config", metavar="FILE", help="settings that override your own")


def add_model(parser: ArgumentParser, *, smoothing: bool = True, mix: bool = True) -> None:
    parser.set_defaults(smoothing=None, mix=None if mix else [])
    parser.add_argument("--model", metavar="FILE", help="a model file or an ARPA file")
    if smoothing:
        parser.add_argument("--smoothing", metavar="NAME", help="see `predictor plugins`")
    if mix:
        parser.add_argument(
            "--mix",
            type=names,
            metavar="NAME,…",
            help="plugins to mix in, or 'none' (default: as configured; none with --model)",
        )
    add_config(parser)


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_pretokenized(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--pretokenized",
        action="store_true",
        help="a sentence a line, split at spaces, nothing folded",
    )


def open_predictor(args: Namespace, settings: dict[str, Any] | None = None) -> "Predictor":
    from predictor.api import Predictor

    return Predictor(
        args.model, smoothing=args.smoothing, mix=args.mix, config=args.config, settings=settings
    )


def open_engine(args: Namespace) -> "Engine":
    return open_predictor(args)._engine
