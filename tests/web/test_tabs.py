"""Two pages, reloads, restarts and the carer's saves: who has the board, and what it holds."""

import pytest

CHEST = "My chest is tight"


def claimed(tab):
    assert tab.is_spare and "another page" in tab.frame["title"]
    tab.touch("Use it here").room.wait(1.1)
    assert not tab.is_spare
    return tab


def with_forgotten_tab(board):
    forgotten = board.open("b").type("I want tea")
    tab = claimed(board.open("a"))
    return forgotten, tab.touch("Speak").end_sound().type(CHEST)


def test_a_forgotten_tab_neither_overwrites_nor_keeps_the_board(room):
    board = room()
    forgotten, tab = with_forgotten_tab(board)
    tab.leave()
    board.wait(5)
    assert (tab.load().is_spare, tab.message, forgotten.is_spare) == (False, CHEST, True)


@pytest.mark.parametrize("private", [False, True])
@pytest.mark.parametrize("first", ["a", "b"])
def test_after_a_restart_the_newest_writing_wins(room, first, private):
    board = room(user={"private": private})
    forgotten, tab = with_forgotten_tab(board)
    late = forgotten if first == "a" else tab
    late.is_cut_off = True
    board.restart()
    late.is_cut_off = False
    board.wait(6)
    assert (tab.is_spare, tab.message, forgotten.is_spare) == (False, CHEST, True)
    assert not board.talk.draft.unsaid


def test_a_tab_that_slept_through_it_all_cannot_overwrite(room):
    board = room()
    asleep = board.open("b").type("I want tea")
    asleep.is_cut_off = True
    tab = claimed(board.open("a")).touch("Clear").type(CHEST)
    tab.leave()
    asleep.is_cut_off = False
    board.restart()
    board.wait(5)
    assert (asleep.is_spare, asleep.message) == (False, CHEST)


def test_the_carer_is_asked_first_and_writing_on_the_spare_board_survives_a_reload(room):
    board = room()
    tab = board.open("person").type("I want ")
    phone = board.open("phone")
    assert not tab.is_spare
    claimed(phone)
    assert tab.type("my pills").load().message == "I want my pills"
    assert claimed(tab).message == "I want my pills"
    assert "pills" not in "".join(tab.storage)


def test_a_switch_takes_the_board_back(room):
    board = room({"access": "step"})
    tab = board.open("person")
    claimed(board.open("phone"))
    assert not tab.press("step").press("select").is_spare


def test_asking_for_the_board_leaves_a_waiting_pages_highlight_alone(room):
    board = room({"access": "step"})
    tab = board.open("person")
    board.open("phone").touch("Use it here")
    tab.touch("Help").end_sound().press("select")
    board.wait(3)
    assert (tab.frame["lit"], tab.status) == ({"row": 0, "column": 0}, ("Said", "Help"))


def test_where_two_have_written_the_earlier_is_set_aside(room):
    board = room()
    tab = board.open("person")
    phone = claimed(board.open("phone"))
    tab.type("My pills")
    board.wait(1)
    phone.type("Testing")
    assert claimed(tab).message == "Testing"
    assert "Earlier" in tab.frame["notice"]
    assert tab.touch("Clear", "Earlier", "My pills").message == "My pills "
    assert tab.touch("Undo").frame["notes"] == ["1 unsaid: Earlier"]


def test_in_private_the_tab_keeps_no_writing(room):
    board = room(user={"private": True})
    tab = board.open("a")
    board.stop()
    assert "iopsy" not in "".join(tab.type("biopsy").storage)


def test_what_was_forgotten_does_not_come_back_from_a_page(room):
    board = room()
    tab = board.open("a").say("My secret").touch("Options", "Forget everything")
    tab.touch("Forget everything")
    board.restart()
    assert not tab.touch("Undo", "Speak").playing


def test_a_tab_that_only_stood_in_shows_nothing_afterwards(room):
    board = room()
    tab, other = board.open("a").say("My secret").type("My draft"), board.open("b")
    tab.leave()
    board.wait(2)
    assert other.message == "My draft"
    tab.load()
    assert (other.is_spare, other.message, other.status) == (True, "", None)


