"""Print the log10 probability of each SENTENCE, or of each line of standard input."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from predictor.cli import options
from predictor.cli.output import print_json
from predictor.errors import log
from predictor.text.display import printable

if TYPE_CHECKING:
    from predictor.prediction.mixture import Mixture

_Row = dict[str, Any]  # A sentence's score, as --json prints it.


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
    engine = options.open_engine(args)
    if not engine.normalized:
        log.warning("these are scores, not probabilities")
    rows: Iterable[_Row] = _scores(engine.mixture, args)
    if args.rank:
        rows = _ranked(rows)
    for row in rows:
        if args.json:
            print_json(row)
        else:
            _print_row(row)


def _batches(sentences: list[str]) -> Iterator[list[str]]:
    """The sentences that were given, or else the lines of standard input, a block at a time."""
    from predictor.text.sources import STDIN, read_blocks

    if sentences:
        yield sentences
        return
    for block in read_blocks([STDIN]):
        yield block.removesuffix("\n").split("\n")


def _scores(mixture: "Mixture", args: Namespace) -> Iterator[_Row]:
    from predictor.toolkit.sentences import score, score_lines

    for lines in _batches(args.sentences):
        if args.per_word or args.fragment:
            for line in lines:
                found = score(mixture, line, pretokenized=args.pretokenized, fragment=args.fragment)
                row = asdict(found)
                if not args.per_word:
                    del row["words"]
                yield row
        else:
            totals = score_lines(mixture, lines, pretokenized=args.pretokenized)
            for line, total in zip(lines, totals, strict=True):
                yield {"text": line, "log10_probability": total}


def _ranked(rows: Iterable[_Row]) -> list[_Row]:
    """The likeliest first, each with its share of the probability of them all."""
    rows = sorted(rows, key=lambda row: -row["log10_probability"])
    # Relative to the best, since a long sentence's own probability would underflow.
    ratios = [10 ** (row["log10_probability"] - rows[0]["log10_probability"]) for row in rows]
    total = sum(ratios)
    return [row | {"share": ratio / total} for row, ratio in zip(rows, ratios, strict=True)]


def _print_row(row: _Row) -> None:
    share = f"{row['share']:.1%}\t" if "share" in row else ""
    print(f"{row['log10_probability']:.6f}\t{share}{printable(row['text'])}")
    for word in row.get("words", ()):
        log10_probability = word["log10_probability"]
        part = "left out" if log10_probability is None else f"{log10_probability:.6f}"
        note = "\t(unknown)" if word["unknown"] else ""
        print(f"  {part}\t{printable(word['word'])}{note}")
