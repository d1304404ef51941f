"""The spare board, and what passes between it and the usual one."""

import pytest

from tests.web.tabs import GOING_AWAY

PRIVATE = {"user": {"private": True}}


def on_spare(tab):
    """End the server, and wait until the spare board takes presses."""
    tab.room.stop()
    tab.room.wait(1.1)
    assert tab.is_spare
    return tab


def back(tab):
    if not tab.room.screen:
        tab.room.start()
    tab.is_cut_off = False
    tab.room.wait(6)
    assert not tab.is_spare
    return tab


def cut_off(tab):
    tab.is_cut_off = True
    tab.room.wait(5.5)
    assert tab.is_spare
    return tab


@pytest.mark.parametrize("lose", [on_spare, cut_off])
def test_speak_repeats_what_the_spare_board_said(room, lose):
    tab = lose(room().open("a").say("I am fine"))
    back(tab.say("ouch").touch("Yes").end_sound())
    assert (tab.status, tab.frame["notice"]) == (None, "Speak repeats “Ouch”")
    assert tab.touch("Speak").playing == ["Ouch"]
    assert "Ouch" in tab.touch("Earlier").labels


def test_a_message_waits_its_turn_on_the_spare_board(room):
    tab = on_spare(room().open("a")).type("one").touch("Speak").type("two").touch("Speak")
    assert (tab.type("tea").message, tab.frame["waiting"]) == ("Tea", ["Two"])
    assert tab.touch("Yes").end_sound().end_sound().heard == ["Yes", "Two"]
    assert (back(tab).message, tab.frame["notes"]) == ("Tea", ["1 unsaid: Earlier"])
    assert tab.touch("Earlier").labels[3] == "One"


def test_a_message_that_a_reply_cut_off_is_not_joined_to_the_next(room):
    tab = on_spare(room().open("a")).type("tea").touch("Speak", "Yes")
    assert tab.frame["notice"] == "Cut off: Tea"
    assert tab.end_sound().say("no milk").heard == ["Yes", "No milk"]


def test_call_is_at_hand_when_the_spare_boards_voice_fails(room):
    tab = on_spare(room().open("a")).touch("Help").end_sound("No voice.")
    assert (tab.frame["large"], tab.labels) == ("Help", ["Back", "Help", "Call"])


def test_keys_typed_on_the_spare_board_join_the_selections(room):
    tab = cut_off(room().open("a").type("john.smi")).type("t")
    assert back(tab).type("h@mail.com").message == "john.smith@mail.com"


def test_the_spare_board_repeats_the_message_and_not_a_reply(room):
    tab = room().open("a").say("Leave it open").touch("No").end_sound()
    assert on_spare(tab).message == ""
    assert tab.touch("Speak").playing == ["Leave it open"]


def test_with_nothing_to_repeat_both_boards_say_so(room):
    tab = room().open("a").touch("No").end_sound()
    assert tab.touch("Speak").frame["notice"] == "Write a message first."
    assert on_spare(tab).touch("Speak").frame["notice"] == "Write a message first."


def rewriting(tab, word):
    return tab.type("I do not want teh tea").touch("Change", word, "Write it again")


@pytest.mark.parametrize("settings", [{}, PRIVATE])
@pytest.mark.parametrize("word", ["I", "not"])
def test_a_word_being_changed_stays_open_over_a_restart(room, word, settings):
    tab = rewriting(room(**settings).open("a"), word)
    pieces = tab.frame["pieces"]
    assert back(on_spare(tab)).frame["pieces"] == pieces
    assert tab.touch("Undo").message == "I do not want teh tea"


def test_the_spare_board_writes_in_the_open_place(room):
    tab = on_spare(rewriting(room().open("a"), "teh").type("gre"))
    assert tab.touch("e", "n").message == "I do not want green tea"
    assert back(tab).type("er").message == "I do not want greener tea"
    assert on_spare(tab).touch("To the end", "x").message == "I do not want greener tea x"
    assert tab.touch("Undo", "Undo", "Undo").message == "I do not want teh tea"


@pytest.mark.parametrize(("typed", "kept"), [("", "not"), ("rea", "not"), ("really ", "really")])
def test_a_draft_never_hides_a_missing_word(room, typed, kept):
    board = room()
    rewriting(board.open("a"), "not").type(typed).leave()
    board.restart()
    assert board.open("b").message == f"I do {kept} want teh tea"


