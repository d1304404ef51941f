"""The converted model's folder, which is a stored format: docs/neural.md describes it."""

import errno
import hashlib
import json
import zlib
from pathlib import Path
from typing import Any

from predictor import PredictorError

FOLDER = "neural"  # In the user's folder.
TAGGER = "tagger"  # In that, with the same names for its files.
GRAPH, EMBEDDINGS, TOKENS = "graph.onnx", "embeddings.npy", "tokens.json"
MANIFEST = "model.json"
VERSION = 1
_CHUNK = 1 << 20


def write_manifest(folder: Path, name: str, source: str) -> None:
    """Describe the files that are there. `source` is the SHA-256 of the weights' file."""
    files = {each: _summary(folder / each) for each in (GRAPH, EMBEDDINGS, TOKENS)}
    manifest = {"version": VERSION, "name": name, "source": source, "files": files}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=2), encoding="ascii")


def check(folder: Path) -> dict[str, Any]:
    """The manifest, if the model is whole and this release can run it. It reads every file."""
    if not folder.is_dir():
        raise PredictorError("the neural model is missing; run `predictor neural install`")
    refuse_newer(folder)
    manifest = _manifest(folder)
    files = manifest.get("files")
    if not (isinstance(files, dict) and manifest.keys() >= {"version", "name", "source"}):
        raise _damaged(folder / MANIFEST)
    for name in (GRAPH, EMBEDDINGS, TOKENS):
        if not (folder / name).is_file() or _summary(folder / name) != files.get(name):
            raise _damaged(folder / name)
    return manifest


def refuse_newer(folder: Path) -> None:
    version = _manifest(folder).get("version")
    if isinstance(version, int) and version > VERSION:
        raise PredictorError(
            f"{folder} was made by a newer Predictor; upgrade, "
            "or run `predictor neural remove` and install again"
        )


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_disk_full(error: Exception) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def _manifest(folder: Path) -> dict[str, Any]:
    """Empty if it is missing or damaged."""
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, ValueError):
        return {}
    return manifest if isinstance(manifest, dict) else {}


def _summary(path: Path) -> dict[str, int]:
    checksum = 0
    with path.open("rb") as file:
        while chunk := file.read(_CHUNK):
            checksum = zlib.crc32(chunk, checksum)
        return {"size": file.tell(), "crc32": checksum}


def _damaged(path: Path) -> PredictorError:
    return PredictorError(f"{path} is missing or damaged; run `predictor neural install` again")
