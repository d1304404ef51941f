"""An open document, and what is known of it."""

import asyncio
from pathlib import Path
from typing import TYPE_CHECKING

from lsprotocol import types
from pygls.uris import to_fs_path

from predictor.lsp import watching
from predictor.lsp.buffer import Buffer
from predictor.lsp.jobs import Checked, Snapshot
from predictor.paths import stamp

if TYPE_CHECKING:
    from predictor.lsp.prose_map import CursorReader


class Document:
    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        self.version = item.version
        self.path = _path_of(item.uri)
        self.language = str(getattr(item.language_id, "value", item.language_id)).lower()
        self.buffer = Buffer(item.text, encoding)
        self.saved_text = item.text
        self.typing_at: int | None = None  # The end of a word that the last edit may not finish.
        self.reader: CursorReader | None = None

        self.revision = 0  # Counts all that may change the findings: edits, settings and lists.
        self.checked = Checked()
        self.checked_text = item.text
        self.checked_revision = -1
        self.due: float | None = None  # When to check it next, on the loop's clock.
        self.wants_whole = True
        self.news = asyncio.Event()  # Pulses after each edit and each check.

        self._watched = watching.project_files(self.path)
        self._stamp = [stamp(file) for file in self._watched]

    def edit(self, change: types.TextDocumentContentChangeEvent) -> None:
        buffer = self.buffer
        start, end = 0, len(buffer.text)
        if isinstance(change, types.TextDocumentContentChangePartial):
            start, end = sorted(map(buffer.offset, (change.range.start, change.range.end)))
        buffer.replace(start, end, change.text)
        is_letter = start == end and len(change.text) == 1 and change.text.isalpha()
        self.typing_at = start + 1 if is_letter else None

    def snapshot(self) -> Snapshot:
        return Snapshot(self.buffer.text, self.path, self.language)

    def announce(self) -> None:
        """Wake whatever is waiting for `news`."""
        self.news.set()
        self.news.clear()

    def watch(self, file: Path) -> None:
        if file not in self._watched:
            self._watched.append(file)

    def project_changed(self) -> bool:
        """Whether any of the project's files has changed since the last call."""
        earlier = self._stamp
        self._stamp = [stamp(file) for file in self._watched]
        return earlier != self._stamp


def _path_of(uri: str) -> str:
    """The file's path, or "" for a buffer with no file, which Neovim calls `file://`."""
    path = to_fs_path(uri) or ""
    return path if Path(path).is_absolute() and Path(path).name and "\0" not in path else ""
