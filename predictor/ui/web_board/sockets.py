"""The connection to the board's page. One page has the board at a time."""

import asyncio
from contextlib import suppress

from aiohttp import WSCloseCode, WSMsgType, web

from predictor.errors import PredictorError
from predictor.ui.web_board.address import LOOPBACK
from predictor.ui.web_board.device import Order
from predictor.ui.web_board.events import Event, Hello, read_event
from predictor.ui.web_board.guard import LARGEST_EVENT, TokenBucket
from predictor.ui.web_board.screen import WebScreen

ELSEWHERE = 4000  # The closing code for a page that does not have the board.
MOST_SOCKETS = 8
_MOST_UNSENT = 500
_HELLO_SECONDS = 5
_PING_SECONDS = 10
_CLOSING_SECONDS = 1


class _Connection:
    def __init__(self, socket: web.WebSocketResponse) -> None:
        self.socket = socket
        self._unsent: asyncio.Queue[Order | int] = asyncio.Queue()  # A number closes it.
        self._loop = asyncio.get_running_loop()

    def send(self, order: Order) -> None:
        """Queue an order, from any thread."""
        self._loop.call_soon_threadsafe(self._add, order)

    def _add(self, order: Order) -> None:
        if self._unsent.qsize() < _MOST_UNSENT:
            self._unsent.put_nowait(order)
        elif self._unsent.qsize() == _MOST_UNSENT:
            self.close(WSCloseCode.TRY_AGAIN_LATER)

    def close(self, code: int) -> None:
        self._unsent.put_nowait(code)

    async def write(self) -> None:
        """Send the queued orders, until a closing code comes."""
        with suppress(ConnectionError):
            while not isinstance(order := await self._unsent.get(), int):
                await self.socket.send_json(order)
            await self.socket.close(code=order)


class Sockets:
    def __init__(self, screen: WebScreen) -> None:
        self._screen = screen
        self._open: set[_Connection] = set()
        self._holder: _Connection | None = None

    async def serve(self, request: web.Request) -> web.WebSocketResponse:
        if len(self._open) >= MOST_SOCKETS:
            raise web.HTTPTooManyRequests
        socket = web.WebSocketResponse(
            timeout=_CLOSING_SECONDS,
            heartbeat=_PING_SECONDS,
            max_msg_size=LARGEST_EVENT,
            compress=False,
        )
        await socket.prepare(request)
        connection = _Connection(socket)
        self._open.add(connection)
        writing = asyncio.create_task(connection.write())
        try:
            code = await self._listen(connection, is_this_computer=request.remote == LOOPBACK)
        except (PredictorError, TimeoutError):
            code = WSCloseCode.POLICY_VIOLATION
        finally:
            self._open.discard(connection)
            if self._holder is connection:
                self._holder = None
                self._screen.detach()
            writing.cancel()
        await socket.close(code=code)
        return socket

    async def close(self, _: web.Application) -> None:
        closing = [each.socket.close(code=WSCloseCode.GOING_AWAY) for each in self._open]
        await asyncio.gather(*closing)

    async def _listen(self, connection: _Connection, *, is_this_computer: bool) -> int:
        """Give the page the board if it may have it, and pass on its events.

        Returns the code to close with.
        """
        hello = await asyncio.wait_for(_next_event(connection.socket), _HELLO_SECONDS)
        if not isinstance(hello, Hello):
            return WSCloseCode.POLICY_VIOLATION
        if not self._screen.admits(hello):
            with suppress(ConnectionError):
                await connection.socket.send_json(self._screen.settings_order())
            return ELSEWHERE
        if self._holder:
            self._holder.close(ELSEWHERE)
        self._holder = connection
        self._screen.attach(connection.send, hello, is_this_computer=is_this_computer)
        rate = TokenBucket(per_second=60, burst=200, clock=self._screen.clock)
        while event := await _next_event(connection.socket):
            if self._holder is not connection:
                return ELSEWHERE
            if not rate.allows():
                return WSCloseCode.POLICY_VIOLATION
            self._screen.receive(event)
        return WSCloseCode.OK


async def _next_event(socket: web.WebSocketResponse) -> Event | None:
    message = await socket.receive()
    return read_event(message.data) if message.type is WSMsgType.TEXT else None