@pytest.mark.parametrize("settings", [{}, PRIVATE])
@pytest.mark.parametrize("lose", [on_spare, cut_off])
def test_messages_that_were_cut_off_come_back(room, lose, settings):
    tab = room(**settings).open("a").type("Hello").touch("Speak").type("My pills").touch("Speak")
    assert (lose(tab).message, tab.status) == ("Hello ", ("Stopped", "Hello"))
    assert "cut off" in tab.frame["notice"]
    assert (back(tab).message, tab.frame["notes"][0]) == ("Hello ", "1 unsaid: Earlier")
    assert tab.touch("Earlier", "My pills").message == "Hello My pills "


def test_a_message_said_again_on_the_spare_board_does_not_come_back(room):
    tab = cut_off(room().open("a").type("Hello").touch("Speak"))
    back(tab.touch("Speak").end_sound())
    assert (tab.message, tab.frame["notes"]) == ("", [])


def test_a_reload_hands_back_what_it_cut_off(room):
    tab = room().open("a").type("Hello").touch("Speak").load()
    assert (tab.message, tab.status) == ("Hello ", ("Stopped", "Hello"))


@pytest.mark.parametrize(
    ("keys", "text"),
    [
        ("hru ", "Hru "),
        ("9 a.m. ok", "9 a.m. ok"),
        ("ok.go", "Ok. Go"),
        ("a.b@c.de 3.5", "a.b@c.de 3.5"),
        ("ok.\bay", "Okay"),
    ],
)
def test_what_the_spare_board_adds(room, keys, text):
    tab = on_spare(room().open("a"))
    for key in keys:
        tab.press("key", name="backspace" if key == "\b" else key)
    assert tab.message == text


def test_letters_and_help_pressed_before_a_drop_is_noticed_are_not_lost(room):
    tab = room().open("a").type("wat")
    tab.is_cut_off = True
    tab.touch("e", "r", "Help").room.wait(4.5)
    assert (tab.message, tab.playing) == ("Water", ["Help"])


@pytest.mark.parametrize("returns", [False, True])
def test_help_is_spoken_in_the_second_after_the_boards_swap(room, returns):
    tab = room().open("a")
    tab.room.stop()
    if returns:
        tab.room.start()
        tab.room.wait(0.7)
    assert tab.is_spare != returns
    assert tab.touch("x", "Yes", "Help").playing == ["Help"]
    assert tab.message == ""


def test_a_switch_aimed_at_help_says_it_though_the_boards_swap(room):
    tab = room({"access": "step"}).open("a").press("step").press("select").press("step")
    tab.room.stop()
    assert tab.press("select").playing == ["Help"]


def test_the_spare_board_has_a_way_out_of_a_row_and_waits_for_a_press(room):
    scanning = {"access": "auto", "row_exit": "first", "wait_for_press": True}
    tab = on_spare(room(scanning).open("a"))
    assert tab.press("select").frame["lit"]["column"] == -1
    assert tab.press("select").frame["lit"] == {"row": 0, "column": None}
    tab.touch("e").room.wait(5)
    assert tab.frame["lit"] is None
    assert (tab.press("select").frame["lit"]["row"], tab.message) == (0, "E")


def test_a_board_that_was_closed_is_not_promised_back(room):
    tab = room().open("a").touch("Options", "Quit", "Quit")
    assert tab.room.talk.done
    tab.room.stop(GOING_AWAY)
    tab.room.wait(3)
    assert tab.frame["title"].startswith("The board was closed.")
    assert on_spare(back(tab)).frame["title"].startswith("No connection.")


def test_a_board_at_a_new_address_is_not_promised_back(room):
    tab = on_spare(room().open("a"))
    tab.room.tell("answerWith", code=403)
    tab.room.wait(2)
    assert "new address" in tab.frame["title"]


@pytest.mark.parametrize("lose", [lambda tab: tab, on_spare])
def test_undo_takes_a_message_back_from_the_voice(room, lose):
    tab = lose(room().open("a")).type("one").touch("Speak").type("oops").touch("Speak", "Undo")
    assert (tab.message, tab.frame["waiting"], tab.playing) == ("Oops", [], ["One"])
    assert back(tab.touch("Clear").end_sound()).touch("Earlier").labels[3:] == ["One"]
    tab = lose(tab.touch("Back")).type("two").touch("Speak", "Undo")
    assert (tab.message, tab.status, tab.playing) == ("Two", ("Stopped", "Two"), [])
    assert tab.heard == ["One"]
