"""Print files, or standard input, with the confident corrections made; or write them back."""

import shutil
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from predictor.cli import checking
from predictor.errors import PredictorError, log
from predictor.files.text_file import SIZE_LIMIT, STDIN, TextFile
from predictor.spelling.findings import Finding, patch
from predictor.text.decoding import Encoding
from predictor.text.display import printable_lines

if TYPE_CHECKING:
    from predictor.files.review import Outcome
    from predictor.files.run import Run


def configure(parser: ArgumentParser) -> None:
    checking.add_options(parser)
    add = parser.add_mutually_exclusive_group().add_argument
    add("--diff", action="store_true", help="print a diff that `patch -p0` applies")
    add("--write", action="store_true", help="change the files")
    add("--interactive", action="store_true", help="ask about each finding, then change the files")


def run(args: Namespace) -> int:
    piped = STDIN in (args.paths or [STDIN])
    if (args.write or args.interactive) and piped:
        raise PredictorError("--write and --interactive change files; name one")
    if not (args.write or args.interactive or args.diff):
        return _print_corrected(args, piped)
    job = checking.start(args)
    if args.interactive:
        _ask_and_write(job)
    elif args.write:
        for file, changes in _changes(job):
            _store(job, file, changes)
    else:
        _print_diff(job)
    return 0 if job.finish() else 2


def _changes(job: "Run") -> Iterator[tuple[TextFile, list[Finding]]]:
    for file, findings in job.files():
        yield file, job.proofreader.confident(findings, file.name) if findings else []


def _print_corrected(args: Namespace, piped: bool) -> int:
    """Piped text may have no other copy, so it comes out as it went in if it cannot be checked."""
    # Text that is still to be typed can wait until the options have proved sound.
    kept = piped and not sys.stdin.isatty()
    unprinted = sys.stdin.buffer.read(SIZE_LIMIT + 1) if kept else b""
    try:
        job = checking.start(args, BytesIO(unprinted) if kept else None)
        for file, changes in _changes(job):
            if file.name == STDIN:
                unprinted = b""
            if sys.stdout.isatty():
                print(printable_lines(patch(file.text, changes)), end="")
            else:
                sys.stdout.buffer.write(file.encoding.encode(patch(file.text, changes)))
    finally:
        if unprinted and not sys.stdout.isatty():
            sys.stdout.buffer.write(unprinted)
            if len(unprinted) > SIZE_LIMIT:
                shutil.copyfileobj(sys.stdin.buffer, sys.stdout.buffer)
    return 0 if job.finish() else 2


def _print_diff(job: "Run") -> None:
    from predictor.files.diff import diff_base, unified_diff

    base, changed = diff_base(target.name for target in job.targets), False
    for file, changes in _changes(job):
        _show(unified_diff(file, changes, base), file.encoding)
        changed = changed or bool(changes)
    if changed and base != Path.cwd():
        log.warning("a file is outside this folder, so apply the diff with `patch -p0 -d %s`", base)


def _ask_and_write(job: "Run") -> None:
    for file, findings in job.files():
        outcome = _review(file, findings)
        _store(job, file, outcome.changes)
        if outcome.words:
            job.proofreader.checker.own_words.add(outcome.words)
        if outcome.quit:
            break


def _store(job: "Run", file: TextFile, changes: Sequence[Finding]) -> None:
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
