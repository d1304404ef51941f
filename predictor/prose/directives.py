"""The comments with which a writer puts text out of bounds: `predictor: ignore` and its kin."""

import re

_DIRECTIVE = re.compile(r"predictor: ?(ignore-file|ignore-next-line|ignore|off|on)(?![\w`-])")
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n|\Z)")


def ignored_ranges(text: str) -> list[tuple[int, int]]:
    """The ranges that the writer's comments put out of bounds, in order."""
    spans, off, done = [], None, 0
    for match in _DIRECTIVE.finditer(text):
        if match[1] == "ignore-file":
            return [(0, len(text))]
        start = max(text.rfind("\n", done, match.start()) + 1, done)
        end = done if match.start() < done else _line_end(text, match.start())
        if match[1] == "ignore-next-line":
            end = _line_end(text, end)
        if match[1] == "off" and off is None:
            off = start
        elif match[1] == "on" and off is not None:
            start, off = off, None
        if off is None:
            spans.append((start, end))
        done = end
    return spans if off is None else [*spans, (off, len(text))]


def without_directives(text: str) -> str:
    """A text of the same length, but with no comment that puts prose out of bounds."""
    return text.replace("predictor:", "predictor;")


def _line_end(text: str, place: int) -> int:
    match = _LINE.match(text, place)
    return match.end() if match else place
