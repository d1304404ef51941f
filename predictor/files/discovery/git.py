"""What git ignores and tracks, read from its files, so that git need not be installed or run."""

import codecs
import os
import re
import struct
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from predictor.project.patterns import Rules

_EXCLUDES_FILE = re.compile(
    rb'^[ \t]*\[core\][^[]*?^[ \t]*excludesfile\s*=\s*"?([^"#;\r\n]*)', re.IGNORECASE | re.MULTILINE
)
_SHA256 = re.compile(rb"^[ \t]*objectformat\s*=\s*sha256", re.IGNORECASE | re.MULTILINE)
_HEADER = struct.Struct(">4sII")  # Of an index: its signature, version and number of entries.
_ENTRY_ALIGNMENT = 8  # Before version 4, zeros pad each entry to a multiple of this.
_STAT_SIZE = 40  # Bytes of an index entry before its object's hash.
_LONGEST_PATH = 4096  # Bytes.
_EXTENDED = 0x4000  # The flag of an index entry that has two more bytes of flags.


def ignore_rules(base: Path, file: Path) -> Rules:
    """The rules in an ignore file, for the paths under `base`."""
    lines = _contents(file).removeprefix(codecs.BOM_UTF8).split(b"\n")
    return Rules.parse(base, (line.removesuffix(b"\r") for line in lines), strict=False)


class Repository:
    """The work tree at `top`."""

    def __init__(self, top: Path) -> None:
        self.top = top
        # A linked work tree or a submodule has a file that says where its folder is.
        self._own = top / ".git"
        if self._own.is_file():
            self._own = top / _path_in(_contents(self._own).removeprefix(b"gitdir:"))
        self._common = self._own / _path_in(_contents(self._own / "commondir"))

    def rules(self) -> list[Rules]:
        """The rules of the user's own ignore file, and of .git/info/exclude."""
        home = Path(os.path.expanduser("~"))  # noqa: PTH111 (Path.home fails with no home.)
        folder = Path(os.environ.get("XDG_CONFIG_HOME") or home / ".config") / "git"
        users = folder / "ignore"
        for config in (folder / "config", home / ".gitconfig", self._common / "config"):
            if match := _EXCLUDES_FILE.search(_contents(config)):
                users = self.top / os.path.expanduser(_path_in(match[1]))  # noqa: PTH111
        return [ignore_rules(self.top, file) for file in (users, self._common / "info/exclude")]

    def tracks(self, path: Path) -> bool:
        """Whether the file, or any file in the folder, has been added. No rule ignores those."""
        return os.fsencode(path.relative_to(self.top).as_posix()) in self._tracked

    @cached_property
    def _tracked(self) -> set[bytes]:
        hash_size = 32 if _SHA256.search(_contents(self._common / "config")) else 20
        tracked: set[bytes] = set()
        try:
            for name in _index_names(_contents(self._own / "index"), hash_size):
                while name and name not in tracked:
                    tracked.add(name)
                    name = name.rpartition(b"/")[0]
        except (ValueError, IndexError, struct.error):
            return set()  # With no index to go by, the rules alone decide.
        return tracked


def _index_names(data: bytes, hash_size: int) -> Iterator[bytes]:
    """The paths in an index of version 2, 3 or 4, as gitformat-index(5) lays it out."""
    signature, version, count = _HEADER.unpack_from(data)
    if signature != b"DIRC" or version not in (2, 3, 4):
        raise ValueError("not an index")
    at = _HEADER.size
    name = b""
    for _ in range(count):
        entry = at
        at += _STAT_SIZE + hash_size
        (flags,) = struct.unpack_from(">H", data, at)
        at += 4 if flags & _EXTENDED else 2
        shared = b""
        if version == 4:  # A name starts as the one before it does.
            dropped, at = _varint(data, at)
            shared = name[: len(name) - dropped]
        end = data.index(b"\0", at)
        name = shared + data[at:end]
        if len(name) > _LONGEST_PATH:
            raise ValueError("not a path")
        if version == 4:
            at = end + 1
        else:
            padding = _ENTRY_ALIGNMENT - (end - entry) % _ENTRY_ALIGNMENT
            at = end + padding
        yield name


def _varint(data: bytes, at: int) -> tuple[int, int]:
    """A number in git's offset encoding, and where it ends."""
    value = data[at] & 0x7F
    while data[at] & 0x80:
        at += 1
        value = ((value + 1) << 7) | (data[at] & 0x7F)
        if value > _LONGEST_PATH:
            raise ValueError("not the length of a path")
    return value, at + 1


def _path_in(data: bytes) -> str:
    # Git stops at a zero byte, which no path can hold.
    return os.fsdecode(data.partition(b"\0")[0].strip())


def _contents(file: Path) -> bytes:
    """A file's bytes, or none if it cannot be read: git carries on without it too."""
    try:
        return file.read_bytes() if file.is_file() else b""
    except OSError:
        return b""
