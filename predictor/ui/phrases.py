"""The phrase bank and the abbreviations: plain files that a carer can edit."""

import re
from pathlib import Path

from predictor import paths
from predictor.atomic import replacing
from predictor.errors import PredictorError
from predictor.text.decoding import read_entries
from predictor.text.tokens import fold

FILES = PHRASES, ABBREVIATIONS = "phrases.txt", "abbreviations.txt"
_LAST_WORD = re.compile(r"(?<!\S)\w{1,30}\Z")


def read_phrases() -> dict[str, list[str]]:
    """By category."""
    bank, category = dict[str, list[str]](), "Phrases"
    for _, line in read_entries(_in_use(PHRASES)):
        if line.startswith("[") and line.endswith("]"):
            category = line[1:-1].strip() or category
        else:
            bank.setdefault(category, []).append(" ".join(line.split()))
    return bank


class Abbreviations:
    def __init__(self) -> None:
        self._meanings: dict[str, str] = {}
        for number, line in read_entries(path := _in_use(ABBREVIATIONS)):
            short, _, meaning = map(str.strip, line.partition("="))
            if not (meaning and _LAST_WORD.fullmatch(short)):
                raise PredictorError(f"{path}:{number}: write it as in `hru = How are you?`")
            self._meanings[fold(short)] = " ".join(meaning.split())

    def at_end_of(self, text: str) -> tuple[str, int] | None:
        """What the last word stands for, and its length."""
        match = _LAST_WORD.search(text[-40:])
        meaning = self._meanings.get(fold(match[0])) if match else None
        return (meaning, len(match[0])) if match and meaning else None


def copy_for_editing() -> list[Path]:
    """The user's own files, made from the shipped ones if they are not there yet."""
    paths.home().mkdir(parents=True, exist_ok=True)
    for name in FILES:
        if not (paths.home() / name).exists():
            with replacing(paths.home() / name) as file:
                file.write((paths.ENGLISH / name).read_bytes())
    return [paths.home() / name for name in FILES]


def _in_use(name: str) -> Path:
    """The user's file takes the place of the shipped one, so that lines can be removed too."""
    own = paths.home() / name
    return own if own.exists() else paths.ENGLISH / name
