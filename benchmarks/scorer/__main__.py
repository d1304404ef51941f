"""Score a predictor or a corrector through its command line, which is given after `--`.

  keystrokes TEXT -- predictor suggest --jsonl
  conversation TEXT -- predictor
  corrections ERRORS --data DATA -- predictor correct {}
  false-alarms TEXT -- predictor correct {}
  false-alarms TEXT --alone -- predictor correct --write {}
  check-errors ERRORS --data DATA -- predictor
  type-errors ERRORS --data DATA -- predictor
  cases FOLDER -- predictor

`cases` lists the files that come out wrong. The others print one JSON object.
"""

import argparse
import json
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from benchmarks.scorer.cases import cases_in, comes_out_right
from benchmarks.scorer.corrections import correct_alone, correct_together, corrections, false_alarms
from benchmarks.scorer.keystrokes import SLOTS, conversation, keystrokes
from benchmarks.scorer.spellers import check_errors, type_errors
from benchmarks.scorer.text import (
    Figures,
    clean_passages,
    common_words,
    nonblank_lines,
    read_passages,
    scattered,
)

_ON_TEXT = ("keystrokes", "conversation", "false-alarms")
_ON_ERRORS = ("corrections", "check-errors", "type-errors")


def main(arguments: Sequence[str]) -> int:
    split = arguments.index("--") if "--" in arguments else len(arguments)
    parser = _parser()
    options = parser.parse_args(arguments[:split])
    command = arguments[split + 1 :]
    if not command:
        parser.error("give the command to score after --")
    if options.task in _ON_ERRORS and not options.data:
        parser.error(f"{options.task} needs --data")
    if options.among and options.task != "corrections":
        parser.error("--among is only for corrections")
    if options.task == "cases":
        return _run_cases(options.path, command)
    print(json.dumps(_figures(options, command)))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.scorer",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("task", choices=[*_ON_TEXT, *_ON_ERRORS, "cases"], metavar="task")
    parser.add_argument("path", type=Path, help="the text, the error set or the folder of cases")
    parser.add_argument("--data", type=Path, help="the folder with common-words.txt")
    parser.add_argument("--lines", type=int, help="use only so many lines, not counting blank ones")
    parser.add_argument("--slots", type=int, default=SLOTS, help="keystrokes: words on show")
    parser.add_argument("--carry", type=int, default=0, help="keystrokes: earlier lines in view")
    parser.add_argument("--among", type=Path, help="clean passages, 15 before each faulty one")
    parser.add_argument("--alone", action="store_true", help="a file for each line; {} is a folder")
    return parser


def _figures(options: argparse.Namespace, command: Sequence[str]) -> Figures:
    correct = partial(correct_alone if options.alone else correct_together, command)
    if options.task in _ON_TEXT:
        lines = nonblank_lines(options.path)[: options.lines]
        if options.task == "keystrokes":
            return keystrokes(lines, command, options.slots, options.carry)
        if options.task == "conversation":
            return conversation(lines, command)
        return false_alarms(lines, correct)
    passages = read_passages(options.path)[: options.lines]
    known = common_words(options.data)
    if options.task == "check-errors":
        return check_errors(passages, command, known)
    if options.task == "type-errors":
        return type_errors(passages, command, known)
    if options.among:
        passages = scattered(passages, clean_passages(options.among))
    return corrections(passages, correct, known)


def _run_cases(folder: Path, command: Sequence[str]) -> int:
    cases = cases_in(folder)
    if not cases:
        raise SystemExit(f"{folder} has no cases in keep/, find/ or report/")
    wrong = [case for case in cases if not comes_out_right(case, command)]
    for case in wrong:
        print(case.relative_to(folder).as_posix())
    print(f"{len(wrong)} of {len(cases)} wrong")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
