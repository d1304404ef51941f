"""Make a model from text with a paragraph, or a sentence, on each line."""

from argparse import ArgumentParser, Namespace

from predictor.cli import options


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "corpus", nargs="+", metavar="CORPUS", help="files, folders, or - for input"
    )
    parser.add_argument("-o", "--output", required=True, metavar="MODEL")
    parser.add_argument("--order", type=options.whole_number(1), default=4, metavar="N")
    parser.add_argument("--smoothing", metavar="NAME", help="the model's own smoother")
    options.add_pretokenized(parser)


def run(args: Namespace) -> None:
    from predictor.training.trainer import train

    train(
        args.corpus,
        args.output,
        order=args.order,
        smoothing=args.smoothing,
        pretokenized=args.pretokenized,
    )
