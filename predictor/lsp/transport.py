"""The protocol over standard input and output.

pygls's own reader passes each header line through a pool of threads, which a key cannot afford.
"""

import asyncio
import os
from contextlib import suppress
from threading import Event, Thread
from typing import BinaryIO

from pygls.io_ import StdoutWriter, run_async
from pygls.lsp.server import LanguageServer

_CHUNK = 1 << 16


class _Input(asyncio.StreamReader):
    """Fed by a thread, since not every system's loop can wait on standard input."""

    def __init__(self, descriptor: int) -> None:
        super().__init__()
        loop = asyncio.get_running_loop()
        Thread(target=self._pump, args=(descriptor, loop), daemon=True).start()

    async def readline(self) -> bytes:
        await asyncio.sleep(0)  # A request must see the text as it was before the next edit.
        return await super().readline()

    def _pump(self, descriptor: int, loop: asyncio.AbstractEventLoop) -> None:
        with suppress(RuntimeError):  # The loop has ended.
            with suppress(OSError):
                while data := os.read(descriptor, _CHUNK):
                    loop.call_soon_threadsafe(self.feed_data, data)
            loop.call_soon_threadsafe(self.feed_eof)


def serve(server: LanguageServer, source: BinaryIO, output: BinaryIO) -> None:
    """Until the editor says `exit`, or goes."""

    async def listen() -> None:
        reader = _Input(source.fileno())
        await run_async(Event(), reader, server.protocol, None, server.report_server_error)

    server.protocol.set_writer(StdoutWriter(output))
    with suppress(SystemExit, BrokenPipeError, asyncio.IncompleteReadError):
        asyncio.run(listen())
