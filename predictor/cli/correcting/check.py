"""Report errors. Exits with 0 if there are none, 1 if there are, and 2 on trouble."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from importlib import import_module
from typing import TYPE_CHECKING

from predictor.cli.correcting import checking
from predictor.errors import PredictorError
from predictor.files.text_file import STDIN

if TYPE_CHECKING:
    from predictor.files.run.run import Run

_FORMATS = ("text", "json", "github", "sarif", "gitlab")  # Each has a module among the reporters.


def configure(parser: ArgumentParser) -> None:
    checking.add_options(parser)
    parser.add_argument("--format", choices=_FORMATS, default="text")
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="--format json"
    )
    parser.add_argument("--confident", action="store_true", help="only what `correct` would change")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--update-baseline", action="store_true", help="accept the findings; only new ones fail")
    add("--collect-terms", action="store_true", help="add the files' terms to .predictor-words")


def run(args: Namespace) -> int:
    if (args.update_baseline or args.collect_terms) and STDIN in (args.paths or [STDIN]):
        raise PredictorError("--update-baseline and --collect-terms need files or a folder")
    job = checking.start(args)
    found = False
    if args.update_baseline:
        from predictor.files.run.adopting import update_baselines

        update_baselines(job)
    elif args.collect_terms:
        from predictor.files.run.adopting import collect_terms

        collect_terms(job)
    else:
        found = _report(job, args)
    return int(found) if job.finish() else 2


def _report(job: "Run", args: Namespace) -> bool:
    """Print the findings, and say whether there were any."""
    from predictor.files.output.report import Result, locate_in

    found = False

    def results() -> Iterator[Result]:
        nonlocal found
        for file, findings in job.files_with_findings():
            threshold = job.proofreader.projects.of_file(file.name).settings.correct.threshold
            for place in locate_in(file, findings):
                result = Result(place, threshold)
                if result.confident or not args.confident:
                    found = True
                    yield result

    reporter = import_module(f"predictor.files.output.reporters.{args.format}")
    for line in reporter.lines(results()):
        print(line)
    sys.stdout.flush()  # The summary comes last, in a log that has both streams.
    return found
