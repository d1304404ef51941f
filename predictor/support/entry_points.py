"""The entry points of the installed packages.

Importing `importlib.metadata` and asking it would be a fifth of a launch. So ordinary folders on
`sys.path` are read here, by the entry points specification, and it is asked only about the rest.
"""

# pathlib would take several times as long over the folders of a large environment.
# ruff: noqa: PTH113, PTH118, PTH123, PTH208

import os
import re
import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.machinery import PathFinder
from typing import NamedTuple


class EntryPoint(NamedTuple):
    name: str
    value: str  # "package.module", perhaps with ":object" and "[extras]" after it.

    def load(self) -> object:
        module, _, attributes = self.value.partition("[")[0].partition(":")
        found: object = import_module(module.strip())
        for attribute in filter(None, attributes.strip().split(".")):
            found = getattr(found, attribute)
        return found


def entry_points(group: str) -> list[EntryPoint]:
    """In the order of `sys.path`. Of two installations of a package, only the first counts."""
    if not _is_all_in_folders():
        from importlib import metadata

        return [EntryPoint(each.name, each.value) for each in metadata.entry_points(group=group)]
    return [entry for folder in _metadata_folders() for entry in _declared_in(folder, group)]


def _is_all_in_folders() -> bool:
    """False where a package may be in a zip file, an egg, or the hands of another importer."""
    for finder in sys.meta_path:
        if finder is not PathFinder and hasattr(finder, "find_distributions"):
            return False
    places = map(os.fspath, sys.path)
    return not any(place.endswith(".egg") or os.path.isfile(place) for place in places)


def _metadata_folders() -> Iterator[str]:
    seen = set()
    for place in sys.path:
        try:
            names = os.listdir(place or ".")
        except OSError:
            continue
        for name in names:
            stem, _, suffix = name.lower().rpartition(".")
            if suffix not in ("dist-info", "egg-info"):
                continue
            package = re.sub(r"[_.]+", "_", stem.partition("-")[0])
            if package not in seen:
                seen.add(package)
                yield os.path.join(place, name)


def _declared_in(folder: str, group: str) -> Iterator[EntryPoint]:
    try:
        with open(os.path.join(folder, "entry_points.txt"), "rb") as file:
            text = file.read().decode(errors="replace")
    except OSError:
        return
    in_group = False
    for line in map(str.strip, text.splitlines()):
        if line.startswith("["):
            in_group = line == f"[{group}]"
        elif in_group and line and not line.startswith(("#", ";")):
            name, _, value = line.partition("=")
            yield EntryPoint(name.strip(), value.strip())
