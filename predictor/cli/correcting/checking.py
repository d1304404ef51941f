"""The options that `check` and `correct` share."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any, BinaryIO

from predictor.cli import options

if TYPE_CHECKING:
    from predictor.files.run.run import Run


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders (default: standard input)")
    add("--threshold", type=float, metavar="P", help="the confidence that a change needs, 0 to 1")
    add("--spelling", choices=("any", "american", "british"))
    add("--grammar", action="store_true", help='take in slips of grammar: "has improve"')
    add("--thorough", action="store_true", help="slower, with the neural plugin's second opinion")
    add("--type", metavar="NAME", help="the format of named files; see `predictor plugins`")
    add("--any-type", action="store_true", help="a named file that has no reader is no error")
    add(
        "--exclude",
        action="append",
        default=[],
        metavar="PATTERN",
        help="leave these out, as a line of .gitignore would; may be repeated",
    )
    add("--hidden", action="store_true", help="take in hidden files and folders too")
    add("--no-baseline", action="store_true", help="take in the findings of the baseline too")
    options.add_model(parser)


def start(args: Namespace, stdin: BinaryIO | None = None, *, in_turn: bool = False) -> "Run":
    """The run that the options ask for."""
    from predictor.checking.proofreader import Proofreader
    from predictor.files.run.run import Request, Run

    overrides: dict[str, Any] = {"correct": {}}
    if args.threshold is not None:
        overrides["correct"]["threshold"] = args.threshold
    if args.grammar:
        overrides["correct"]["grammar"] = True
    if args.spelling:
        overrides["language"] = {"spelling": args.spelling}
    model = options.model_choice(args)
    proofreader = Proofreader.for_model(model, overrides, args.thorough)
    request = Request(
        paths=args.paths,
        type=args.type,
        any_type=args.any_type,
        exclude=args.exclude,
        hidden=args.hidden,
        use_baseline=not args.no_baseline,
        stdin=stdin,
        in_turn=in_turn,
    )
    return Run(model, proofreader, request)
