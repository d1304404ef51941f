"""Selecting, and what the board shows."""

import subprocess
import sys

import pytest

from benchmarks.board.scanning import urgent_seconds
from benchmarks.board.user import effort
from predictor.board.access.scanner import EXIT
from predictor.board.pages.page import Page
from predictor.settings import load_settings
from tests.drivers import PHRASE_ROW, WORD_ROW

DIRECT = {"access": "direct"}
LONG = "Yesterday " + "we sat in the garden and talked about the old days, " * 4 + "at last"


def test_a_message_with_the_switch_alone(board):
    screen = board().pick("y", "Yes", ".", "p", "l", "Please")
    assert screen.message == "Yes. Please "
    assert screen.pick("Delete word", "Undo", "?", "Speak").heard == ["Yes. Please?"]
    assert screen.message == ""
    assert screen.pick("Speak").heard[1:] == ["Yes. Please?"]


@pytest.mark.parametrize(
    "gaps", [[0.07, 0.07], [0.25, *[0.03] * 58], [0.66, *[0.04] * 34], [1.0, *[0.1] * 10]]
)
def test_a_tremor_or_a_held_key_is_one_selection(board, gaps):
    screen = board(aac={"pattern": "linear"})
    first = screen.labels[0]
    for gap in [0, *gaps]:
        screen.after(gap, "space")
    assert screen.wait(1).message == f"{first} "


@pytest.mark.parametrize(
    ("guard", "gaps", "steps"),
    [
        (0.35, [0.1] * 4, 5),
        (0.35, [0.25] * 4, 5),
        (0.35, [0.07, 0.07], 1),
        (0.35, [0.5, *[0.03] * 20], 1),
        (1.0, [0.25] * 4, 1),
    ],
)
def test_quick_steps_count_unless_they_are_a_tremor(board, guard, gaps, steps):
    screen = board(aac={"access": "step", "guard": guard})
    for gap in [0, *gaps]:
        screen.after(gap, "space")
    assert screen.wait(1).scanner.row == WORD_ROW + steps


def test_two_switches_act_in_the_order_pressed(board):
    screen = board(aac={"access": "step"})
    for gap, key in [(0, "space"), (0.2, "space"), (0.03, "enter"), (0.3, "space"), (0.1, "enter")]:
        screen.after(gap, key)
    assert screen.wait(1).message == "E"


def test_a_row_entered_by_mistake_is_left_after_two_passes(board):
    screen = board().send(" ")
    assert screen.wait(15.4).scanner.column == 6
    assert screen.wait(1.2).scanner.column is None
    assert screen.message == ""


@pytest.mark.parametrize(("place", "seconds"), [("last", 8), ("first", 1.2)])
def test_a_wrong_row_has_a_way_out(board, place, seconds):
    screen = board(aac={"row_exit": place}).send(" ").wait(seconds)
    assert screen.scanner.column == EXIT
    assert "Leave this row" in screen.styled("reverse")
    assert screen.send(" ").scanner.column is None
    assert screen.message == ""


def test_the_first_item_gets_extra_time(board):
    screen = board(aac={"interval": 2, "first_extra": 1, "after_selection": 0})
    rows = [screen.wait(seconds).scanner.row - WORD_ROW for seconds in (2.9, 0.2, 1.8, 0.3)]
    assert rows == [0, 1, 1, 2]


def test_waiting_for_a_press_after_a_selection(board):
    screen = board(aac={"wait_for_press": True}).pick("e").wait(9)
    assert "▶" not in screen.text
    assert "▶" in screen.send(" ").text
    assert screen.message == "E"


def test_the_highlight_needs_no_colour(board):
    screen = board(aac=DIRECT).send("\x1b[B")
    assert screen.styled("reverse").split() == ["▶", "Space", "◀"]


def test_pointing(board):
    screen = board(aac=DIRECT).click(" Q ").click(" Q ").wait(2).click(" Z ")
    assert screen.message == "Qz"


def test_the_guard_is_for_one_cell_and_an_ignored_touch_does_not_restart_it(board):
    screen = board(aac=DIRECT)
    for label in (" Q ", " Z ", " X ", " X ", " X "):
        screen.click(label).clock.now += 0.28
    assert screen.message == "Qzxx"


def test_a_click_can_be_the_switch(board):
    screen = board(aac={"select_keys": ["click"]})
    assert screen.click(" Q ").scanner.column == 0
    assert screen.message == ""


def test_speed_is_changed_by_switch_and_kept(board, home):
    (home / "config.toml").write_text("# Set by a carer\n[aac]\npasses = 3\n")
    assert "Now 1.25 s." in board().pick("Options", "Slower").text
    assert (load_settings().aac.interval, load_settings().aac.passes) == (1.25, 3)
    assert "# Set by a carer" in (home / "config.toml").read_text()


def test_pause_ignores_a_stray_press_and_quit_asks(board):
    screen = board().pick("a", "Pause").wait(5).send(" ").wait(20)
    assert screen.scanner.asleep
    assert screen.message == "A"
    assert not screen.pick("Go on", "Options", "Quit", "Back").screen.done
    assert screen.pick("Options", "Quit", "Quit").screen.done


