"""Report spelling errors. Exits with 0 if there are none, 1 if there are, and 2 on trouble."""

from argparse import ArgumentParser, Namespace

from predictor.cli import checking
from predictor.cli.output import print_json


def configure(parser: ArgumentParser) -> None:
    checking.add_options(parser)
    parser.add_argument("--format", choices=("text", "json", "github"), default="text")
    parser.add_argument(
        "--json", dest="format", action="store_const", const="json", help="--format json"
    )
    parser.add_argument("--confident", action="store_true", help="only what `correct` would change")


def run(args: Namespace) -> int:
    from predictor.files import report

    job, records, found, colour = checking.Run(args), [], False, report.wants_colour()
    for file, findings in job.files(args.paths):
        for place in report.locate(file.name, file.text, findings):
            confident = job.checker.is_confident(place.finding)
            if args.confident and not confident:
                continue
            found = True
            if args.format == "json":
                records.append(report.as_record(place, confident))
            elif args.format == "github":
                print(report.as_github(place, confident))
            else:
                print(report.as_text(place, confident, colour))
    if args.format == "json":
        print_json(records)
    return 2 if job.failed else int(found)
