"""The real command, opened in a real browser, on loopback.

The page's clock and the server's both stand still until a test moves them.
"""

import io
import os
import wave
from contextlib import suppress
from pathlib import Path

import pytest

from benchmarks.screens.browser import BoardProcess, chromium, find_chromium
from tests.waiting import HANG

pytest.importorskip("aiohttp")
playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
Axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe
pytestmark = pytest.mark.skipif(not find_chromium(), reason="needs Chromium")
expect.set_options(timeout=HANG * 1000)

USUAL = {"access": "direct", "pattern": "row-column", "guard": 0, "hold": 0, "dwell": 0}
USUAL |= {"theme": "dark", "letters": "qwerty", "device_voice": ""}
SIZES = [(1180, 820), (820, 1180), (360, 680), (844, 360), (667, 360)]
# For what needs the browser's own time, these are kept before the clock takes their place.
REAL_TIMERS = """window.real = {
  setTimeout: setTimeout.bind(window),
  clearTimeout: clearTimeout.bind(window),
  nextFrame: requestAnimationFrame.bind(window),
}"""
LAID_OUT = "new Promise((done) => real.nextFrame(() => real.nextFrame(done)))"
UNFIT = """[...document.querySelectorAll(".cell")].filter((cell) => {
  const { width, height, left, top, right, bottom } = cell.getBoundingClientRect();
  const isOnTop = cell.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  return width < 44 || height < 44 || right > innerWidth || bottom > innerHeight || !isOnTop;
}).map((cell) => cell.dataset.label)"""
BROKEN_WORDS = """[...document.querySelectorAll(".label")].filter((label) => {
  const range = new Range();
  range.selectNodeContents(label);
  return range.getClientRects().length > label.textContent.split(" ").length;
}).map((label) => label.textContent)"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


class Server(BoardProcess):
    program = (str(Path(__file__).with_name("on_a_still_clock.py")),)

    def __init__(self, model, home, port=0):
        self.home, self._clock = home, home / "clock"
        self._clock.touch()
        # With no PATH, no voice of this computer can stand in.
        variables = {"PREDICTOR_HOME": str(home), "PATH": "", "CLOCK": str(self._clock)}
        super().__init__("--model", str(model), port=port, environment=os.environ | variables)

    def wait(self, seconds):
        os.truncate(self._clock, self._clock.stat().st_size + seconds)


@pytest.fixture(scope="module")
def server(small_model, tmp_path_factory):
    process = Server(small_model, tmp_path_factory.mktemp("web_home"))
    yield process
    assert process.end() == 0


class Board:
    def __init__(self, page):
        self.page, self.message = page, page.locator("#message")
        self.status, self.lit = page.locator("#status"), page.locator(".lit")

    def wait(self, seconds):
        self.page.clock.run_for(round(seconds * 1000))

    def paint(self):
        """A press names the frame that was last painted."""
        self.wait(0.02)

    def set(self, **settings):
        send = "(settings) => fetch('setup', {method: 'POST', body: JSON.stringify({settings})})"
        assert self.page.evaluate(f"{send}.then((response) => response.ok)", settings)

    def cell(self, label):
        cell = self.page.locator(f'.cell[data-label="{label}"]').last
        cell.wait_for()
        self.paint()
        return cell

    def tap(self, label, then=None):
        self.cell(label).tap()
        if then is not None:
            self.shows(then)

    def shows(self, message):
        expect(self.message).to_have_js_property("textContent", message)
        self.paint()

    def has_said(self, text, voice="Ada"):
        expect(self.status).to_have_text(f"Said: {text}")
        assert self.page.evaluate("heard.at(-1)") == [text, voice]

    def settle(self):
        """For a moment after the boards swap, presses are ignored."""
        self.wait(1.05)

    def clear(self):
        """Undo what an earlier test left. Once the ~ shows, no earlier frame is still to come."""
        self.page.keyboard.press("Escape")
        self.page.keyboard.press("~")
        expect(self.message).to_contain_text("~")
        for _ in self.message.text_content():
            self.page.keyboard.press("Backspace")
        self.shows("")

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})
        self.page.evaluate(LAID_OUT)

    def reconnect(self):
        """Let the page try again until the usual board is back. An early try may be refused."""
        for _ in range(HANG):
            self.wait(0.7)
            with suppress(playwright.TimeoutError):
                self.page.locator("#heading").wait_for(state="hidden", timeout=1000)
                return
        pytest.fail("the board never came back")


@pytest.fixture
def context(browser, server):
    server.wait(10)  # Its allowance of requests refills.
    context = browser.new_context(viewport={"width": 1180, "height": 820}, has_touch=True)
    context.set_default_timeout(HANG * 1000)
    context.add_init_script(path=Path(__file__).with_name("voices.js"))
    context.add_init_script(REAL_TIMERS)
    context.clock.install(time=0)
    context.clock.pause_at(3600)
    yield context
    context.close()


@pytest.fixture
def open_board(context, server):
    faults = []

    def open_board(link=server.link, **settings):
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        board = Board(page)
        page.request.post(
            link + "setup",
            data={"settings": USUAL | settings},
            headers={"Origin": link.rsplit("/", 2)[0]},
        )
        page.goto(link)
        board.cell("Help")
        board.clear()
        board.cell("I")
        return board

    yield open_board
    assert not faults


def test_by_touch_and_said_waits_for_the_device(open_board):
    board = open_board(device_voice="Cloud")
    board.page.evaluate("isSlow = true")
    board.tap("I", "I ")
    board.tap("w", "I w")
    board.tap("want", "I want ")
    board.tap("Speak", "")
    board.wait(0.2)
    expect(board.status).to_have_text("Saying: I want")
    board.page.evaluate("finishSpeaking()")
    board.has_said("I want")
    board.tap("Speak")
    board.tap("Stop")
    expect(board.status).to_have_text("Stopped: I want")


def test_a_cloud_voice_is_never_used(open_board):
    board = open_board()
    board.page.evaluate("voices.length = 1")
    board.tap("Yes")
    expect(board.status).to_have_text("Not spoken: Yes")
    expect(board.page.locator("#large")).to_have_text("Yes")
    assert board.page.evaluate("heard") == []


def test_a_hold_time_and_the_guard_keep_out_slips(open_board):
    board = open_board(hold=0.6)
    board.tap("x")
    board.cell("a").hover()
    board.page.mouse.down()
    board.wait(0.7)
    board.shows("A")
    board.page.mouse.up()
    board.set(hold=0, guard=30, theme="light")
    expect(board.page.locator("html")).to_have_attribute("data-theme", "light")
    board.tap("x")
    board.page.keyboard.press("b")
    board.shows("Ab")


def test_by_dwell(open_board):
    board = open_board(dwell=0.4, device_voice="Bea")
    board.cell("h").hover()
    board.wait(0.2)
    board.page.wait_for_selector(".counting")
    board.wait(0.3)
    board.shows("H")
    board.wait(0.7)  # A gaze that stays selects once.
    board.page.locator("#rest").hover()
    board.wait(0.5)
    board.shows("H")
    board.cell("i").hover()
    board.wait(0.5)
    board.shows("Hi")
    board.cell("Speak").hover()
    board.wait(0.8)  # The gaze must first have left the last cell.
    board.has_said("Hi", "Bea")


def test_by_one_switch(open_board, server):
    board = open_board(access="auto", interval=0.2, first_extra=0.2, after_selection=0)

    def press_when_lit(label):
        while label not in (lit := board.lit.all_text_contents()):
            server.wait(1)  # However late it is, the highlight moves one step.
            expect(board.lit).not_to_have_text(lit)
        board.paint()
        board.page.keyboard.press("Enter")

    for label, message in [("I", "I "), ("Speak", "")]:
        press_when_lit(label)
        expect(board.lit).to_have_count(1)
        press_when_lit(label)
        board.shows(message)
    board.has_said("I")


def test_by_two_switches_and_a_held_one_counts_once(open_board):
    board = open_board(access="step")
    keyboard = board.page.keyboard

    def press(key, lit):
        keyboard.press(key)
        expect(board.lit).to_have_text(lit)
        board.paint()

    for _ in range(3):
        keyboard.down("Space")
    keyboard.up("Space")
    expect(board.lit.first).to_have_text("Urgent")
    press("Space", list("QWERTYUIOP"))
    press("Enter", ["Q"])
    for lit in [*"WERTYUIOP", "Leave this row"]:
        press("Space", [lit])
    expect(board.lit).to_be_in_viewport(ratio=1)
    press("Space", ["Q"])
    press("Space", ["W"])
    keyboard.press("Enter")
    board.shows("W")
    while "Speak" not in (lit := board.lit.all_text_contents()):
        keyboard.press("Space")
        expect(board.lit).not_to_have_text(lit)
    board.paint()
    press("Enter", ["Speak"])
    keyboard.press("Enter")
    board.has_said("W")


def test_the_message_survives_a_restart_and_the_page_speaks_meanwhile(
    open_board, small_model, home
):
    process = Server(small_model, home)
    try:
        board = open_board(process.link)
        board.tap("I", "I ")
        board.tap("want", "I want ")
        process.end(kill=True)
        expect(board.page.locator("#title")).to_contain_text("No connection")
        board.shows("I want ")
        board.settle()
        for word in ("Yes", "No", "Help"):
            board.tap(word)
            board.has_said(word)
        board.tap("t", "I want t")
        board.tap("Speak", "")
        board.has_said("I want t")
        board.tap("Undo", "I want t")
        assert_accessible(board.page)
        process = Server(small_model, home, process.port)
        board.reconnect()
        board.cell("to")
        board.shows("I want t")
        board.settle()
        board.tap("to", "I want to ")
    finally:
        process.end()


def test_a_call_outlasts_the_connection_and_switches_work_the_spare_board(open_board, context):
    board = open_board(access="step")
    other = context.new_page()
    board.tap("Urgent")
    board.tap("Call")
    board.cell("Stop calling")
    other.goto(board.page.url)  # It takes the board, which drops this page's connection.
    expect(board.page.locator("#title")).to_contain_text("another page")
    expect(board.page.locator("#large")).to_have_text("Help")
    board.settle()
    presses = [("Enter", ["Help", "Yes", "No", "Call"]), ("Enter", ["Help"]), ("Space", ["Yes"])]
    for key, lit in presses:
        board.page.keyboard.press(key)
        expect(board.lit).to_have_text(lit)
        board.paint()
    board.page.keyboard.press("Enter")
    board.has_said("Yes")
    other.close()
    board.reconnect()
    expect(board.page.locator("#heading")).to_be_hidden()


def test_a_wrong_token_host_or_origin_is_refused(context, server):
    page = context.new_page()
    assert page.goto(f"http://127.0.0.1:{server.port}/wrong/").status == 403
    assert page.request.get(server.link, headers={"Host": "board.example"}).status == 403
    page.goto("about:blank")  # Another origin, which knows the token.
    connect = """(url) => new Promise((done) => {
      Object.assign(new WebSocket(url), {onopen: () => done(true), onerror: () => done(false)});
    })"""
    address = server.link.replace("http", "ws", 1) + "socket"
    assert not page.evaluate(connect, address)
    page.goto(server.link + "carer")
    assert page.evaluate(connect, address)
    page.close()


def test_the_carer_sets_things_up_and_a_script_is_only_text(open_board, context, server):
    phrase = "<script>window.ran = 1</script><img src=x onerror='window.ran = 1'>"
    board, carer = open_board(), context.new_page()
    carer.goto(server.link + "carer")
    voices = carer.get_by_label("This device’s voice")
    expect(voices.locator("option")).to_have_text(["Its usual voice", "Ada (en-US)", "Bea (en-GB)"])
    voices.select_option("Bea")
    carer.get_by_text("Try the voice").click()
    assert carer.evaluate("heard")[0][1] == "Bea"
    carer.get_by_text("Try the timing").click()
    carer.get_by_text("five").click()
    expect(carer.locator("#timing-news")).to_have_text("Selected “five”.")
    carer.locator("[name=phrases]").fill(f"# A note\n[Odd]\n{phrase}")
    assert_accessible(carer)
    carer.get_by_role("button", name="Save").click()
    expect(carer.locator("#saved")).to_contain_text("Saved.")
    assert (server.home / "phrases.txt").read_text() == f"# A note\n[Odd]\n{phrase}\n"
    carer.close()
    board.tap("Phrases")
    board.tap("Odd")
    board.tap(phrase)
    expect(board.message).to_contain_text(phrase[8:], ignore_case=True)
    board.tap("Show")
    expect(board.page.locator("#large")).to_contain_text(phrase[8:])
    assert board.page.evaluate("[window.ran, document.querySelector('main img')]") == [None, None]
    # Were the page ever to take text for markup, the policy would stop it.
    with pytest.raises(Exception, match="TrustedHTML"):
        board.page.evaluate("document.body.innerHTML = '<b>'")


def test_copy_and_e_mail(open_board, context):
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    board = open_board()
    board.page.keyboard.type("a&b")
    board.shows("A&b")
    board.tap("Share")
    board.tap("Copy")
    expect(board.page.locator("#notice")).to_have_text("Copied.")
    assert board.page.evaluate("navigator.clipboard.readText()") == "A&b"
    board.page.evaluate(
        "HTMLAnchorElement.prototype.click = function () { window.to = this.href }; 0"
    )
    board.tap("Share")
    board.tap("E-mail")
    expect(board.page.locator("#notice")).to_contain_text("e-mail")
    assert board.page.evaluate("window.to") == "mailto:?body=A%26b"


def test_audio_is_played_to_its_end_and_noise_is_a_fault(open_board):
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, 22050, 0, "NONE", ""))
        sound.writeframes(bytes(2000))
    play = "async (data) => (await import('./sound.js')).play(new Uint8Array(data).buffer).ended"
    page = open_board().page
    assert page.evaluate(play, list(file.getvalue())) == ""
    assert page.evaluate(play, [1, 2, 3]) == "The device could not play it."


def test_every_target_is_on_screen_and_large_enough(open_board):
    board = open_board()
    for page in (None, "Urgent"):
        if page:
            board.tap(page)
            board.cell("Call")
        for width, height in SIZES:
            board.resize(width, height)
            if not page:
                first = "Q" if width > 700 else "Space"
                expect(board.page.locator(".letters .cell").first).to_have_text(first)
            assert board.page.evaluate(UNFIT) == [], (width, height)


def test_no_label_breaks_within_a_word(open_board):
    board = open_board(access="step")
    for width, height in SIZES:
        board.resize(width, height)
        first = "Q" if width > 700 else "Space"
        expect(board.page.locator(".letters .cell").first).to_have_text(first)
        assert board.page.evaluate(BROKEN_WORDS) == [], (width, height)


def test_axe_finds_nothing_in_any_theme(open_board):
    board = open_board(access="step", dwell=30)
    board.tap("Yes")
    for theme in ("dark", "light", "yellow"):
        board.set(theme=theme)
        expect(board.page.locator("html")).to_have_attribute("data-theme", theme)
        assert_accessible(board.page)


def assert_accessible(page):
    options = {
        "resultTypes": ["violations"],
        "rules": {"color-contrast-enhanced": {"enabled": True}},
    }
    page.clock.run_for(200)  # A cell that was just taken stops flashing.
    on_real_time = f"(({{ setTimeout, clearTimeout }}) => {{ {Axe().axe_script}\n}})(real)"
    violations = Axe(on_real_time).run(page, options=options).response["violations"]
    assert [(each["id"], [node["html"] for node in each["nodes"]]) for each in violations] == []
