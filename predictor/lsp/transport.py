"""The protocol over standard input and output.

pygls's own reader passes each header line through a pool of threads, which a key cannot afford. It
also reads on past a header that it cannot understand, and then never answers again.
"""

import asyncio
import json
import os
import re
from contextlib import suppress
from threading import Thread
from typing import BinaryIO

from pygls.exceptions import JsonRpcException
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer

from predictor.errors import PredictorError, log
from predictor.lsp.process import load_numpy

_CHUNK = 1 << 16
_LONGEST_MESSAGE = 1 << 30  # Bytes.
_FIELD = re.compile(rb"([\w-]+):(.*)\n")


class _Input(asyncio.StreamReader):
    """Fed by a thread, since not every system's loop can wait on standard input."""

    def __init__(self, descriptor: int) -> None:
        super().__init__()
        loop = asyncio.get_running_loop()
        # The thread may outlive the caller's file, whose number the next file would then take.
        own_descriptor = os.dup(descriptor)
        Thread(target=self._pump, args=(own_descriptor, loop), daemon=True).start()

    async def message(self) -> bytes:
        """The next message's content. Raises IncompleteReadError at the end of the input."""
        await asyncio.sleep(0)  # A request must see the text as it was before the next edit.
        fields = await self._header()
        length = fields.get(b"content-length", b"")
        if not (length.isdigit() and len(length) < 20 and int(length) <= _LONGEST_MESSAGE):
            raise _unreadable(b"Content-Length: " + length)
        return await self.readexactly(int(length))

    async def _header(self) -> dict[bytes, bytes]:
        fields: dict[bytes, bytes] = {}
        while True:
            try:
                line = await self.readuntil(b"\n")
            except asyncio.LimitOverrunError:
                raise _unreadable(await self.read(_CHUNK)) from None
            if field := _FIELD.fullmatch(line):
                fields[field[1].lower()] = field[2].strip()
            elif line.strip():
                raise _unreadable(line)
            elif fields:
                return fields

    def _pump(self, descriptor: int, loop: asyncio.AbstractEventLoop) -> None:
        with suppress(RuntimeError):  # The loop has ended.
            with suppress(OSError):
                while data := os.read(descriptor, _CHUNK):
                    loop.call_soon_threadsafe(self.feed_data, data)
            loop.call_soon_threadsafe(self.feed_eof)
        os.close(descriptor)


def _unreadable(header: bytes) -> PredictorError:
    """To go on would lose a message. If that were an edit, later fixes would land amiss."""
    shown = header[:60].strip().decode("ascii", "replace")
    return PredictorError(
        f"the editor sent a header that is not valid ({shown}); restart the server"
    )


def serve(server: LanguageServer, source: BinaryIO, output: BinaryIO) -> None:
    """Until the editor says `exit`, or goes."""

    async def listen() -> None:
        reader = _Input(source.fileno())
        while True:
            _handle(server, await reader.message())

    load_numpy()
    server.protocol.set_writer(StdoutWriter(output))
    with suppress(SystemExit, BrokenPipeError, asyncio.IncompleteReadError):
        asyncio.run(listen())


def _handle(server: LanguageServer, content: bytes) -> None:
    try:
        message = json.loads(content, object_hook=server.protocol.structure_message)
        server.protocol.handle_message(message)
    except Exception as error:
        log.error("a message from the editor was not understood: %r", error)
        server.report_server_error(error, JsonRpcException)
