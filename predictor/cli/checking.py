"""What `check` and `correct` share: going through files, whatever befalls some of them."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from predictor.cli import options
from predictor.errors import PredictorError, describe, log
from predictor.files.text_file import STDIN, TextFile
from predictor.progress import progress
from predictor.text.decoding import BinaryFileError

if TYPE_CHECKING:
    from predictor.spelling.findings import Finding


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders (default: standard input)")
    add("--threshold", type=float, metavar="P", help="the confidence that a change needs, 0 to 1")
    add("--spelling", choices=("any", "american", "british"))
    options.add_model(parser)


class Run:
    def __init__(self, args: Namespace) -> None:
        settings: dict[str, Any] = {}
        if args.threshold is not None:
            settings["correct"] = {"threshold": args.threshold}
        if args.spelling:
            settings["language"] = {"spelling": args.spelling}
        self.checker = options.open_predictor(args, settings)._checker
        self.failed = False

    def files(self, paths: Sequence[str]) -> Iterator[tuple[TextFile, list["Finding"]]]:
        from predictor.files.walking import walk

        for path in paths or [STDIN]:
            for name in (
                walk(path, self._report) if path != STDIN and Path(path).is_dir() else [path]
            ):
                findings = None
                with self.guarded():
                    file = TextFile.read(name)
                    with progress("Checking", len(file.text)) as advance:
                        found = self.checker.findings(file.text, name, advance)
                        # A fix that the file's encoding cannot hold is no fix.
                        findings = [f for f in found if file.encoding.holds(f.replacement or "")]
                if findings is not None:
                    yield file, findings

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """One file's trouble is reported, and the others are still done."""
        try:
            yield
        except BinaryFileError as error:
            log.warning("%s; skipped", error)
        except (PredictorError, OSError) as error:
            self._report(error)

    def _report(self, error: Exception) -> None:
        log.error("%s", describe(error) if isinstance(error, OSError) else error)
        self.failed = True
