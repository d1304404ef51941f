"""A TOML file taken a statement at a time, so that one slip does not spoil the rest."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any, NamedTuple

_LONGEST = 60  # Lines in a statement.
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


def parse(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError):
        return None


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
    key, value = match[1].lower(), re.sub(r"(?m)\s+#.*", "", match[2])
    value = " ".join(map(str.strip, value.splitlines()))
    bare = value.strip("\"'")
    items = [item.strip(" \"'") for item in value.strip("[]").split(",")]
    values = [
        re.sub(r'"([^"\']*\\[^"\']*)"', r"'\1'", value),  # In single quotes, \ is itself.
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
        if parse("\n".join(lines[start:end])) is not None:
            return end
    # A faulty list reaches to its closing bracket, but never into the next statement.
    for end in range(start + 1, last):
        if "]" in lines[end - 1] or _STARTS_STATEMENT.match(lines[end]):
            return end
    return last
