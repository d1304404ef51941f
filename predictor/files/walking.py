"""The files under a folder that git would not ignore."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from pathspec import GitIgnoreSpec

from predictor.text.decoding import read_text

Rules = list[tuple[Path, GitIgnoreSpec]]


def walk(folder: str, failed: Callable[[OSError], object]) -> Iterator[str]:
    """In a fixed order, leaving out hidden entries and symbolic links."""
    root = Path(folder).resolve()
    top = next((f for f in (root, *root.parents) if (f / ".git").exists()), root)
    rules = _rules(top, top / ".git/info/exclude")
    for above in reversed(root.parents):
        if above.is_relative_to(top):
            rules += _rules(above, above / ".gitignore")
    return _walk(Path(folder), root, rules, failed)


def _walk(
    shown: Path, folder: Path, rules: Rules, failed: Callable[[OSError], object]
) -> Iterator[str]:
    try:
        rules = rules + _rules(folder, folder / ".gitignore")
        with os.scandir(shown) as found:
            entries = sorted(found, key=lambda entry: entry.name)
    except OSError as error:
        failed(error)
        return
    for entry in entries:
        is_folder = entry.is_dir(follow_symlinks=False)
        if entry.name.startswith(".") or _is_ignored(folder / entry.name, is_folder, rules):
            continue
        if is_folder:
            yield from _walk(shown / entry.name, folder / entry.name, rules, failed)
        elif entry.is_file(follow_symlinks=False):
            name = str(shown / entry.name)
            yield f".{os.sep}-" if name == "-" else name


def _rules(folder: Path, path: Path) -> Rules:
    if not path.is_file():
        return []
    return [(folder, GitIgnoreSpec.from_lines(filter(_is_pattern, read_text(path).splitlines())))]


def _is_pattern(line: str) -> bool:
    try:
        GitIgnoreSpec.from_lines([line])
    except ValueError:
        return False  # Git passes over a malformed line too.
    return True


def _is_ignored(path: Path, is_folder: bool, rules: Rules) -> bool:
    for base, spec in reversed(rules):  # The nearest file has the last word.
        verdict = spec.check_file(path.relative_to(base).as_posix() + "/" * is_folder).include
        if verdict is not None:
            return verdict
    return False
