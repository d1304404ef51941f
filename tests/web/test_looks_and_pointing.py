"""How the board fits a screen, and how a finger or a gaze takes a cell, in Chromium."""

from tests.web.chromium import assert_accessible, expect

SIZES = [(1180, 820), (820, 1180), (360, 680), (844, 360), (667, 360)]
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
