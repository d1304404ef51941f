"""Print, as JSON, the presses a character that each way of working the board takes on a text."""

import argparse
import json
import sys
from pathlib import Path

from benchmarks.board.user import messages_of
from benchmarks.board.ways import WAYS, efforts
from predictor.errors import PredictorError, file_errors
from predictor.text.sources import read_lines


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.access", description=__doc__)
    parser.add_argument("text", type=Path, metavar="TEXT", help="a message on each line")
    path = parser.parse_args(arguments).text
    try:
        with file_errors():
            lines = [line for line in read_lines([path]) if line.strip()]
        messages = messages_of(lines)
        if not messages:
            raise PredictorError(f"{path} has no line that the board can write")
        if left_out := len(lines) - len(messages):
            print(f"Left out: {left_out} of {len(lines)} lines.", file=sys.stderr)
        found = efforts(messages, WAYS)
    except PredictorError as error:
        parser.error(str(error))
    print(json.dumps({name: round(effort.presses, 3) for name, effort in found.items()}))
    return 0


if __name__ == "__main__":
    sys.exit(main())
