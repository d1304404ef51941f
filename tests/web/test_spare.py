"""What passes between the usual board and the spare one, which runs in Node."""

import json
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from predictor.ui import web_board
from predictor.ui.web_board.events import Key
from tests.web.tablet import Tablet

NODE = shutil.which("node")


@pytest.fixture
def spare(tmp_path):
    """Cuts a board off, and touches cells on the spare one."""
    if not NODE:
        pytest.skip("needs Node")
    shutil.copytree(Path(web_board.__file__).with_name("static"), tmp_path / "static")
    script = shutil.copy(Path(__file__).with_name("spare.js"), tmp_path)
    (tmp_path / "package.json").write_text('{"type": "module"}')

    def spare(board, *labels):
        settings = board.sent("settings")[-1]
        given = json.dumps({"settings": settings, "frame": board.frame, "labels": labels})
        board.screen.detach()
        printed = subprocess.check_output([NODE, script], input=given.encode())
        result = SimpleNamespace(**json.loads(printed))
        result.kept["run"] = settings["run"]
        return result

    return spare


def written(board, text):
    for character in text:
        board.press(Key, None, character)
    return board


def said(board, text):
    written(board, text).touch("Speak")
    board.answer("speak")
    return board


@pytest.mark.parametrize("restarts", [False, True])
def test_speak_repeats_what_the_spare_board_said(tablet, spare, restarts):
    board = said(tablet(), "I am fine")
    meanwhile = spare(board, *"ouch", "Speak", "Yes")
    board = tablet() if restarts else board
    board.attach(**meanwhile.kept)
    assert (board.frame["status"], board.frame["notice"]) == (None, "Speak repeats “Ouch”")
    board.touch("Speak")
    assert board.sent("speak")[-1]["text"] == "Ouch"


def test_a_page_that_said_nothing_leaves_a_later_message_to_be_repeated(tablet, spare):
    board = said(tablet(), "I am fine")
    meanwhile = spare(board)
    board.attach()
    said(board, "I am cold").attach(**meanwhile.kept)
    board.touch("Speak")
    assert board.sent("speak")[-1]["text"] == "I am cold"


def test_the_spare_board_repeats_the_message_and_not_a_reply(tablet, spare):
    board = said(tablet(), "Leave it open")
    board.touch("No")
    assert spare(board, "Speak").heard == ["Leave it open"]


def test_with_nothing_to_repeat_both_boards_say_so(tablet, spare):
    board = tablet()
    board.touch("No", "Speak")
    meanwhile = spare(board, "Speak")
    assert board.frame["notice"] == meanwhile.shown["notice"] == "Write a message first."
    assert not meanwhile.heard


def rewriting(board, word):
    written(board, "I do not want teh tea").touch("Change", word, "Write it again")
    return board


@pytest.mark.parametrize("word", ["I", "not"])
def test_a_word_being_changed_stays_open_over_a_restart(tablet, spare, word):
    old, new = rewriting(tablet(), word), tablet()
    meanwhile = spare(old)
    new.attach(**meanwhile.kept)
    assert new.frame["pieces"] == old.frame["pieces"]
    new.touch("Undo")
    assert new.frame["message"] == "I do not want teh tea"


def test_the_spare_board_writes_in_the_open_place(tablet, spare):
    board = written(rewriting(tablet(), "teh"), "gre")
    meanwhile = spare(board, "e", "n")
    assert meanwhile.shown["message"] == "I do not want green tea"
    board.attach(**meanwhile.kept)
    assert written(board, "er").frame["message"] == "I do not want greener tea"
    assert spare(board, "To the end", "x").shown["message"] == "I do not want greener tea x"
    assert spare(board, "Undo", "Speak").heard == ["I do not want teh tea"]
    assert spare(board, "Clear").shown["message"] == ""


@pytest.mark.parametrize(("typed", "kept"), [("", "not"), ("rea", "not"), ("really ", "really")])
def test_a_draft_never_hides_a_missing_word(tablet, small_model, typed, kept):
    written(rewriting(Tablet(small_model, {}), "not"), typed).close()
    assert tablet().frame["message"] == f"I do {kept} want teh tea"


@pytest.mark.parametrize("earlier", ["", "Hello"])
def test_a_message_that_was_cut_off_comes_back(tablet, spare, earlier):
    old, new = tablet(), tablet()
    written(old, earlier).touch("Speak")
    written(old, "I need my pills").touch("Speak")
    meanwhile = spare(old)
    assert meanwhile.shown["message"] == "I need my pills "
    assert "cut off" in meanwhile.shown["notice"]
    new.attach(**meanwhile.kept)
    assert new.frame["message"] == "I need my pills "
    new.touch("Speak")
    assert new.sent("speak")[-1]["text"] == "I need my pills"


def test_a_message_that_was_heard_does_not_come_back(tablet, spare):
    board = said(tablet(), "I am fine")
    board.touch("No")
    assert spare(board).shown["message"] == ""


def test_the_spare_board_says_an_abbreviation_as_it_is_shown(tablet, spare):
    assert spare(tablet(), *"hru", "Space", "Speak").heard == ["Hru"]
