"""The file being written, which may not exist yet."""

import os
from pathlib import Path

from predictor.errors import PredictorError
from predictor.files.text_file import TextFile
from predictor.support.atomic import replacing
from predictor.text.decoding import Encoding

SIZE_LIMIT = 5_000_000


class OpenFile:
    """`text` is what was last read or saved. With no `name`, there is nowhere to save yet."""

    def __init__(self, name: str = "") -> None:
        self.name = os.path.abspath(Path(name).expanduser()) if name else ""  # noqa: PTH100
        self._file: TextFile | None = None
        if self.name and (path := Path(self.name)).exists():
            if not path.is_file():
                raise PredictorError(f"{name} is not a file")
            if path.stat().st_size > SIZE_LIMIT:
                raise PredictorError(
                    f"{name} is over the {SIZE_LIMIT // 10**6} MB that can be edited"
                )
            self._file = TextFile.read(self.name)
        self.text = self._file.text if self._file else ""
        self.encoding = self._file.encoding if self._file else Encoding()

    @property
    def exists(self) -> bool:
        return self._file is not None

    def save(self, text: str) -> None:
        path = Path(self.name)
        if self._file and path.exists():
            self._file.encoding = self.encoding
            if path.read_bytes() != self._file.data:
                raise ChangedError
            self._file.store(text)
        elif path.exists():
            raise ChangedError
        else:
            data = self.encoding.encode(text)
            with replacing(path) as file:
                file.write(data)
            self._file = TextFile(self.name, data, text, self.encoding)
        self.text = text

    def accept_changes(self) -> None:
        """Let the next save replace whatever is in the file now."""
        self._file = TextFile(self.name, Path(self.name).read_bytes(), self.text, self.encoding)


class ChangedError(Exception):
    """The file is not as it was when it was read."""
