"""Phrases, abbreviations and pronunciations: plain files that a carer can edit.

Each reader tells `report` of a slip, and goes on without that line. By default it is an error.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from predictor import paths
from predictor.errors import PredictorError, file_errors
from predictor.support.atomic import replacing
from predictor.text.decoding import Encoding, read_entries
from predictor.text.tokens import fold

PHRASES = "phrases.txt"
ABBREVIATIONS = "abbreviations.txt"
PRONUNCIATIONS = "pronunciations.txt"
_ANSWERS = "answers.txt"  # Shipped only. A carer's pages of answers are in the file of phrases.
URGENT = "Urgent"
SAVED = "Saved"
Report = Callable[[str], object]
Entries = list[tuple[int, str]]
_LAST_WORD = re.compile(r"(?<![^\s(\"“])\w{1,30}\Z")
_ESCAPE = re.compile(r"\A\\(?=\\*[#\[])")
_KIND_AND_NAME = re.compile(r"(?i)(?:(?P<story>story)|answers?)\s*:\s*(?P<name>.*)")


class Answer(NamedTuple):
    text: str
    choices: tuple[str, ...] = ()  # If it has any, it only leads to them.


class PhraseFile(NamedTuple):
    """What stands under each kind of heading, by name."""

    categories: dict[str, list[str]]
    stories: dict[str, list[str]]
    answers: dict[str, list[Answer]]


def _stop(problem: str) -> None:
    raise PredictorError(problem)


def read_phrase_file(report: Report = _stop) -> PhraseFile:
    return _parse(_entries(PHRASES, report), report)


def shipped_phrases() -> dict[str, list[str]]:
    return _parse(read_entries(paths.ENGLISH / PHRASES), _stop).categories


def shipped_answers() -> dict[str, list[Answer]]:
    return _parse(read_entries(paths.ENGLISH / _ANSWERS), _stop).answers


def category_of(line: str) -> str | None:
    """The name in a heading, even one that lacks its closing bracket. None for a phrase."""
    if not line.startswith("[") or ("]" in line and not line.endswith("]")):
        return None
    name = line[1:].removesuffix("]").strip()
    return name.title() if name.title() in (URGENT, SAVED) else name


def phrase_in(line: str) -> str:
    return " ".join(_ESCAPE.sub("", line).split())


def line_for(phrase: str) -> str:
    """A phrase's line in the file. A backslash keeps it from being a comment or a heading."""
    return f"\\{phrase}" if phrase.lstrip("\\").startswith(("#", "[")) else phrase


class Abbreviations:
    def __init__(self, report: Report = _stop, *, shipped: bool = True) -> None:
        entries = _entries(ABBREVIATIONS, report, shipped=shipped)
        pairs = _pairs(entries, ABBREVIATIONS, r"\w{1,30}", "hru = How are you?", report)
        self._meanings = {fold(short): meaning for short, meaning in pairs}

    def meaning(self, word: str) -> str:
        """What the word stands for, if anything."""
        return self._meanings.get(fold(word), "")

    def at_end_of(self, text: str) -> tuple[str, int] | None:
        """What the last word stands for, and its length."""
        match = _LAST_WORD.search(text[-40:])
        if match and (meaning := self.meaning(match[0])):
            return meaning, len(match[0])
        return None


def read_pronunciations(report: Report = _stop, *, shipped: bool = True) -> dict[str, str]:
    entries = _entries(PRONUNCIATIONS, report, shipped=shipped)
    return dict(_pairs(entries, PRONUNCIATIONS, r".+", "Siobhan = shiv awn", report))


def in_use(name: str) -> Path:
    """The user's file, or else the shipped one. Merging them would let no line be removed."""
    own = paths.home() / name
    return own if own.exists() else paths.ENGLISH / name


def write_list(name: str, lines: Iterable[str], old: str, encoding: Encoding) -> None:
    """Write one of the user's lists, with the line ends of its `old` text."""
    line_end = "\r\n" if "\r\n" in old else "\n"
    paths.home().mkdir(parents=True, exist_ok=True)
    with replacing(paths.home() / name) as file:
        file.write(encoding.encode_or_utf8("".join(line + line_end for line in lines)))


def _entries(name: str, report: Report, *, shipped: bool = True) -> Entries:
    """The lines of the user's file, or else, if `shipped`, those of the shipped one."""
    try:
        with file_errors():
            if (own := paths.home() / name).exists():
                return read_entries(own)
    except PredictorError as error:
        report(f"{error}. Save it again as plain text.")
    return read_entries(paths.ENGLISH / name) if shipped else []


def _parse(entries: Entries, report: Report) -> PhraseFile:
    found = PhraseFile({}, {}, {})
    for heading, lines in _by_heading(entries, report).items():
        match = _KIND_AND_NAME.fullmatch(heading)
        phrases = [phrase_in(line) for _, line in lines]
        if not (match and match["name"]):
            if phrases:
                found.categories[heading] = phrases
        elif match["story"]:
            found.stories.setdefault(match["name"], []).extend(phrases)
        else:
            found.answers.setdefault(match["name"], []).extend(_answers(lines, report))
    return found


def _by_heading(entries: Entries, report: Report) -> dict[str, Entries]:
    sections: dict[str, Entries] = {}
    current = "Phrases"
    for number, line in entries:
        heading = category_of(line)
        if heading is None:
            sections.setdefault(current, []).append((number, line))
            continue
        current = heading or current
        match = _KIND_AND_NAME.fullmatch(heading)
        if match:
            sections.setdefault(heading, [])  # An empty page of answers hides the shipped one.
        if not line.endswith("]"):
            report(f"{PHRASES}:{number}: `{line}` lacks a bracket. Write: [{heading}]")
        elif match and not match["name"]:
            report(f"{PHRASES}:{number}: `{line}` lacks a name. Write it as in: [{heading} Home]")
    return sections


def _answers(entries: Entries, report: Report) -> Iterator[Answer]:
    """An answer from each line: a text alone, or `text = choice | choice`."""
    for number, line in entries:
        text, equals, rest = (part.strip() for part in phrase_in(line).partition("="))
        choices = tuple(filter(None, map(str.strip, rest.split("|"))))
        if text and "|" not in text and (choices or not equals):
            yield Answer(text, choices)
        else:
            example = "Knee = left knee | right knee"
            report(f"{PHRASES}:{number}: `{line}` cannot be used. Write it as in: {example}")


def _pairs(
    entries: Entries, name: str, key_pattern: str, example: str, report: Report
) -> Iterator[tuple[str, str]]:
    """The sides of each `key = value` line of the file `name`. Any other line is reported."""
    for number, line in entries:
        key, _, value = (" ".join(part.split()) for part in line.partition("="))
        if value and re.fullmatch(key_pattern, key):
            yield key, value
            continue
        meant = re.fullmatch(r"(\w{1,30})\s*(?::|\t|\s[-–—])\s*(.+)", line)
        if meant and "=" not in line:
            advice = f"Write: {meant[1]} = {meant[2]}"
        else:
            advice = f"Write it as in: {example}"
        report(f"{name}:{number}: `{line}` cannot be used. {advice}")
