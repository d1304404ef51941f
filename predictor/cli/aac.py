"""Speak through a board of words and letters, worked by one switch, two switches, or pointing."""

import time
from argparse import ArgumentParser, Namespace

from predictor.cli import screens
from predictor.errors import log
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
        from predictor.ui.aac.examples import write_examples

        for path in write_examples():
            print(printable(str(path)))
        return 0
    from predictor.ui.aac.conversation import Conversation
    from predictor.ui.aac.lenient import load_leniently
    from predictor.ui.aac.screen import AacScreen
    from predictor.ui.aac.voices import voice_for
    from predictor.ui.assistant import Assistant
    from predictor.ui.writing.clipboard import Clipboard

    output = screens.open_output()
    given = {name: getattr(args, name) for name in ("access", "pattern", "interval")}
    flags = {"aac": {name: value for name, value in given.items() if value is not None}}
    settings, problems = load_leniently(args.config, flags | screens.overrides_of(args))
    assistant = Assistant(settings, args.model, args.smoothing, args.mix)
    with assistant.notices.taking_the_log():
        voice, copy = voice_for(settings), Clipboard(output.write_raw).copy
        conversation = Conversation(assistant, voice, time.monotonic, copy, problems)
        try:
            conversation.check()
            screen = AacScreen(conversation, time.monotonic, output.bell)
            status = screens.show(screen, assistant, output, needs_model=False)
        finally:
            conversation.close()
    for problem in conversation.problems:
        log.warning("%s", problem)
    return status
