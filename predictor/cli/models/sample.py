"""Make up sentences by drawing each word from the model."""

from argparse import ArgumentParser, Namespace

from predictor.cli import options
from predictor.cli.output import print_json
from predictor.text.display import printable


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-n", type=options.whole_number(1), default=5, help="how many (default: 5)")
    parser.add_argument("--seed", type=options.whole_number(0), metavar="N", help="to repeat a run")
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> None:
    from predictor.toolkit.sentences import sample

    sentences = list(sample(options.open_engine(args).mixture, args.n, args.seed))
    if args.json:
        print_json(sentences)
    else:
        print("\n".join(map(printable, sentences)))
