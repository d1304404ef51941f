"""Phrases and answers that are spoken at once, beside the message in hand."""

import shutil
from pathlib import Path

import pytest

from predictor.board.pages.group_pages import MOST_TARGETS
from predictor.board.pages.page import Page, View
from predictor.editing.phrases import Answer, read_phrase_file

STORED = Path(__file__).parents[1] / "fixtures/phrases/v2/phrases.txt"
WAIT = "Please wait while I write."
GROUPS = {"letters": "groups"}


@pytest.mark.parametrize(
    "picks",
    [
        [WAIT],
        ["Comfort", "I am too hot."],
        ["0 to 10", "7"],
        ["Body", "Leg, knee…", "Left knee."],
        ["Body", "Chest…", "Body", "Foot, ankle…", "Right heel."],
        ["Times", "How long ago…", "An hour ago."],
    ],
)
def test_a_text_takes_its_turn_and_leaves_the_message(board, picks):
    screen = board()
    screen.voice.slow = True
    screen.paste("Put the radio on.").pick("Speak").paste("I wa")
    before = screen.state.message.state
    screen.pick("Phrases", *picks[:-1])
    kinds = {cell.label: cell.kind for row in screen.rows for cell in row.cells}
    assert kinds[picks[-1]] == "reply"
    screen.pick(picks[-1]).voice.end()
    assert (screen.heard, screen.voice.cut) == (["Put the radio on.", picks[-1]], [])
    assert (screen.state.page, screen.state.message.state) == (Page.MAIN, before)


def test_keys_in_hand_outlast_a_phrase(board):
    screen = board(aac=GROUPS)
    screen.state.message.press_group("abcd")
    assert screen.pick("Menu", WAIT).heard == [WAIT]
    assert screen.state.message.groups == ("abcd",)


def test_a_phrase_is_stopped_and_repeated_and_never_put_in_hand(board):
    screen = board()
    screen.voice.slow = True
    screen.pick("Phrases", WAIT, "Stop", "Speak", "Phrases", "Comfort", "I am too hot.", "Stop")
    assert screen.heard == screen.voice.cut == [WAIT, WAIT]
    assert (screen.message, screen.state.draft.unsaid) == ("", ())


def test_without_a_voice_a_phrase_is_shown_large(board):
    screen = board(speech={"engine": "none"}).pick("a", "Phrases", "Comfort", "I am too hot.")
    assert screen.state.shown_large == "I am too hot."
    assert screen.pick("Back").message == "A"


def test_a_page_shows_whether_it_speaks_and_always_opens_the_same_way(board):
    screen = board().paste("Sorry. ").pick("Phrases", "Comfort", "Add to message")
    assert screen.state.title == "Comfort: added to the message."
    screen.pick("+ I am too hot.", "Phrases", "Comfort")
    assert screen.state.title == "Comfort: spoken at once."
    assert (screen.message, screen.heard) == ("Sorry. I am too hot. ", [])


def test_answers_go_into_a_sentence(board):
    screen = board().paste("My ").pick("Phrases", "Body", "Add to message", "Leg, knee…")
    screen.pick("+ left knee").paste("has hurt since ")
    screen.pick("Phrases", "Times", "Day…", "Add to message", "+ Monday", ".", "Speak")
    assert screen.heard == ["My left knee has hurt since Monday."]


def test_an_unsaid_message_is_said_from_earlier_and_is_not_lost_if_withdrawn(board):
    screen = board().pick("a")
    screen.voice.slow = True
    screen.state.draft.set_aside(["Tea, please."])
    saying = ("Earlier", "Say at once", "Tea, please.")
    screen.pick("Phrases", WAIT, *saying, "Stop")
    assert screen.state.draft.unsaid == ("Tea, please.",)
    assert screen.pick(*saying).heard == [WAIT, "Tea, please."]
    assert (screen.message, screen.state.draft.unsaid) == ("A", ())


def test_every_shipped_answer_is_two_selections_away_among_few_targets(board):
    screen = board(aac=GROUPS)
    talk = screen.state
    for name, answers in talk.bank.answers.items():
        for branch in ["", *(answer.text for answer in answers if answer.choices)]:
            talk.show(View(Page.ANSWERS, name, branch=branch))
            labels = screen.settle().labels
            assert "More" not in labels and "Help" in labels, (name, branch)
            assert 5 < len(labels) <= MOST_TARGETS, (name, branch)


def test_a_stored_file_of_stories_and_answers_opens(board, home):
    shutil.copy(STORED, home)
    found = read_phrase_file()
    assert found.categories["Story"] == ["Once = twice | never."]
    assert list(found.categories) == ["Story", "Answers", "Saved"]
    lines = ["We took the ferry.", "It rained.", "It rained.", "#1 was the café."]
    assert found.stories == {"The ferry": lines}
    screen = board()
    assert list(screen.state.bank.answers) == ["0 to 10", "Body", "Drinks"]
    assert screen.pick("Phrases", "Drinks", "Tea…", "Black tea.").heard == ["Black tea."]


def test_a_slip_costs_only_its_line(home):
    text = "[Answers: Drinks\nTea =\nmilk | juice\nwater\n= cola\n[Story:]\nOnce.\n"
    (home / "phrases.txt").write_text(text)
    problems = []
    found = read_phrase_file(problems.append)
    assert found.answers == {"Drinks": [Answer("water")]}
    assert found.categories == {"Story:": ["Once."]}
    assert sorted(problem.split(":")[1] for problem in problems) == ["1", "2", "3", "5", "6"]


def test_an_unsaid_message_that_is_stopped_stays_unsaid(board):
    screen = board(user={"private": True})
    screen.voice.slow = True
    screen.state.draft.set_aside(["Ring my sister."])
    screen.pick("Earlier", "Say at once", "Ring my sister.", "Stop")
    assert screen.state.earlier() == ["Ring my sister."]


def test_the_start_of_a_sentence_is_added_and_not_spoken(board, home):
    home.mkdir(exist_ok=True)
    (home / "phrases.txt").write_text("[Starts]\nI would like...\n")
    screen = board().pick("Phrases", "Starts", "+ I would like")
    assert (screen.message, screen.heard) == ("I would like ", [])


def test_undo_takes_back_a_phrase_until_it_has_been_heard(board):
    screen = board()
    screen.voice.slow = True
    screen.paste("This is mine.").pick("Speak", "Phrases", WAIT, "Undo")
    assert (screen.state.speaker.waiting, screen.voice.cut, screen.message) == ([], [], "")
    screen.voice.end()
    screen.pick("z", "Phrases", WAIT, "Undo")
    assert (screen.voice.cut, screen.message) == ([WAIT], "Z")
    screen.pick("Phrases", WAIT).voice.end()
    assert screen.settle().pick("Undo").message == ""


def test_stop_says_which_phrase_it_withdrew(board):
    screen = board()
    screen.voice.slow = True
    screen.paste("This is mine.").pick("Speak", "Phrases", WAIT, "Stop")
    assert screen.state.notices.text == f"Not said: {WAIT}"
