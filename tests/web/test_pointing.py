"""How a finger or a gaze takes a cell, and what it must not take, in Chromium."""

import pytest

from tests.web.chromium import expect

# Pointing alone, over two cells whose labels and page a test can change.
RIG = """async (settings) => {
  const { Pointing } = await import("./pointing.js");
  const { drawRow } = await import("./cells.js");
  const root = document.body.appendChild(document.createElement("div"));
  root.style = "position: fixed; inset: 0; display: grid; grid: 200px / 200px 200px";
  window.taken = [];
  window.show = (page, ...labels) => {
    const kindOf = (label) => (label.length === 1 ? "letter" : "action");
    const cells = labels.map((label) => ({ id: label.toLowerCase(), label, kind: kindOf(label) }));
    root.dataset.page = page;
    drawRow(root, { cells }, 0, null);
  };
  const aim = ({ dataset: { label } }) => () => taken.push(label);
  window.pointing = new Pointing(root, () => ({ guard: 0, hold: 0, dwell: 0, ...settings }), aim);
  root.addEventListener("click", ({ target }) => target === root && taken.push("panel"));
}"""
LEFT, RIGHT, AWAY = (100, 100), (300, 100), (100, 500)


class Rig:
    def __init__(self, page):
        self.page = page

    def start(self, **settings):
        self.page.evaluate(RIG, settings)
        self.show("main", "One", "Two")

    def show(self, page, *labels):
        self.page.evaluate("(given) => show(...given)", [page, *labels])

    def wait(self, seconds):
        self.page.clock.run_for(round(seconds * 1000))

    def tap(self, spot, then_wait):
        self.page.touchscreen.tap(*spot)
        self.wait(then_wait)

    def look(self, spot, seconds):
        """A gaze is never quite still."""
        x, y = spot
        for jitter in (0, 3):
            self.page.mouse.move(x + jitter, y)
            self.wait(seconds / 2)

    @property
    def taken(self):
        return self.page.evaluate("taken")


@pytest.fixture
def rig(context, server):
    page = context.new_page()
    empty = '<link rel="stylesheet" href="theme.css"><body></body>'
    page.route("**/rig", lambda route: route.fulfill(body=empty, content_type="text/html"))
    page.goto(server.link + "rig")
    return Rig(page)


def test_quick_touches_on_different_cells_all_count(rig):
    rig.start(guard=0.35)
    for spot in (LEFT, RIGHT, LEFT, RIGHT):
        rig.tap(spot, 0.28)
    assert rig.taken == ["One", "Two", "One", "Two"]


def test_an_ignored_touch_does_not_restart_the_guard(rig):
    rig.start(guard=0.35)
    for _ in range(5):
        rig.tap(LEFT, 0.28)
    assert rig.taken == ["One"] * 3


def test_the_guard_is_for_a_spot_whatever_comes_there(rig):
    rig.start(guard=0.35)
    rig.tap(LEFT, 0.1)
    rig.show("symbols", "1", "2")
    rig.tap(LEFT, 0.1)
    rig.show("calling")
    rig.tap(LEFT, 0.1)
    assert rig.taken == ["One"]
    rig.tap(AWAY, 0)
    assert rig.taken == ["One", "panel"]


@pytest.mark.parametrize(
    ("page", "label", "is_held_back"),
    [("quit", "Quit", True), ("quit", "Help", False), ("urgent", "Call", False)],
)
def test_a_second_tap_does_not_answer_what_the_first_asked(rig, page, label, is_held_back):
    rig.start()
    rig.tap(LEFT, 0.5)
    rig.show(page, label, "Back")
    rig.tap(LEFT, 0.6)
    assert rig.taken == (["One"] if is_held_back else ["One", label])
    rig.tap(LEFT, 0)
    assert rig.taken[-1] == label


@pytest.mark.parametrize(
    "change",
    [
        'show("large", "Turn round", "Back")',
        'show("main", "Stop", "Two")',
        'show("quit", "One", "Two")',
        "pointing.cancel()",  # As when the boards swap.
    ],
)
def test_what_comes_under_a_gaze_waits_until_it_has_left_and_come_back(rig, change):
    rig.start(dwell=0.5)
    rig.look(LEFT, 0.3)
    rig.page.evaluate(change)
    rig.look(LEFT, 1)
    rig.look(AWAY, 0.1)  # A glance is not leaving.
    rig.look(LEFT, 1)
    assert rig.taken == []
    rig.look(AWAY, 0.3)
    rig.look(LEFT, 0.6)
    assert len(rig.taken) == 1


def test_a_cell_that_appears_where_a_gaze_rests_is_not_taken(rig):
    rig.start(dwell=0.5)
    rig.show("main", "One")
    rig.look(RIGHT, 0.5)
    rig.show("main", "One", "Stop")
    rig.look(RIGHT, 1)
    rig.look(LEFT, 0.8)
    assert rig.taken == ["One"]


def test_while_paused_a_look_must_last(rig):
    rig.start(dwell=0.5)
    rig.show("paused", "Go on", "Call")
    for spot in (LEFT, RIGHT):
        rig.look(spot, 2)
    assert rig.taken == []
    rig.look(RIGHT, 1)
    assert rig.taken == ["Call"]


def test_a_hold_time_and_the_guard_keep_out_slips(open_board):
    board = open_board(hold=0.6)
    board.tap("x")
    board.cell("a").hover()
    board.page.mouse.down()
    board.wait(0.7)
    board.shows("A")
    board.page.mouse.up()
    board.set(hold=0, guard=5, theme="light")
    expect(board.page.locator("html")).to_have_attribute("data-theme", "light")
    board.tap("a")
    board.tap("b", "Ab")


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


def test_a_gaze_that_stays_after_show_takes_nothing_more(open_board):
    board = open_board(dwell=0.4)
    board.tap("I", "I ")
    board.page.locator("#rest").hover()
    board.wait(0.3)
    board.cell("Show").hover()
    board.wait(0.5)
    board.cell("Turn round")
    board.wait(2)
    assert board.page.locator(".cell:hover, .counting, .turned").count() == 0
    board.cell("Back").hover()
    board.wait(0.8)
    board.cell("Show")
