"""The checks and the caps, against a server of the test's own on loopback."""

import asyncio
import json
import os
import shutil
import socket
from pathlib import Path

import pytest

aiohttp = pytest.importorskip("aiohttp")

from predictor import PredictorError  # noqa: E402
from predictor.editing.assistant import Assistant  # noqa: E402
from predictor.ui.web_board import guard, server, sockets  # noqa: E402
from predictor.ui.web_board.address import LOOPBACK, home_address, load_token  # noqa: E402
from predictor.ui.web_board.carer import Carer  # noqa: E402

TOKEN = "the-right-token-of-a-test"
HELLO = {"type": "hello", "page": "one", "claims": True}


class Client:
    def __init__(self, session, link, board):
        self.session, self.link, self.board = session, link, board
        self.origin = link.removesuffix(f"/{TOKEN}/")

    async def status(self, path="", method="GET", **options):
        url = self.origin + path if path.startswith("/") else self.link + path
        async with self.session.request(method, url, allow_redirects=False, **options) as response:
            return response.status

    async def socket(self, **hello):
        opened = await self.session.ws_connect(self.link + "socket", origin=self.origin)
        await opened.send_json(HELLO | hello)
        return opened


def new_server(board):
    return server.Server(board.screen, Carer(board.screen, lambda: None), TOKEN)


@pytest.fixture
def serving(tablet, monkeypatch):
    """Runs an async function of a client. The clock stands still, so no allowance refills."""
    for limit in ("_HELLO_SECONDS", "_PING_SECONDS", "_CLOSING_SECONDS"):
        monkeypatch.setattr(sockets, limit, 600)

    def serving(test):
        async def run():
            board = tablet()
            listening = new_server(board).listening([LOOPBACK], 0)
            async with listening as (link,), aiohttp.ClientSession() as session:
                await asyncio.wait_for(test(Client(session, link, board)), 120)

        asyncio.run(run())

    return serving


async def closing_code(opened):
    async for _ in opened:
        pass
    return opened.close_code


def test_every_request_needs_the_token(serving):
    async def test(client):
        for name in ("", "carer", "board.js", "setup"):
            assert await client.status(name) == 200
            for start in ("/", "/wrong/", f"/{TOKEN[:-1]}/", "/é/"):
                assert await client.status(start + name) == 403
        assert await client.status(f"/{TOKEN}") == 302
        assert await client.status("..%2fserver.py") == 404
        with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
            await client.session.ws_connect(f"{client.origin}/wrong/socket", origin=client.origin)

    serving(test)


def test_host_and_origin_are_checked(serving):
    async def test(client):
        port = client.origin.rpartition(":")[2]
        assert await client.status(headers={"Host": f"localhost:{port}"}) == 200
        for host in (f"board.example:{port}", "127.0.0.1", f"127.0.0.1:{port}.example"):
            assert await client.status(headers={"Host": host, "Origin": f"http://{host}"}) == 403
        assert (
            await client.status("setup", "POST", json={}, headers={"Origin": client.origin}) == 200
        )
        for origin in ("http://board.example", "null", "http://127.0.0.1:1", None):
            headers = {"Origin": origin} if origin else {}
            for name in ("setup", "marks", "words"):
                assert await client.status(name, "POST", json={}, headers=headers) == 403
            with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
                await client.session.ws_connect(client.link + "socket", origin=origin)

    serving(test)


def test_every_response_has_the_policy(serving):
    async def test(client):
        for url in (client.link, client.link + "nothing", client.origin):
            async with client.session.get(url) as response:
                policy = response.headers["Content-Security-Policy"]
                assert policy.startswith("default-src 'none'; script-src 'self';")
                assert "unsafe" not in policy and "frame-ancestors 'none'" in policy
                assert response.headers["Cache-Control"] == "no-store"

    serving(test)


def test_sizes_are_capped(serving):
    async def test(client):
        options = {"headers": {"Origin": client.origin}, "data": b" " * (guard.LARGEST_BODY + 1)}
        assert await client.status("setup", "POST", **options) == 413
        opened = await client.socket(message="a" * guard.LARGEST_EVENT, edited=True)
        assert await closing_code(opened) != 1000
        assert client.board.talk.message.text == ""

    serving(test)


def test_rates_are_capped_and_strangers_cannot_use_up_the_share(serving):
    async def test(client):
        assert [await client.status("/wrong/") for _ in range(21)] == [403] * 20 + [429]
        opened = await client.socket()
        for _ in range(201):
            await opened.send_json({"type": "answer", "number": 0, "fault": ""})
        assert await closing_code(opened) == 1008
        assert [await client.status("icon.svg") for _ in range(200)] == [200] * 199 + [429]
        client.board.now += 1
        assert await client.status() == 200

    serving(test)


def test_sockets_are_capped(serving):
    async def test(client):
        connect = client.session.ws_connect
        link = client.link + "socket"
        held = [await connect(link, origin=client.origin) for _ in range(sockets.MOST_SOCKETS)]
        with pytest.raises(aiohttp.WSServerHandshakeError, match="429"):
            await client.socket()
        await held[0].close()
        assert (await (await client.socket()).receive_json())["type"] == "settings"

    serving(test)


