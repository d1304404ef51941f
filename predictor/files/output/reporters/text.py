"""For people: each finding's place and message, over its line."""

from collections.abc import Iterable, Iterator

from predictor.files.output.report import Result, excerpt, position, wants_colour


def lines(results: Iterable[Result]) -> Iterator[str]:
    colour = wants_colour()
    for result in results:
        yield f"{position(result.place, colour)} {result.summary}\n{excerpt(result.place, colour)}"
