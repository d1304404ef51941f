"""The ZIP archive that a .docx or an .odt is."""

import shutil
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from predictor import PredictorError

UNPACKED_LIMIT = 500_000_000  # Bytes in all members.
XML_LIMIT = 50_000_000  # Bytes in those that are parsed.
_ENCRYPTED_FLAG, _UTF8_FLAG = 0x1, 0x800
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")  # Holds a .doc, or an encrypted .docx.
# What zipfile lets through from a broken archive.
_FAULTS = (BadZipFile, zlib.error, EOFError, NotImplementedError, OverflowError, ValueError)


def damaged(reason: str) -> PredictorError:
    return PredictorError(f"it is damaged ({reason}); a word processor may be able to repair it")


def encrypted() -> PredictorError:
    return PredictorError("it is encrypted; save a copy without the password")


class Archive:
    """A ZIP archive in memory. Names are matched in any case, as Word matches them."""

    def __init__(self, data: bytes) -> None:
        _require_zip(data)
        with _reporting_damage():
            self._zip = ZipFile(BytesIO(data))
        members = self._zip.infolist()
        self._members = {_name_of(member).lower(): member for member in members}
        self._bytes_read = 0
        if len(self._members) < len(members):
            raise damaged("two parts have the same name")
        if any(member.flag_bits & _ENCRYPTED_FLAG for member in members):
            raise encrypted()
        if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
            raise damaged("a part is compressed in a way that documents may not use")
        if sum(member.file_size for member in members) > UNPACKED_LIMIT:
            raise PredictorError(f"unpacked, it is over the limit of {UNPACKED_LIMIT // 10**6} MB")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def read(self, name: str) -> bytes:
        if name not in self:
            raise damaged(f"{name!r} is missing")
        member = self._members[name.lower()]
        self._bytes_read += member.file_size
        if self._bytes_read > XML_LIMIT:
            raise PredictorError(
                f"unpacked, its XML is over the limit of {XML_LIMIT // 10**6} MB; split it"
            )
        with _reporting_damage(), self._zip.open(member) as file:
            # With a size, no more is inflated than was declared.
            return file.read(member.file_size + 1)

    def replacing(self, contents: Mapping[str, bytes]) -> bytes:
        """An archive of the same members, in the same order, some of them with new contents."""
        new = {name.lower(): content for name, content in contents.items()}
        packed = BytesIO()
        with _reporting_damage(), ZipFile(packed, "w") as archive:
            archive.comment = self._zip.comment
            for name, member in self._members.items():
                source = BytesIO(new[name]) if name in new else self._zip.open(member)
                with source, archive.open(_header_like(member), "w") as target:
                    shutil.copyfileobj(source, target)
        return packed.getvalue()


def _require_zip(data: bytes) -> None:
    if data.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise encrypted()
        raise PredictorError("it is in the old .doc format; save it as .docx")
    if not data:
        raise PredictorError("it is empty")
    if not data.startswith(b"PK"):
        raise PredictorError("it is damaged, or is not the kind of document that its name says")


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except _FAULTS as error:
        raise damaged("its archive is cut short or corrupt") from error


def _name_of(member: ZipInfo) -> str:
    """A member's name, which some programs write in UTF-8 without saying so."""
    if not member.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            return member.filename.encode("cp437").decode()
    return member.filename


def _header_like(member: ZipInfo) -> ZipInfo:
    header = ZipInfo(_name_of(member), member.date_time)
    header.compress_type = member.compress_type
    header.comment = member.comment
    header.create_system = member.create_system
    header.external_attr = member.external_attr
    return header
