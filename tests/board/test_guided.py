"""Guided access on the real board."""

import json

import pytest

from benchmarks import access
from benchmarks.board.user import effort
from benchmarks.board.ways import WAYS
from predictor.board.pages.page import Page

GUIDED = {"access": "guided"}
ONE_SWITCH = GUIDED | {"switches": 1}


def is_lit(screen, cell):
    marks = screen.screen.controller.marks
    return any(screen.rows[row].cells[column].id == cell for row, column in marks.lit)


def seek(screen, cell, no="space"):
    """Returns the answers that it took. With no key for it, a no is a wait."""
    controller = screen.screen.controller
    selections = controller.selections
    for answers in range(40):
        if controller.selections > selections:
            screen.settle()
            return answers
        question = controller.guiding.guide.question
        key = "enter" if is_lit(screen, cell) else no
        if key:
            screen.after(0.5, key)
        while controller.guiding.guide.question is question:
            screen.wait(0.05)
    raise AssertionError(f"{cell} is never taken")


@pytest.mark.parametrize(("aac", "no"), [(GUIDED, "space"), (ONE_SWITCH, "")])
def test_a_message_is_written_and_spoken(board, aac, no):
    screen = board(aac=aac)
    for cell in ("text:I", "key:z", "undo", "text:am", "key:.", "speak"):
        seek(screen, cell, no)
    assert screen.heard == ["I am."]


def test_the_likelier_letter_is_nearer(board):
    screen = board(aac=GUIDED | {"words": 0}).paste("It is very q")
    likely = seek(screen, "key:u")
    seek(screen, "undo")
    assert likely <= 2 < seek(screen, "key:x")


def test_a_cell_that_is_used_comes_nearer(board):
    screen = board(aac=GUIDED).paste("I want ")
    first, *_, last = [seek(screen, "yes") for _ in range(4)]
    assert last <= first - 3


def test_stop_is_two_presses_away(board):
    screen = board(aac=GUIDED).paste("This is a long message.")
    screen.voice.slow = True
    seek(screen, "speak")
    assert seek(screen, "stop") <= 2
    assert screen.voice.cut == ["This is a long message."]


def test_a_yes_for_stop_takes_nothing_else_when_the_voice_has_just_ended(board):
    screen = board(aac=GUIDED).paste("This is a long message.")
    screen.voice.slow = True
    seek(screen, "speak")
    screen.paste("Can you hel")
    while not (is_lit(screen, "stop") and screen.screen.controller.marks.alone):
        screen.after(2, "enter" if is_lit(screen, "stop") else "space")
    screen.voice.end()
    assert screen.wait(2).after(0, "enter").message == "Can you hel"


def test_help_is_near_and_needs_two_presses_in_a_row(board):
    screen = board(aac=GUIDED).paste("Please pass the ")
    assert seek(screen, "help") <= 5
    assert (screen.heard, screen.message) == (["Help"], "Please pass the ")
    screen.paste("salt.").after(2, "enter")
    assert "Press again to confirm: Speak" in screen.text
    screen.after(2, "space")
    assert screen.heard == ["Help"]


def test_each_cell_bears_a_mark_and_stays_in_its_place(board):
    screen = board(aac=GUIDED)
    before = screen.text.splitlines()[:-1]
    assert sum(line.count("●") + line.count("○") for line in before) == len(screen.labels)
    after = screen.after(2, "space").text.splitlines()[:-1]
    assert after != before
    for old, new in zip(before, after, strict=True):
        assert [c.isalnum() and c for c in old] == [c.isalnum() and c for c in new]


@pytest.mark.parametrize("aac", [ONE_SWITCH, GUIDED | {"step_keys": []}])
def test_a_board_that_is_left_alone_writes_nothing(board, aac):
    screen = board(aac=aac).paste("Thank you.").wait(30)
    assert "Press the switch to go on" in screen.text
    assert (screen.message, screen.heard) == ("Thank you.", [])


@pytest.mark.parametrize("second", ["space", "enter"])
def test_two_switches_have_no_timing_and_a_tremor_counts_once(board, second):
    screen = board(aac=GUIDED).wait(30).after(0, "space").after(0.2, second).wait(30)
    assert len(screen.screen.controller.guiding.guide.question.answers) == 1


@pytest.mark.parametrize("key", ["enter", "space"])
def test_either_switch_ends_a_call(board, key):
    screen = board(aac=GUIDED)
    screen.screen.controller.act(screen.state.speaking.call)
    assert screen.state.page is Page.CALLING
    assert screen.after(2, key).state.page is Page.MAIN


@pytest.mark.parametrize("letters", ["frequency", "groups"])
def test_a_message_is_offered_after_a_word_too_long_to_predict(board, letters):
    word = "N" + "o" * 70
    screen = board(aac=GUIDED | {"letters": letters}).paste(f"{word} way")
    screen.state.history.add(f"{word} way at all")
    screen.screen.controller.act(screen.state.message.clear)
    assert any(label.endswith("way at all") for label in screen.paste(word).labels)


@pytest.mark.parametrize("seconds", [3, 20])
def test_after_a_line_of_a_story_the_next_is_lit(board, seconds):
    screen = board(aac=ONE_SWITCH)
    screen.voice.slow = True
    screen.state.telling.open(screen.state.bank.stories[0])
    screen.screen.controller.act(lambda: screen.state.go(Page.STORY))
    assert seek(screen, "next-line", no="") == 2
    screen.wait(seconds).voice.end()
    assert seek(screen.wait(0.5), "next-line", no="") == 2


def test_it_works_without_a_model(board, tmp_path):
    screen = board(aac=GUIDED, model=tmp_path / "missing.model")
    assert seek(screen, "key:h") <= 8
    assert screen.message == "H"


def test_the_benchmark_prints_each_way(english, write, capsys, monkeypatch):
    def in_this_process(messages, ways):
        return {name: effort(messages, **options) for name, options in ways.items()}

    monkeypatch.setattr(access, "efforts", in_this_process)
    assert access.main([str(write("a.txt", "Can you open the window?\n\nI like “tea”\n"))]) == 0
    out, err = capsys.readouterr()
    presses = json.loads(out)
    assert list(presses) == list(WAYS)
    assert presses["direct"] < presses["guided"] < presses["step"]
    assert "1 of 2 lines" in err


@pytest.mark.parametrize(("way", "slips"), [("step", 0.08), ("guided", 0.2)])
def test_the_simulated_user_mends_slips(english, way, slips):
    found = effort(["It is at 10.", "Thank you."], access=way, slips=slips)
    assert found.wrong_selections > 0


def test_a_line_that_the_simulated_user_cannot_write_counts_for_nothing(english, capsys):
    assert effort(["Yes", "a: b;c"], access="direct") == effort(["Yes"], access="direct")
    assert "a: b;c" in capsys.readouterr().err
