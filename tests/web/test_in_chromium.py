"""Speaking, scanning and the connection, in Chromium."""

import io
import wave

from tests.web.chromium import Board, Server, assert_accessible, expect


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
    other.goto(board.page.url)
    Board(other).tap("Use it here")  # That drops this page's connection.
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


def test_a_second_page_asks_first_and_the_spare_board_outlasts_a_reload(open_board, context):
    board, phone = open_board(), Board(context.new_page())
    board.tap("I", "I ")
    help_box = board.cell("Help").bounding_box()
    phone.page.goto(board.page.url)
    phone.tap("Use it here")
    expect(board.page.locator("#title")).to_contain_text("another page")
    board.page.touchscreen.tap(help_box["x"] + 9, help_box["y"] + help_box["height"] - 9)
    board.has_said("Help")  # The touch was meant for the board that had just gone.
    board.settle()
    board.tap("x", "I x")
    board.page.reload()
    board.shows("I x")
    board.tap("Use it here")
    expect(phone.page.locator("#title")).to_contain_text("another page")
    expect(board.page.locator("#heading")).to_be_hidden()
    board.shows("I x")


def test_the_screen_is_asked_to_stay_on_again_after_a_touch(open_board, context):
    context.add_init_script("""window.asked = 0;
      Object.defineProperty(navigator, "wakeLock", {value: {request: async () => {
        asked += 1;
        if (!window.isAllowed) throw new Error();
        return {released: false};
      }}})""")
    board = open_board()
    asked = board.page.evaluate("isAllowed = true, asked")
    board.tap("I", "I ")
    board.tap("want", "I want ")
    assert board.page.evaluate("asked") == asked + 1


def test_neither_lifting_the_finger_nor_a_brush_ends_a_call_that_was_held(open_board):
    board = open_board()
    board.tap("Urgent")
    box = board.cell("Call").bounding_box()
    board.set(hold=0.5, theme="light")
    expect(board.page.locator("html")).to_have_attribute("data-theme", "light")
    board.paint()
    screen = board.page.context.new_cdp_session(board.page)
    finger = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
    screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [finger]})
    board.page.wait_for_selector(".aimed")
    board.wait(0.6)
    board.cell("Stop calling")
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    board.page.locator("#large").tap()
    board.set(hold=0, theme="dark")  # Its answer follows that of any press.
    expect(board.page.locator("html")).to_have_attribute("data-theme", "dark")
    board.cell("Stop calling")
    board.page.locator("#large").tap()
    board.cell("Speak")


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
