"""Keystroke savings: typing a text key by key, and taking each word as soon as it is offered."""

from collections.abc import Callable, Sequence

from predictor.errors import PredictorError
from predictor.prediction.suggesting.suggester import Suggestion
from predictor.support.progress import progress
from predictor.text.tokens import Kind, fold, tokenize

Suggest = Callable[[str, int], Sequence[Suggestion]]


def keystroke_savings(suggest: Suggest, lines: Sequence[str], k: int, carry: int = 0) -> float:
    """The percentage of keys saved. Taking a word costs one key, and brings its space.

    `carry` earlier lines stay in the text before each line, as in a document.
    """
    keys = sum(map(len, lines))
    if not keys:
        raise PredictorError("there is no text to type")
    saved = 0
    with progress("Typing", keys) as advance:
        for number, line in enumerate(lines):
            carried = lines[max(number - carry, 0) : number]
            earlier = "".join(f"{text}\n" for text in carried)
            saved += _keys_saved(suggest, earlier, line, k)
            advance(len(line))
    return 100 * saved / keys


def _keys_saved(suggest: Suggest, earlier: str, line: str, k: int) -> int:
    """Type one line after the text `earlier`, with `k` words on show."""
    saved = 0
    for start, end, key, kind in tokenize(line):
        if kind is not Kind.WORD:
            continue
        end_with_space = end + 1 if line.startswith(" ", end) else end
        for cursor in range(start, end):
            offered = suggest(earlier + line[:cursor], k)
            if any(fold(suggestion.word) == key for suggestion in offered):
                saved += end_with_space - cursor - 1
                break
    return saved
