"""What is code in PHP's doc comments: types, which have no braces round them, and annotations."""

from collections.abc import Iterator, Sequence

from ..shared.patterns import regex

_TYPED_TAG = regex(
    r"@(?:phpstan-|psalm-)?(?:param(?:-out)?|return|var|throws|property(?:-read|-write)?|global)\s+"
)
_TYPE_PARAMETER = regex(r"@template\b")
_IN_TYPE = regex(r"""'[^']*'|"[^"]*"|[-=]>|\s*+[|:]\s*+|\s++&\s|[<({\[\]})>]|\s++""")
_VARIABLE = regex(r"&?(?:\.\.\.)?\$\w+\S*\s*")
_ANNOTATION = regex(r"@[\w\\]+\(|@.*[<({\[]$")
_BRACKET_OR_STRING = regex(r'"[^"]*"|[-=]>|[<({\[\]})>]')
_DEPTH_CHANGE = {**dict.fromkeys("<({[", 1), **dict.fromkeys(">)}]", -1)}


def typed_tag_end(line: str) -> int | None:
    """Where the description starts in a line such as `@param array<int, Item> $items The items`."""
    if _TYPE_PARAMETER.match(line):
        return len(line)
    tag = _TYPED_TAG.match(line)
    if tag is None:
        return None
    type_end = _type_end(line, tag.end())
    variable = _VARIABLE.match(line, type_end)
    return variable.end() if variable else type_end


def _type_end(line: str, start: int) -> int:
    depth = 0
    for token in _IN_TYPE.finditer(line, start):
        depth += _DEPTH_CHANGE.get(token[0], 0)
        if depth <= 0 and token[0].isspace():
            return token.end()
    return len(line)


def annotation_lines(lines: Sequence[str]) -> Iterator[int]:
    """The numbers of the lines of annotations, which programs read, and of types that run on."""
    depth = 0
    for number, line in enumerate(lines):
        if depth > 0 or _ANNOTATION.match(line):
            tokens = _BRACKET_OR_STRING.findall(line)
            depth = max(depth + sum(_DEPTH_CHANGE.get(token, 0) for token in tokens), 0)
            yield number
