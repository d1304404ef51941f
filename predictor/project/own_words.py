"""The words that a user, or a project, has declared to be right."""

import os
from collections.abc import Container, Iterable
from pathlib import Path

from predictor import paths
from predictor.support.atomic import replacing
from predictor.text.decoding import decode_if_present, read_entries
from predictor.text.tokens import words_in

PROJECT_LIST = ".predictor-words"


class OwnWords:
    """The user's words.txt and classes.txt, and any project list in a file's folder or above it."""

    def __init__(self) -> None:
        self._path = paths.home() / "words.txt"
        self._user = _read(self._path) | _read(paths.home() / "classes.txt")
        self._by_folder: dict[str, frozenset[str]] = {}

    def for_file(self, name: paths.StrPath | None) -> frozenset[str]:
        if not name:
            return self._user
        return self._in_folder(os.path.dirname(os.path.abspath(name)))  # noqa: PTH100, PTH120

    def add(self, words: Iterable[str]) -> None:
        """Append to the user's list."""
        append_words(self._path, words)
        self._user |= _read(self._path)
        self._by_folder.clear()

    def _in_folder(self, folder: str) -> frozenset[str]:
        if folder not in self._by_folder:
            parent = os.path.dirname(folder)  # noqa: PTH120
            above = self._user if parent == folder else self._in_folder(parent)
            listed = _read(Path(folder, PROJECT_LIST))
            self._by_folder[folder] = above | listed if listed else above
        return self._by_folder[folder]


def is_listed(key: str, words: Container[str]) -> bool:
    """Itself, or as the plural or possessive of a word there."""
    stems = (key, key.removesuffix("'s"), key.removesuffix("s"), key.removesuffix("es"))
    return any(stem in words for stem in stems)


def append_words(path: Path, words: Iterable[str]) -> None:
    """Append to a word list, in the encoding and line ends that it has."""
    text, encoding = decode_if_present(path)
    line_end = "\r\n" if "\r\n" in text else "\n"
    if text and not text.endswith("\n"):
        text += line_end
    text += "".join(word + line_end for word in words)
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(encoding.encode_or_utf8(text))


def _read(path: Path) -> frozenset[str]:
    lines = read_entries(path) if path.is_file() else []
    return frozenset(word for _, line in lines for word in words_in(line))