def test_help_and_the_message_are_on_every_page(board):
    screen = board(aac=DIRECT, size=(60, 20)).send("my own words")
    for page in Page:
        screen.screen.controller.act(lambda page=page: screen.state.go(page, "e"))
        assert "Help" in screen.labels, page
        assert "Help" in screen.text, page
        assert "My own words" in screen.text, page


def test_help_and_urgent_phrases_are_quick_to_reach(english):
    seconds = urgent_seconds()  # On the simulated user's clock.
    assert seconds.pop("Help") <= 5
    assert len(seconds) == 12
    assert max(seconds.values()) <= 12


def test_messages_are_recalled_and_predicted_whole_unless_they_hold_a_slip(board):
    keys = "put the radio on\x13put it off tomorow\x13\x1a\x13put that shit down\x13"
    board(aac=DIRECT).send(keys).close()
    screen = board().pick("p")
    offered = [cell.label for cell in screen.rows[PHRASE_ROW].cells]
    assert "Put the radio on" in offered
    assert not any("tomorow" in label or "shit" in label for label in offered)
    assert "Put that shit down" in screen.pick("Earlier").labels


def test_a_blocked_word_is_spoken_if_typed(board):
    screen = board(aac=DIRECT).send("oh shi")
    assert "shit" not in screen.labels
    assert screen.send("t\x13").heard == ["Oh shit"]


def test_forgetting_by_switch(board, home):
    board(aac=DIRECT).send("hi Zorblat\x13bye Zorblat\x13").close()
    screen = board().pick("z")
    assert "Zorblat" in screen.labels
    assert "Zorblat" not in screen.pick("Options", "Forget a word", "Zorblat").labels
    assert b"orblat" not in (home / "learnt.db").read_bytes()


def test_private_mode_writes_nothing(board, home):
    screen = board(user={"private": True}).pick("a", "Speak", "b", "Options", "Faster", "Back")
    screen.pick("Share", "Save as phrase").wait(1).close()
    assert not list(home.iterdir())


def test_a_private_message_is_neither_listed_nor_offered(board):
    screen = board(aac=DIRECT, user={"private": True})
    screen.send("my biopsy was malignant\x13my ").settle()
    assert not any("biopsy" in label for label in screen.labels)
    assert not any("malignant" in label for label in screen.send("biopsy was ").labels)
    assert screen.click("Earlier").labels == ["Back", "Help"]


def test_a_spoken_password_is_not_listed(board):
    screen = board().paste("It is hunter2x").pick("Speak", "Earlier")
    assert screen.labels == ["Back", "Help"]


@pytest.mark.parametrize("size", [(60, 20), (80, 24)])
def test_long_and_short_messages_are_read_from_their_start(board, size):
    screen = board(size=size, aac=DIRECT)
    screen.send(f"\x1b[200~{LONG}\x1b[201~\x13tea please\x13\x1b[200~{LONG}\x1b[201~")
    assert "> Yesterday we sat" in screen.text
    assert "last▏" in screen.text
    listed = [line for line in screen.click("Earlier").text.splitlines() if line.startswith("│")]
    assert any("Yesterday we sat in the garden" in line for line in listed)
    assert any("Tea please" in line for line in listed)
    assert "> Yesterday we sat" in screen.text


@pytest.mark.parametrize("size", [(20, 6), (60, 16), (80, 24), (200, 60)])
def test_any_size_shows_the_highlight_and_the_message(board, size):
    screen = board(size=size, aac=DIRECT).send("extraordinarily long w\x1b[A")
    assert screen.styled("reverse").strip()
    assert "w▏" in screen.text
    if size[0] >= 60:
        assert all(word in screen.text for word in ("Yes", "Help", "Options", "Delete letter"))


@pytest.mark.parametrize("order", ["frequency", "alphabetical"])
def test_the_letters_can_be_set(board, order):
    alphabet = "aąbcćdeęfghijklłmnńoóprsśtuwyzźż"
    screen = board(aac={"alphabet": alphabet, "letters": order})
    letters = [cell.label for row in screen.rows for cell in row.cells if cell.kind == "letter"]
    assert sorted(letters) == sorted([*alphabet, "Space", *"'.?,!"])
    assert screen.pick("ż", "Space", "t", "y", "Space").message.lower() == "ż ty "


def test_the_board_needs_no_terminal():
    code = "import sys, predictor.board.controller; sys.exit('prompt_toolkit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_prediction_and_phrases_save_a_simulated_user_effort(english):
    messages = ["Can you open the window, please?", "I will be there at 10."] * 2
    aided, unaided = effort(messages), effort(messages, words=0)
    assert aided[0] < 0.6 * unaided[0]
    assert aided[1] < 0.7 * unaided[1]
    assert aided[0] < effort(messages, phrases=False)[0]


def test_the_next_few_words_are_one_selection(board):
    screen = board().paste("I would").pick("Space", "l")
    phrase = screen.rows[PHRASE_ROW].cells[0].label
    assert phrase.startswith("like to")
    assert screen.pick(phrase).message == f"I would {phrase} "
