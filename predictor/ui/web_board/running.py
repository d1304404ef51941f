"""Running the web board from start to end, and telling the carer where it is."""

import asyncio
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

import segno

from predictor.ui.web_board.address import load_token
from predictor.ui.web_board.carer import Carer
from predictor.ui.web_board.screen import WebScreen
from predictor.ui.web_board.server import Server

_UNENCRYPTED = (
    "This is not encrypted: others on the network could read the messages and the address,\n"
    "and anyone with the address can use the board."
)


def serve(
    screen: WebScreen, addresses: list[str], port: int, reload_names: Callable[[], object]
) -> None:
    """Serve the board until Quit, Ctrl-C or a signal to end."""
    token = load_token(private=screen.talk.assistant.private)
    server = Server(screen, Carer(screen, reload_names), token)

    async def run() -> None:
        async with server.listening(addresses, port) as links:
            announce(*links)
            await server.keep_time()

    def end(*_: object) -> None:
        screen.talk.quit()

    names = [name for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    numbers = [getattr(signal, name) for name in names]
    # Under nohup, the board must outlive its terminal.
    numbers = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]
    earlier = {number: signal.signal(number, end) for number in numbers}
    try:
        asyncio.run(run())
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


def announce(link: str, home_link: str = "") -> None:
    print(f"The board:    {link}")
    print(f"Carer's page: {link}carer")
    if home_link:
        print(f"On a tablet:  {home_link}")
        with suppress(UnicodeEncodeError):  # The link will do where the blocks cannot be shown.
            segno.make(home_link, micro=False).terminal(compact=True)
        print(_UNENCRYPTED)
    print("Keep this running. Ctrl-C ends it.")
    sys.stdout.flush()