def test_what_is_no_event_ends_only_its_connection(serving, caplog):
    point = {"type": "point", "frame": 1, "time": 100, "row": 1}
    faulty = [point, point | {"column": "0"}, point | {"column": 0, "time": 10**400}, [], {}]
    faulty += [{"type": []}, {"type": "answer", "number": 1, "fault": "\ud800"}]

    async def test(client):
        for text in ["{", "[" * 5000, *map(json.dumps, faulty)]:
            opened = await client.socket()
            await opened.send_str(text)
            assert await closing_code(opened) == 1008
        for name in ("setup", "trial", "marks", "words"):
            for body in (b"\xff", b"[]", b'{"rate": "x"}'):
                options = {"data": body, "headers": {"Origin": client.origin}}
                assert await client.status(name, "POST", **options) == 400

    serving(test)
    assert not caplog.records


def test_the_voice_is_not_tried_while_the_person_speaks(serving):
    async def test(client):
        client.board.touch("Help")
        options = {"json": {"rate": 160, "text": "Hello"}, "headers": {"Origin": client.origin}}
        assert await client.status("trial", "POST", **options) == 429

    serving(test)


def test_one_page_has_the_board_and_a_waiting_one_gets_it_back(serving):
    async def test(client):
        first = await client.socket()
        await first.receive_json()
        second = await client.socket(page="two")
        assert await closing_code(first) == sockets.ELSEWHERE
        assert await closing_code(await client.socket(claims=False)) == sockets.ELSEWHERE
        await second.close()
        assert (await (await client.socket(claims=False)).receive_json())["type"] == "settings"

    serving(test)


def test_a_port_in_use_is_a_clear_error(serving):
    async def test(client):
        port = int(client.origin.rpartition(":")[2])
        with pytest.raises(PredictorError, match="--port"):
            async with new_server(client.board).listening([LOOPBACK], port):
                pass

    serving(test)


class Route:
    """In place of a socket, so that no other address is touched."""

    def __init__(self, address):
        self.address = address

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def connect(self, _):
        if not self.address:
            raise OSError("Network is unreachable")

    def getsockname(self):
        return self.address, 50000


@pytest.mark.parametrize(
    ("address", "fault"), [("203.0.113.9", "is not on one"), ("", "found no network")]
)
def test_lan_needs_a_home_network(cli, monkeypatch, address, fault):
    monkeypatch.setattr(socket, "socket", lambda *_: Route(address))
    assert cli("aac", "--web", "--lan").fails_with(fault)


def test_the_home_address_is_that_of_the_route(monkeypatch):
    monkeypatch.setattr(socket, "socket", lambda *_: Route("192.168.1.20"))
    assert home_address() == "192.168.1.20"


@pytest.mark.parametrize("lan", [False, True])
def test_only_lan_goes_beyond_loopback(cli, monkeypatch, small_model, lan):
    asked, admitted, listen = [], [], server._listen

    async def listen_on_loopback_alone(runner, address, port):
        asked.append(address)
        if address == LOOPBACK:
            await listen(runner, address, port)

    monkeypatch.setattr("predictor.ui.web_board.address.home_address", lambda: "192.168.1.20")
    monkeypatch.setattr(server, "_listen", listen_on_loopback_alone)
    monkeypatch.setattr(server.Server, "keep_time", lambda self: asyncio.sleep(0))
    monkeypatch.setattr(guard.Guard, "admit", lambda self, names, port: admitted.extend(names))
    monkeypatch.setattr(Assistant, "prepare_corrections", lambda self: None)
    result = cli("aac", "--web", "--port", 0, "--model", small_model, *["--lan"] * lan)
    assert result.status == 0
    assert asked == ["127.0.0.1", *["192.168.1.20"] * lan]
    assert admitted == ["127.0.0.1", "localhost", *["192.168.1.20"] * lan]
    for part in ("http://192.168.1.20:", "not encrypted", "█"):
        assert (part in result.out) is lan


def test_flags_that_cannot_work_say_why(cli, monkeypatch):
    assert cli("aac", "--lan").fails_with("--web")
    assert cli("aac", "--web", "--port", "70000").fails_with("not a port")
    monkeypatch.setattr("predictor.cli.writing.aac.find_spec", lambda name: None)
    assert cli("aac", "--web").fails_with('pip install ".[web]"')


def test_the_token_is_kept_for_its_owner_alone(home):
    assert load_token(private=True) != load_token(private=True) and not list(home.iterdir())
    (home / "web.json").write_text('{"version": 1, "token": "short"}')
    token = load_token(private=False)
    assert len(token) >= 22 and token == load_token(private=False) == load_token(private=True)
    assert os.name == "nt" or (home / "web.json").stat().st_mode & 0o777 == 0o600


def test_a_stored_token_opens_and_a_newer_file_is_left(home):
    shutil.copy(Path(__file__).parents[1] / "fixtures/web/web.json", home)
    assert load_token(private=False) == "fixture-token-of-version-1"
    (home / "web.json").write_text('{"version": 2}')
    with pytest.raises(PredictorError, match="newer"):
        load_token(private=False)
    assert (home / "web.json").read_text() == '{"version": 2}'
