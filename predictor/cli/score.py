"""Print the log10 probability of each SENTENCE, or of each line of standard input."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from predictor.cli import options
from predictor.cli.output import print_json
from predictor.errors import log
from predictor.text.display import printable


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("sentences", nargs="*", metavar="SENTENCE")
    add("--per-word", action="store_true", help="show each word's part")
    add("--rank", action="store_true", help="the likeliest first, each with its share")
    add("--fragment", action="store_true", help="add no <s> and no </s>")
    options.add_pretokenized(parser)
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> None:
    rows: Iterable[dict[str, Any]] = _scores(args)
    if args.rank:
        rows = sorted(rows, key=lambda row: -row["log10_probability"])
        odds = [10 ** (row["log10_probability"] - rows[0]["log10_probability"]) for row in rows]
        total = sum(odds)
        rows = [row | {"share": odd / total} for row, odd in zip(rows, odds, strict=True)]
    for row in rows:
        if args.json:
            print_json(row)
            continue
        share = f"{row['share']:.1%}\t" if args.rank else ""
        print(f"{row['log10_probability']:.6f}\t{share}{printable(row['text'])}")
        for word in row.get("words", ()):
            part = (
                "left out"
                if word["log10_probability"] is None
                else f"{word['log10_probability']:.6f}"
            )
            print(f"  {part}\t{printable(word['word'])}" + "\t(unknown)" * word["unknown"])


def _scores(args: Namespace) -> Iterator[dict[str, Any]]:
    from predictor.text.sources import STDIN, read_blocks

    predictor = options.open_predictor(args)
    if not predictor._engine.normalized:
        log.warning("these are scores, not probabilities")
    piped = (block.removesuffix("\n").split("\n") for block in read_blocks([STDIN]))
    for lines in [args.sentences] if args.sentences else piped:
        if args.per_word or args.fragment:
            for line in lines:
                score = predictor.score(
                    line, pretokenized=args.pretokenized, fragment=args.fragment
                )
                yield {k: v for k, v in asdict(score).items() if args.per_word or k != "words"}
        else:
            totals = predictor.score_lines(lines, pretokenized=args.pretokenized)
            for line, total in zip(lines, totals, strict=True):
                yield {"text": line, "log10_probability": total}
