"""Forget learnt words, with the spoken messages that hold them."""

import sys
from argparse import ArgumentParser, Namespace

from predictor import paths
from predictor.cli.output import agrees
from predictor.errors import PredictorError, log


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--all", action="store_true", help="forget every word and message")
    parser.add_argument("--yes", action="store_true", help="with --all, do not ask first")


def run(args: Namespace) -> None:
    from predictor.personal.user_store import UserStore
    from predictor.text.tokens import words_in

    words = [word for given in args.words for word in words_in(given)]
    if args.all == bool(args.words) or not (args.all or words):
        raise PredictorError("give either the words to forget or --all")
    store = UserStore(paths.home())
    for word in dict.fromkeys(words):
        log.warning("forgot '%s'" if store.forget(word) else "'%s' had not been learnt", word)
    if args.all:
        must_ask = sys.stdin.isatty() and not args.yes
        if must_ask and not agrees("Forget every learnt word and message?"):
            raise PredictorError("nothing was forgotten")
        store.forget_all()
        log.warning("forgot everything")
