"""A user's text file: read whole, and replaced without ever being at risk."""

import os
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

from predictor.errors import PredictorError
from predictor.support.atomic import NAME_KEPT, replacing
from predictor.text.decoding import SIZE_LIMIT, Encoding, decode_document, detect
from predictor.text.findings import Finding, patch
from predictor.text.sources import refuse_old_word_file

STDIN = "-"
# The rest of a word, and the characters outside ASCII that it adjoins. In Shift-JIS, GBK and Big5,
# the second byte of a character may be one of ASCII's, from @ to ~.
_WORD_BEFORE = re.compile(r"(?>(?:[^\x00-\x7f][@-~]?|[A-Za-z0-9'])*)\Z")
_WORD_AFTER = re.compile(r"(?:[^\x00-\x7f]|[A-Za-z0-9'])*")
_LONGEST_WORD = 40


@dataclass
class TextFile:
    name: str
    data: bytes
    text: str
    encoding: Encoding

    @classmethod
    def read(cls, name: str, stdin: BinaryIO | None = None) -> "TextFile":
        if name == STDIN:
            data = _read(stdin or sys.stdin.buffer, shown_name(name), 0)
        else:
            data = read_if_text(name)
        return cls(name, data, *decode_document(data, shown_name(name)))

    def is_stale(self) -> bool:
        """Whether the file has changed since it was read. A pipe cannot be read again to tell."""
        return can_reread(self.name) and Path(self.name).read_bytes() != self.data

    def holds(self, text: str) -> bool:
        """Whether `text` can be written into it."""
        return text.isascii() if self.encoding.is_guess else self.encoding.holds(text)

    def fitting(self, findings: Sequence[Finding]) -> list[Finding]:
        """The findings, with each fix that cannot safely be written left to be made by hand.

        Those that come only of reading the file in the wrong encoding are left out.
        """
        fitted = []
        for finding in findings:
            word = _whole_word(self.text, finding) if self.encoding.is_guess else ""
            if word.isascii():
                fitted.append(self._with_storable_fixes(finding))
            elif not _is_due_to_decoding(finding, word):
                fitted.append(_untouchable(finding))
        return fitted

    def _with_storable_fixes(self, finding: Finding) -> Finding:
        if finding.applicability == "manual":
            return finding
        if not self.holds(finding.replacement or ""):
            return finding.by_hand()
        return replace(finding, alternatives=tuple(filter(self.holds, finding.alternatives)))

    def can_track(self, finding: Finding) -> bool:
        return False

    def corrected(self, findings: Sequence[Finding], track: bool = False) -> bytes:
        """The whole file with these fixes. `track` is only for those that it `can_track`."""
        return self.encoding.encode(patch(self.text, findings))

    def store(self, text: str) -> None:
        self.store_bytes(self.encoding.encode(text))
        self.text = text

    def store_bytes(self, data: bytes) -> None:
        """Replace the content. Mode, owner and links stay; so does the original, on any failure."""
        path = Path(self.name)
        if data == self.data:
            return
        with path.open("r+b"):  # A read-only file must not be replaced behind its back.
            status = path.stat()
        ours = not hasattr(os, "geteuid") or os.geteuid() in (0, status.st_uid)
        # On Windows and macOS, Python cannot copy access lists, streams or extended attributes.
        can_copy_attributes = hasattr(os, "listxattr")
        if status.st_nlink > 1 or not ours or not can_copy_attributes:
            self._overwrite(path, data)
        else:
            with replacing(path) as file:
                file.write(data)
                file.flush()
                self._require_unchanged(path)
        self.data = data

    def _require_unchanged(self, path: Path) -> None:
        if path.read_bytes() != self.data:
            raise PredictorError(f"{self.name} was changed by someone else meanwhile; not written")

    def _overwrite(self, path: Path, data: bytes) -> None:
        """In place, so that it stays the same file. A copy outlives a kill in mid-write."""
        backup = path.with_name(f"{path.name[:NAME_KEPT]}.{os.urandom(3).hex()}.original")
        with replacing(backup, mode=0o600) as file:
            file.write(self.data)
        whole = True
        try:
            self._require_unchanged(path)
            whole = False
            try:
                _write_over(path, data)
            except BaseException:
                _write_over(path, self.data)
                whole = True
                raise
            whole = True
        except OSError as error:
            kept = "" if whole else f"; the original is in {backup}"
            raise PredictorError(f"{self.name}: {error.strerror}{kept}") from error
        finally:
            if whole:
                backup.unlink()


def read_if_text(name: str) -> bytes:
    """A file's bytes. One that is too large, or that starts as no text does, is refused."""
    with Path(name).open("rb") as file:
        return _read(file, name, os.fstat(file.fileno()).st_size)


def shown_name(name: str) -> str:
    return "standard input" if name == STDIN else name


def can_reread(name: str) -> bool:
    return name != STDIN and Path(name).is_file()


def _whole_word(text: str, finding: Finding) -> str:
    """A finding's text, with all that may be part of the same words in another encoding."""
    before = _WORD_BEFORE.search(text, max(finding.start - _LONGEST_WORD, 0), finding.start)
    after = _WORD_AFTER.match(text, finding.end, finding.end + _LONGEST_WORD)
    assert before and after
    return text[before.start() : after.end()]


def _is_due_to_decoding(finding: Finding, word: str) -> bool:
    """Whether the word is garbled, and the finding is no misspelling in its own right."""
    from predictor.spelling.lexicon import is_misspelling
    from predictor.text.code_pages import is_garbled

    return is_garbled(word) and not is_misspelling(finding.original.lower())


def _untouchable(finding: Finding) -> Finding:
    if finding.replacement is None and finding.applicability != "manual":
        # Its alternatives are guesses, which a manual finding would show as the fix.
        return replace(finding, alternatives=(), applicability="manual")
    return finding.by_hand()


def _write_over(path: Path, data: bytes) -> None:
    with path.open("r+b") as file:
        file.write(data)
        file.truncate()
        os.fsync(file.fileno())


def _read(file: BinaryIO, name: str, size: int) -> bytes:
    data = file.read(8192)
    refuse_old_word_file(data, name)
    detect(data, name)  # A binary file is told by its start, however large it is.
    if size <= SIZE_LIMIT:
        data += file.read(SIZE_LIMIT + 1 - len(data) if not size else -1)
    if max(size, len(data)) > SIZE_LIMIT:
        raise PredictorError(f"{name} is over the limit of {SIZE_LIMIT // 10**6} MB; split it")
    return data
