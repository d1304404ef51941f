"""Print files, or standard input, with the confident corrections made; or write them back."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from predictor.cli import checking
from predictor.errors import PredictorError, log
from predictor.files.text_file import STDIN, TextFile
from predictor.spelling.findings import Finding, patch
from predictor.text.decoding import Encoding
from predictor.text.display import printable_lines

if TYPE_CHECKING:
    from predictor.files.review import Outcome


def configure(parser: ArgumentParser) -> None:
    checking.add_options(parser)
    add = parser.add_mutually_exclusive_group().add_argument
    add("--diff", action="store_true", help="print a diff that `patch -p0` applies")
    add("--write", action="store_true", help="change the files")
    add("--interactive", action="store_true", help="ask about each finding, then change the files")


def run(args: Namespace) -> int:
    from predictor.files.diff import unified_diff

    if (args.write or args.interactive) and STDIN in (args.paths or [STDIN]):
        raise PredictorError("--write and --interactive change files; name one")
    job = checking.Run(args)
    for file, findings in job.files(args.paths):
        changes = list(filter(job.checker.is_confident, findings))
        if args.interactive:
            outcome = _review(file, findings)
            _store(job, file, outcome.changes)
            if outcome.words:
                job.checker.own_words.add(outcome.words)
            if outcome.quit:
                break
        elif args.write:
            _store(job, file, changes)
        elif args.diff:
            _show(unified_diff(file, changes), file.encoding)
        elif sys.stdout.isatty():
            print(printable_lines(patch(file.text, changes)), end="")
        else:
            sys.stdout.buffer.write(file.encoding.encode(patch(file.text, changes)))
    return 2 if job.failed else 0


def _store(job: checking.Run, file: TextFile, changes: Sequence[Finding]) -> None:
    if changes:
        with job.guarded():
            file.store(patch(file.text, changes))
            log.warning("%s: %d corrected", file.name, len(changes))


def _show(lines: Iterable[bytes], encoding: Encoding) -> None:
    if not sys.stdout.isatty():
        sys.stdout.buffer.writelines(lines)
        return
    for line in lines:
        narrow = line.replace(b"\0", b"").decode(
            "cp1252" if encoding.name == "cp1252" else "utf-8", "replace"
        )
        print(printable_lines(narrow), end="")


def _review(file: TextFile, findings: Sequence[Finding]) -> "Outcome":
    from predictor.files.report import locate, wants_colour
    from predictor.files.review import review

    def ask(question: str) -> str:
        print(question, end="", flush=True)
        return sys.stdin.readline()

    places = list(locate(file.name, file.text, findings))
    return review(places, ask, file.encoding.holds, wants_colour())
