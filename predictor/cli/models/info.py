"""Describe a model: its sizes and counts-of-counts, or what follows one context."""

from argparse import ArgumentParser, Namespace
from typing import Any

from predictor.cli import options
from predictor.cli.output import print_figures, print_json, print_table
from predictor.text.display import printable


def configure(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--context", metavar="WORDS", help='tokens with spaces between, such as "<s> I want"')
    add("--word", action="append", default=[], help="show this word after it (repeatable)")
    add("-k", type=options.whole_number(1), default=10, metavar="N", help="how many words to show")
    options.add_json(parser)
    options.add_model(parser, mix=False)


def run(args: Namespace) -> None:
    from predictor.ngrams.encoding import numbering
    from predictor.toolkit.inspection import describe_context, describe_model

    engine = options.open_engine(args)
    if args.context is None and not args.word:
        described = describe_model(engine)
        show = _show_model
    else:
        engine.model.require_words("describing a context")
        vocabulary = engine.model.vocabulary
        context = (args.context or "").split()
        history = numbering(context, vocabulary, pretokenized=False).tolist()
        words = numbering(args.word, vocabulary, pretokenized=False).tolist()
        described = {"components": describe_context(engine, history, words, args.k)}
        show = _show_context
    if args.json:
        print_json(described)
    else:
        show(described)


def _show_model(described: dict[str, Any]) -> None:
    components = described.pop("components")
    plugins = ", ".join(described["plugin_data"]) or "none"
    print_figures(described | {"plugin_data": plugins}, as_json=False)
    for component in components:
        heading = f"{printable(component['name'])}: weight {component['weight']:.3g}"
        if "tokens" in component:
            heading += f", {component['tokens']} tokens"
        print(f"\n{heading}")
        print_table(_table_of_orders(component))


def _table_of_orders(component: dict[str, Any]) -> list[list[object]]:
    """A row for each order: its number of n-grams, and N1, N2… if the model holds counts."""
    sizes = component["ngrams"]
    count_of_counts = component.get("count_of_counts") or [[] for _ in sizes]
    counts = range(1, len(count_of_counts[0]) + 1)
    rows: list[list[object]] = [["order", "n-grams", *(f"N{count}" for count in counts)]]
    for order, size in enumerate(sizes, 1):
        rows.append([order, size, *count_of_counts[order - 1]])
    return rows


def _show_context(described: dict[str, Any]) -> None:
    for number, component in enumerate(described["components"]):
        if number > 0:
            print()
        heading = f"{component['name']}, after '{' '.join(component['context'])}'"
        if "total" in component:
            heading += f": {component['total']} times, {component['types']} different words"
        print(printable(heading))
        if words := component["words"]:
            rows = [list(word.values()) for word in words]
            print_table([list(words[0]), *rows])
