"""Print completions of the last word of TEXT, or next words if it ends in a space."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from select import select
from typing import Any

from predictor.cli import options
from predictor.cli.output import print_json, print_table
from predictor.errors import PredictorError, log
from predictor.text.display import printable

_Answer = Callable[[str, int | None], list[dict[str, Any]]]  # From a text and k to JSON objects.
_PAUSE = 0.005  # Seconds. A program that sends requests faster has no time to spare.


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("text", nargs="?", metavar="TEXT")
    parser.add_argument("-k", type=options.whole_number(1), metavar="N", help="how many words")
    parser.add_argument(
        "--jsonl",
        action="store_true",
        help='answer each line of standard input, such as {"text": "so f", "k": 5}',
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add("--explain", action="store_true", help="show each model's part in each word")
    add("--phrases", action="store_true", help="the next few words, where they are likely")
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> int:
    if args.jsonl == (args.text is not None):
        raise PredictorError('give either TEXT or --jsonl, as in: predictor suggest "Thank you "')
    # Not through `Predictor`, whose other imports would delay the first answer.
    from predictor.prediction.suggesting.suggester import Suggester
    from predictor.spelling.lexicon import is_misspelling

    engine = options.open_engine(args)
    suggester = Suggester(engine, is_misspelling)
    fields = ["word", "probability", "contributions"] if args.explain else ["word", "probability"]

    def answer(text: str, k: int | None) -> list[dict[str, Any]]:
        k = engine.settings.suggest.count if k is None else k
        if args.phrases:
            found = suggester.phrases(text, k)
        else:
            found = suggester.suggest(text, k, explain=args.explain)
        return [{name: getattr(each, name) for name in fields} for each in found]

    def while_idle() -> bool:
        with suppress(PredictorError, OSError):  # The request that meets the fault will report it.
            is_misspelling("")  # It loads rapidfuzz and a list, which no request should wait for.
        return suggester.anticipate()

    if args.jsonl:
        return _serve(_input_lines(while_idle), answer, args.k)
    _print(answer(args.text, args.k), args)
    return 0


def _print(suggestions: list[dict[str, Any]], args: Namespace) -> None:
    if args.json:
        print_json({"suggestions": suggestions})
    elif args.explain and suggestions:
        head = ["word", "probability", *suggestions[0]["contributions"]]
        rows = [
            [each["word"], each["probability"], *_shares(each["contributions"].values())]
            for each in suggestions
        ]
        print_table([head, *rows])
    else:
        for suggestion in suggestions:
            print(printable(suggestion["word"]))


def _input_lines(while_idle: Callable[[], bool]) -> Iterator[bytes]:
    """In a pause of the input, `while_idle` is called until it gives False or the input goes on."""
    unfinished = b""
    # Line by line, a buffer would hide the waiting requests from `select`.
    while data := sys.stdin.buffer.read1(1 << 16):  # type: ignore[union-attr]
        *lines, unfinished = (unfinished + data).split(b"\n")
        yield from lines
        while _is_paused() and while_idle():
            pass
    yield unfinished


def _is_paused() -> bool:
    try:
        readable, _, _ = select([sys.stdin], [], [], _PAUSE)
    except OSError:  # Windows can wait only for sockets.
        return False
    return not readable


def _serve(lines: Iterable[bytes], answer: _Answer, default_k: int | None) -> int:
    """Answer each line. Returns the exit status."""
    status = 0
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            print_json({"suggestions": answer(*_request(line, default_k))})
        except PredictorError as error:
            # The caller is waiting for a line, and its next request may be sound.
            print_json({"suggestions": [], "error": str(error)})
            log.error("line %d: %s", number, error)
            status = 2
    return status


def _request(line: bytes, default_k: int | None) -> tuple[str, int | None]:
    try:
        request = json.loads(line)
    except (ValueError, RecursionError):
        request = None
    if isinstance(request, dict):
        text, k = request.get("text"), request.get("k", default_k)
        if isinstance(text, str) and (k is None or type(k) is int):
            return text, k
    raise PredictorError('expected JSON in UTF-8, such as {"text": "so f", "k": 5}')


def _shares(parts: Collection[float]) -> list[str]:
    """Where a plugin more than halved a word's probability, shares would run far past 100%."""
    kept = sum(part for part in parts if part > 0)
    if kept <= 2:
        return [f"{part:.0%}" for part in parts]
    return [f"{part / kept:.0%}" if part >= 0 else f"÷{1 - part:.1f}" for part in parts]
