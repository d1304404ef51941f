"""Learn your words and turns of phrase from text that you have written."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from predictor import paths
from predictor.cli import options
from predictor.cli.output import print_figures
from predictor.errors import PredictorError, log


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="FILE", help="files, folders, or - for input")
    options.add_json(parser)


def run(args: Namespace) -> None:
    from predictor.files.text_file import TextFile
    from predictor.files.walking import walk
    from predictor.prediction.lessons import Lesson
    from predictor.prediction.user_store import UserStore
    from predictor.progress import progress
    from predictor.text.decoding import BinaryFileError

    def fail(error: Exception) -> None:
        raise error

    names = [
        n for path in args.paths for n in (walk(path, fail) if Path(path).is_dir() else [path])
    ]
    # All are read first, so that running again after an error counts nothing twice.
    lessons = []
    with progress("Reading", len(names)) as advance:
        for name in dict.fromkeys(names):
            try:
                lessons.append(Lesson.of(TextFile.read(name).text, name))
            except BinaryFileError as error:
                if name in args.paths:
                    raise
                log.warning("%s; skipped", error)
            advance(1)
    lesson = Lesson.joining(lessons)
    if not lesson.size:
        raise PredictorError(f"there are no words to learn in {', '.join(args.paths)}")
    UserStore(paths.home()).learn(lesson)
    print_figures({"files": len(lessons), "words": lesson.size}, args.json)
