"""Fit the smoother's settings and the mixture's weights to held-out text.

Prints settings for your config.toml, or for a file to give to --config.
"""

from argparse import ArgumentParser, Namespace
from typing import Any

from predictor.cli import options
from predictor.cli.output import cell, print_json


def configure(parser: ArgumentParser) -> None:
    options.add_texts(parser)
    options.add_json(parser)
    options.add_model(parser)


def run(args: Namespace) -> None:
    import tomlkit

    from predictor.ngrams.encoding import encode_with
    from predictor.settings import overlay
    from predictor.text.sources import read_blocks
    from predictor.toolkit.evaluation import evaluate
    from predictor.toolkit.tuning import tune_smoother, tune_weights

    text = "".join(read_blocks(args.text))
    engine = options.open_engine(args)
    before = evaluate(engine, [text], pretokenized=args.pretokenized).perplexity
    words = encode_with(engine.model.vocabulary, text, pretokenized=args.pretokenized)
    settings: dict[str, Any] = {}
    for step in (tune_smoother, tune_weights):
        if found := step(engine, words):
            settings = overlay(settings, found)
            engine = options.open_engine(args, settings)
    after = evaluate(engine, [text], pretokenized=args.pretokenized).perplexity
    if settings:
        settings = overlay(_flags_as_settings(args), settings)
    if args.json:
        print_json({"perplexity_before": before, "perplexity_after": after, "settings": settings})
        return
    print(f"# Perplexity on the tuning text: {cell(before)} before, {cell(after)} after.")
    if settings:
        print()
        print(tomlkit.dumps(settings), end="")
    else:
        print("# There is nothing to change.")


def _flags_as_settings(args: Namespace) -> dict[str, Any]:
    """The smoother and the plugins that were named. Their settings do nothing without them."""
    flags = {"smoothing": args.smoothing, "mix": args.mix}
    given = {key: value for key, value in flags.items() if value is not None}
    return {"model": given} if given else {}
