"""How the board fits a screen, in Chromium."""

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
