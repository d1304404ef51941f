"""Speak through a board of words and letters, worked by one switch, two switches, or pointing."""

import time
from argparse import ArgumentParser, Namespace

from predictor import paths
from predictor.cli import screens
from predictor.text.display import printable


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--access", choices=("auto", "step", "direct"), help="one switch, two, or no scanning")
    add("--pattern", choices=("row-column", "linear"))
    add("--interval", type=float, metavar="SECONDS", help="the time on each item")
    add("--files", action="store_true", help="make the files that a carer edits, and list them")
    screens.add_options(parser)


def run(args: Namespace) -> int:
    if args.files:
        from predictor.ui.phrases import copy_for_editing

        for path in (*copy_for_editing(), paths.home() / "config.toml"):
            path.touch()
            print(printable(str(path)))
        return 0
    from predictor.ui.aac.conversation import Conversation
    from predictor.ui.aac.screen import AacScreen
    from predictor.ui.aac.speech import Speaker

    output = screens.open_output()
    given = {name: getattr(args, name) for name in ("access", "pattern", "interval")}
    assistant = screens.open_assistant(
        args, {"aac": {name: value for name, value in given.items() if value is not None}}
    )
    conversation = Conversation(assistant, Speaker(assistant.settings.speech), time.monotonic)
    try:
        return screens.show(AacScreen(conversation, time.monotonic), assistant, output)
    finally:
        conversation.close()
