"""The server's end of the pipes to the checking process.

It is a process because a thread would hold the interpreter's lock while a completion waits.
"""

import asyncio
import pickle
import sys
from asyncio.subprocess import PIPE, Process
from contextlib import suppress

from predictor.lsp.jobs import HEADER, Abandon, Failure, Job, framed
from predictor.prediction.loading import ModelChoice


class WorkerLink:
    """Jobs are done in the order asked. If the process dies, the next job starts another."""

    def __init__(self, model: ModelChoice) -> None:
        self._model = model
        self._process: Process | None = None
        self._turn = asyncio.Lock()

    async def start(self) -> None:
        async with self._turn:
            with suppress(OSError):  # The first job will tell.
                await self._running()

    async def ask(self, job: Job) -> object:
        # A cancelled request must not leave its answer in the pipe for the next.
        return await asyncio.shield(self._exchange(job))

    def abandon(self) -> None:
        """Have the job in hand given up, if it is a check."""
        if self._process and self._process.stdin and self._turn.locked():
            self._process.stdin.write(framed(Abandon()))

    async def stop(self) -> None:
        process = self._process
        self._process = None
        if process and process.stdin:
            process.stdin.close()  # At which it ends.
            await process.wait()

    async def _exchange(self, job: Job) -> object:
        async with self._turn:
            try:
                process = await self._running()
                assert process.stdin and process.stdout
                process.stdin.write(framed(job))
                size = int.from_bytes(await process.stdout.readexactly(HEADER))
                return pickle.loads(await process.stdout.readexactly(size))
            except (OSError, EOFError):
                await self.stop()
                return Failure("the checker stopped; it starts again at the next edit")

    async def _running(self) -> Process:
        if self._process is None or self._process.returncode is not None:
            # -P: the current folder is someone's project, and nothing in it may be imported.
            self._process = await asyncio.create_subprocess_exec(
                sys.executable, "-P", "-m", "predictor.lsp.worker", stdin=PIPE, stdout=PIPE
            )
            assert self._process.stdin
            self._process.stdin.write(framed(self._model))
        return self._process