def test_a_waiting_tab_drops_its_text_when_something_is_forgotten(room):
    board = room()
    forgotten, tab = with_forgotten_tab(board)
    assert forgotten.message == "I want tea"
    tab.touch("Options", "Forget everything", "Forget everything")
    forgotten.is_cut_off = True
    board.restart()
    forgotten.is_cut_off = False
    board.wait(6)
    assert (forgotten.message, forgotten.touch("Speak").playing) == ("", [])
    assert tab.message == CHEST


def test_nor_from_a_page_that_was_away(room):
    board = room()
    away = board.open("a").say("My secret").type("I want tea")
    away.is_cut_off = True
    other = claimed(board.open("b")).touch("Clear", "Options", "Forget everything")
    other.touch("Forget everything").leave()
    board.stop()
    board.start()
    away.is_cut_off = False
    board.wait(7)
    assert (away.is_spare, away.message, away.touch("Speak").playing) == (False, "", [])


def test_a_message_that_another_only_starts_like_is_kept(room):
    board = room()
    tab = board.open("person")
    phone = claimed(board.open("phone"))
    tab.type("I can")
    board.wait(1)
    phone.type("I cannot breathe")
    assert "I can" in claimed(tab).touch("Earlier").labels


def test_a_message_heard_just_before_a_crash_is_not_called_unsaid(room, home):
    board = room()
    tab = board.open("a").type("Hello").touch("Speak")
    board.talk._drafts.keep(board.talk.draft.stored(["Hello"]), now=True)
    (lagging,) = home.glob("drafts/*.json")
    content = lagging.read_bytes()
    tab.end_sound()
    board.stop()
    lagging.write_bytes(content)
    board.start()
    board.wait(2)
    assert (tab.is_spare, tab.message, tab.frame["notes"]) == (False, "", [])


def sounds_again(tab):
    for _ in range(2):
        tab.end_sound()
    tab.room.wait(1.5)
    return tab.frame["page"] == "calling" and len(tab.playing) == 1


@pytest.mark.parametrize(
    "mishap",
    [
        lambda tab: tab.room.save(rate=120, theme="light"),
        lambda tab: tab.load(),
        lambda tab: tab.room.stop(),
        lambda tab: tab.room.restart(),
        lambda tab: claimed(tab.room.open("phone")),
    ],
    ids=["save", "reload", "drop", "restart", "another page"],
)
def test_only_a_press_ends_a_call(room, mishap):
    tab = room().open("a").touch("Urgent", "Call")
    mishap(tab)
    assert sounds_again(tab) and sounds_again(tab)
    tab.touch("Stop calling").room.wait(3)
    assert tab.frame["page"] != "calling" and not tab.playing


def test_a_call_that_was_ended_on_the_spare_board_stays_ended(room):
    tab = room().open("a").touch("Urgent", "Call")
    tab.is_cut_off = True
    tab.room.wait(5.5)
    tab.touch("Stop calling").is_cut_off = False
    tab.room.wait(6)
    assert (tab.frame["page"], tab.playing) == ("main", [])


@pytest.mark.parametrize("on_spare", [False, True])
def test_a_call_that_makes_no_sound_says_so(room, on_spare):
    tab = room().open("a").touch("Urgent", "Call")
    if on_spare:
        tab.room.stop()
    line = "notice" if on_spare else "title"
    assert "no sound" in tab.end_sound("Locked.").end_sound("Locked.").frame[line]
    assert sounds_again(tab)
    assert tab.end_sound().end_sound().frame[line].startswith("Calling")


def test_a_new_rate_drops_no_message(room):
    tab = room().open("a").type("First").touch("Speak").type("Second").touch("Speak")
    tab.room.save(rate=120)
    assert (tab.status, tab.frame["waiting"]) == (("Saying", "First"), ["Second"])
    assert tab.end_sound().end_sound().heard == ["First", "Second"]
