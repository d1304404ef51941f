"""A TOML file taken a statement at a time, so that one slip does not spoil the rest."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

_LONGEST = 60  # Lines in a statement.
_DEEPEST = 50  # Levels of tables and lists.
_STARTS_STATEMENT = re.compile(r"\s*(?:[\w.-]+\s*[=:]|\[[\w. -]+\]?\s*(?:#.*)?$)")
_STRAIGHT = str.maketrans("“”„‘’\u00a0", '"""\'\' ')
_TRUTHS = {"true": "true", "yes": "true", "on": "true", "false": "false", "no": "false"}
_TRUTHS["off"] = "false"


class Statement(NamedTuple):
    number: int  # Of its first line, from 1.
    lines: list[str]

    @property
    def text(self) -> str:
        return "\n".join(self.lines).strip()

    @property
    def is_heading(self) -> bool:
        return self.text.startswith("[") or bool(re.fullmatch(r"[\w.-]+\]", self.text))


def loads(text: str) -> dict[str, Any]:
    """As `tomllib.loads`, but what is too deep or too long to handle raises ValueError."""
    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        raise
    except ValueError:  # Python converts no integer of thousands of digits.
        raise ValueError("has a number that is too long") from None
    except RecursionError:
        raise ValueError("is nested too deeply") from None
    if _is_deeper(table, _DEEPEST):  # tomllib takes a dotted key of any length.
        raise ValueError("is nested too deeply")
    return table


def _is_deeper(value: object, levels: int) -> bool:
    """Whether tables and lists are nested more than `levels` deep."""
    if not isinstance(value, dict | list):
        return False
    members = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_deeper(member, levels - 1) for member in members)


def parse(text: str) -> dict[str, Any] | None:
    try:
        return loads(text)
    except ValueError:
        return None


def without_comments(text: str) -> str:
    return re.sub(r"(?<!\s)\s++#.*", "", text)


def statements(lines: list[str]) -> Iterator[Statement]:
    """The headings and settings, sound or not."""
    start = 0
    while start < len(lines):
        end = _end_of_statement(lines, start)
        if lines[start].strip() and not lines[start].lstrip().startswith("#"):
            yield Statement(start + 1, lines[start:end])
        start = end


def rewritings(text: str) -> Iterator[str]:
    """What a faulty setting may have been meant to be, the likeliest first."""
    match = re.fullmatch(r"(?s)([\w.-]+)\s*[=:\s]\s*(.+)", text.translate(_STRAIGHT))
    if not match:
        return
    key, value = match[1].lower(), without_comments(match[2])
    value = " ".join(map(str.strip, value.splitlines()))
    bare = value.strip("\"'")
    items = [item.strip(" \"'") for item in value.strip("[]").split(",")]
    values = [
        re.sub(r'"([^"\'\\]*+\\[^"\']*+)"', r"'\1'", value),  # In single quotes, \ is itself.
        _TRUTHS.get(bare.lower(), bare),
        re.sub(r"\A\.", "0.", bare.replace(",", ".")).rstrip("s "),
    ]
    if not value.startswith("["):
        values += _quoted(bare), _quoted(bare.lower())
        items = items if "\\" in value or "," in value else bare.split()
    values.append(f"[{', '.join(map(_quoted, filter(None, items)))}]")
    yield from (f"{key} = {each}" for each in values)


def _quoted(text: str) -> str:
    return f"'{text}'" if "\\" in text else f'"{text}"'


def _end_of_statement(lines: list[str], start: int) -> int:
    first = lines[start]
    if parse(first) is not None or not re.search(r"=\s*(?:\[|\{|\"\"\"|''')", first):
        return start + 1
    last = min(start + _LONGEST, len(lines))
    for end in range(start + 2, last + 1):
        may_close = re.search(r"""[\]}"']""", lines[end - 1])
        if may_close and parse("\n".join(lines[start:end])) is not None:
            return end
    # A faulty list reaches to its closing bracket, but never into the next statement.
    for end in range(start + 1, last):
        if "]" in lines[end - 1] or _STARTS_STATEMENT.match(lines[end]):
            return end
    return last
