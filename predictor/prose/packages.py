"""Reading files that are not text, through the formats that unpack them."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from predictor.errors import PredictorError
from predictor.hooks import Package, PackedFormat
from predictor.prose.reading import Prose, packed_format, prose_in
from predictor.text.tokens import PARAGRAPH

SIZE_LIMIT = 100_000_000


@contextmanager
def faults_of(format: PackedFormat) -> Iterator[None]:
    """A plugin's fault must cost only this file."""
    try:
        yield
    except (PredictorError, MemoryError):
        raise
    except Exception as error:
        reason = f"{type(error).__name__}: {error}"
        raise PredictorError(f"the {format.name} format failed ({reason})") from error


def unpack(format: PackedFormat, data: bytes, name: str) -> tuple[Package, Prose]:
    try:
        if len(data) > SIZE_LIMIT:
            raise PredictorError(f"it is over the limit of {SIZE_LIMIT // 10**6} MB")
        with faults_of(format):
            package = format.unpack(data)
            return package, prose_in(package.text, package.blocks, format)
    except PredictorError as error:
        raise PredictorError(f"{name} was not read: {error}") from error


def paragraphs(prose: Prose) -> list[str]:
    """The prose alone, each paragraph as one line."""
    text = "".join(passage.text for passage in prose.passages)
    return [" ".join(block.split()) for block in text.split(PARAGRAPH) if block.strip()]


def corpus_text(path: Path) -> str | None:
    """The prose of a packed file, a paragraph to a line. None for any other file."""
    format = packed_format(path.name)
    if format is None:
        return None
    with path.open("rb") as file:
        _, prose = unpack(format, file.read(SIZE_LIMIT + 1), str(path))
    return "".join(f"{paragraph}\n" for paragraph in paragraphs(prose))
