"""The file format under models and compiled tables: named arrays, then a JSON index.

Nothing in a file is ever executed. docs/architecture.md gives the layout.
"""

import json
import mmap
import struct
import zlib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from predictor.errors import PredictorError
from predictor.ngrams.arrays import Array
from predictor.support.atomic import replacing

MAGIC = b"NGRAM-PREDICTOR\n"
VERSION = 1
_HEADER = struct.Struct("<16sIIQQ")  # magic, version, index checksum, index offset, index size
_ALIGNMENT = 64

# An array may come in parts, so that one larger than memory can be written.
Arrays = Mapping[str, Array | Iterable[Array]]


def write(
    path: Path,
    meta: Mapping[str, Any],
    arrays: Arrays,
    *,
    compress: bool = False,
    durable: bool = True,
) -> None:
    """A scratch file need not be `durable`, and is then written without waiting for the disk."""
    with replacing(path) if durable else path.open("wb") as file:
        file.write(bytes(_HEADER.size))
        entries = {name: _write_array(file, array, compress) for name, array in arrays.items()}
        index = json.dumps({"meta": meta, "arrays": entries}, sort_keys=True).encode()
        offset = file.tell()
        file.write(index)
        file.seek(0)
        file.write(_HEADER.pack(MAGIC, VERSION, zlib.crc32(index), offset, len(index)))


def _write_array(file: BinaryIO, array: Array | Iterable[Array], compress: bool) -> dict[str, Any]:
    parts = [array] if isinstance(array, np.ndarray) else array
    if compress:
        parts = [np.concatenate(list(parts))]
    file.write(bytes(-file.tell() % _ALIGNMENT))
    offset, checksum, rows = file.tell(), 0, 0
    for part in parts:
        part = np.ascontiguousarray(part, part.dtype.newbyteorder("<"))
        data: Any = part.reshape(-1).view(np.uint8)
        if compress:
            # Like bytes side by side: the high bytes of small numbers become runs of zeros.
            packer = zlib.compressobj(9, memLevel=9, strategy=zlib.Z_RLE)
            data = packer.compress(data.reshape(-1, part.itemsize).T.tobytes()) + packer.flush()
        file.write(data)
        checksum = zlib.crc32(data, checksum)
        rows += len(part)
    return {
        "type": part.dtype.str,
        "shape": [rows, *part.shape[1:]],
        "offset": offset,
        "size": file.tell() - offset,
        "checksum": checksum,
        "compressed": compress,
    }


def is_container(path: Path) -> bool:
    with path.open("rb") as file:
        head = file.read(len(MAGIC))
    return bool(head) and MAGIC.startswith(head)


class Container(Mapping[str, Array]):
    """A file's arrays, mapped into memory. Each is checked against its checksum as it is read."""

    def __init__(self, path: Path, *, verify: bool = True) -> None:
        self.path = path
        self._verify = verify
        if not is_container(path):
            raise PredictorError(
                f"{path} is not a Predictor model; make one with `predictor train`"
            )
        with path.open("rb") as file:
            self._data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        if len(self._data) < _HEADER.size:
            raise self.damaged("truncated")
        _, version, checksum, offset, size = _HEADER.unpack_from(self._data)
        if version > VERSION:
            raise PredictorError(
                f"{path} has format {version}, newer than this release reads ({VERSION}); "
                "upgrade Predictor"
            )
        if offset + size > len(self._data):
            raise self.damaged("truncated")
        index = bytes(self._data[offset : offset + size])
        if zlib.crc32(index) != checksum:
            raise self.damaged()
        try:
            parsed = json.loads(index)
            self.meta: dict[str, Any] = dict(parsed["meta"])
            self._entries: dict[str, dict[str, Any]] = dict(parsed["arrays"])
        except (ValueError, KeyError, TypeError, RecursionError):
            raise self.damaged() from None
        # The index holds every array's checksum, so it identifies the content.
        self.identity = index

    def damaged(self, how: str = "damaged") -> PredictorError:
        return PredictorError(f"{self.path} is {how}; copy or train it again")

    def __getitem__(self, name: str) -> Array:
        entry = self._entries[name]
        try:
            data = self._data[entry["offset"] : entry["offset"] + entry["size"]]
            kind = np.dtype(entry["type"])
            if kind.kind not in "biuf" or (self._verify and zlib.crc32(data) != entry["checksum"]):
                raise self.damaged()
            shape = tuple(map(int, entry["shape"]))
            if not entry["compressed"]:
                return np.frombuffer(data, kind).reshape(shape)
            planes = np.frombuffer(zlib.decompress(data), np.uint8).reshape(kind.itemsize, -1)
            return np.frombuffer(np.stack(list(planes), axis=1).data, kind).reshape(shape)
        except (ValueError, KeyError, TypeError, OverflowError, zlib.error):
            raise self.damaged() from None

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)


class Section(Mapping[str, Array]):
    """The arrays whose names start with `prefix/`, under the rest of their names."""

    def __init__(self, arrays: Mapping[str, Array], prefix: str, identity: bytes = b"") -> None:
        self.identity = identity  # If it is given, it differs whenever the arrays do.
        self._arrays = arrays
        self._prefix = f"{prefix}/"
        self._names = [n.removeprefix(self._prefix) for n in arrays if n.startswith(self._prefix)]

    def __getitem__(self, name: str) -> Array:
        return self._arrays[self._prefix + name]

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


def prefixed(prefix: str, arrays: Mapping[str, Any]) -> dict[str, Any]:
    return {f"{prefix}/{name}": array for name, array in arrays.items()}
