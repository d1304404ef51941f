"""Learn your words and turns of phrase from text that you have written."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from predictor import paths
from predictor.cli import options
from predictor.cli.output import print_figures
from predictor.errors import PredictorError, file_errors, log
from predictor.files.text_file import shown_name

if TYPE_CHECKING:
    from predictor.checking.proofreader import Proofreader
    from predictor.files.run.documents import Opener


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="FILE", help="files, folders, or - for input")
    options.add_json(parser)


def run(args: Namespace) -> None:
    from predictor.checking.learning import text_to_learn
    from predictor.files.run.documents import Opener
    from predictor.files.run.tally import Tally
    from predictor.personal.tokenized_text import TokenizedText
    from predictor.personal.user_store import UserStore
    from predictor.support.progress import progress

    names = _file_names(args.paths)
    store = UserStore(paths.home())
    store.read()  # A damaged store is reported before the slow part.
    proofreader = _proofreader()
    opener = Opener(proofreader.projects if proofreader else None)
    # All are read first, so that running again after an error counts nothing twice.
    texts = []
    tally = Tally()
    with progress("Reading", len(names)) as advance:
        for name in dict.fromkeys(names):
            text = _read(name, opener, is_named=name in args.paths)
            if text is None:
                tally.add_unread(name)
            else:
                try:
                    texts.append(text_to_learn(text, name, proofreader))
                except PredictorError as error:
                    raise PredictorError(f"{shown_name(name)} was not read: {error}") from error
            advance(1)
    if tally.unread:
        log.warning("%s", tally.not_read())
    tokenized = TokenizedText.concatenate(texts)
    if not tokenized.word_count:
        raise PredictorError(f"there are no words to learn in {', '.join(args.paths)}")
    store.learn(tokenized)
    print_figures({"files": len(texts), "words": tokenized.word_count}, args.json)


def _file_names(arguments: list[str]) -> list[str]:
    """The named files, and those under the named folders. An unreadable folder is an error."""
    from predictor.files.discovery.selection import is_folder
    from predictor.files.discovery.walking import walk

    def fail(error: Exception) -> None:
        raise error

    names = []
    for argument in arguments:
        names += walk(argument, fail) if is_folder(argument) else [argument]
    return names


def _read(name: str, opener: "Opener", *, is_named: bool) -> str | None:
    """A file's text. None for one of no known format, unless the user named it."""
    from predictor.files.discovery.selection import Target
    from predictor.files.packed_file import PackedFile
    from predictor.prose.packages import paragraphs

    document = opener.open(Target(name, Path(), is_named))
    file = document.file
    if file is None and document.trouble:
        raise document.trouble
    if isinstance(file, PackedFile):
        file.warn_if_mostly_left()
        return "\n\n".join(paragraphs(file.prose))
    return file.text if file and (is_named or document.format) else None


def _proofreader() -> "Proofreader | None":
    """None if the model cannot correct, which is no reason not to learn."""
    from predictor.checking.proofreader import Proofreader
    from predictor.prediction.loading import ModelChoice

    try:
        proofreader = Proofreader.for_model(ModelChoice())
        with file_errors():
            proofreader.spelling()
        return proofreader
    except PredictorError as error:
        log.warning("misspellings will be learnt too: %s", error)
        return None
