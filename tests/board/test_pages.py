"""Pages that keep, forget and bring back a message, and the cells on them."""

import shutil
from pathlib import Path

import pytest

from predictor.board.pages.accents import forms_by_letter
from predictor.board.pages.page import Page
from predictor.editing.phrases import read_phrase_file

DIRECT = {"access": "direct"}
DRAFTS = Path(__file__).parents[1] / "fixtures/draft"


def test_an_urgent_phrase_is_the_last_message_and_a_reply_is_not(board):
    screen = board().paste("Hello.").pick("Speak", "Urgent", "I am in pain.", "No", "Speak")
    assert screen.heard[-1] == "I am in pain."
    assert screen.pick("Share", "Copy").copied == ["I am in pain."]


@pytest.mark.parametrize(
    "forgetting", [("Forget everything", "Forget everything"), ("Forget a word", "Zorblat")]
)
def test_a_forgotten_message_does_not_come_back(board, forgetting):
    screen = board().pick("z", "o", "r", "b", "l", "a", "t", "Speak", "Options", *forgetting)
    screen.pick("Speak", "Undo", "Undo", "Change")
    assert (screen.heard, screen.message, screen.labels) == (["Zorblat"], "", ["Back", "Help"])
    assert "Zorb" not in screen.text


def test_forgetting_reaches_what_is_waiting_to_be_said(board):
    screen = board()
    screen.voice.slow = True
    for text in ("My first secret.", "My second secret."):
        screen.paste(text).pick("Speak")
    screen.pick("Options", "Forget everything", "Forget everything")
    assert screen.heard == screen.voice.cut == ["My first secret."]
    assert "secret" not in screen.text


def test_the_drafts_of_two_boards_both_come_back(board):
    first, second = board().paste("One."), board().paste("Two.")
    first.close()
    second.close()
    screen = board()
    assert {screen.message, *screen.state.draft.unsaid} == {"One.", "Two."}


def test_a_message_that_is_not_kept_says_so(board):
    screen = board().paste("My password is rosebud").pick("Speak")
    assert "Not kept in Earlier: it may hold a password." in screen.text


def test_undo_puts_a_removed_phrase_back_in_its_place(board, home):
    (home / "phrases.txt").write_text("[Saved]\nOne.\nTwo.\nThree.\n")
    screen = board().pick("a", "Phrases", "Remove a phrase", "Two.", "Undo")
    assert read_phrase_file().categories == {"Saved": ["One.", "Two.", "Three."]}
    assert screen.pick("Phrases", "Saved").labels[3:] == ["One.", "Two.", "Three."]
    assert screen.message == "A"


def test_change_and_back_leave_no_trace(board):
    screen = board().paste("Bring my tea.").pick("Speak", "Change", "my", "Back", "x")
    assert screen.message == "X"


def test_a_phrase_just_saved_is_not_doubled(board):
    screen = board().paste("Feed the cat.").pick("Phrases", "Save message")
    screen.pick("Phrases", "Saved", "Add to message", "+ Feed the cat.", "Speak")
    assert screen.heard == ["Feed the cat."]


def test_accented_letters_can_be_spelt(board):
    screen = board().pick("123", "Accents", "é", "Shift", "123", "Accents", "l…", "ł")
    assert screen.message == "ÉŁ"
    assert set("àâãåāąçčďđêěğīıñńøőœřśßțůűýżžếợ") <= set("".join(forms_by_letter().values()))


def test_exact_spelling_is_turned_on_and_off_by_switch(board):
    screen = board().pick("123", "Spell exactly", "Back", "t", "y", ".", "i", "Space")
    assert screen.pick("Stop exact", "i", "Speak").heard == ["ty.i I"]


def test_a_slip_is_mended_without_trace_after_a_restart(board):
    board(aac=DIRECT).send("john.smitt").close()
    assert board(aac=DIRECT).send("\x7fh@gmail.com").message == "john.smith@gmail.com"


def test_a_label_can_be_translated_apart_from_its_id_and_what_is_spoken(board):
    screen = board()
    screen.state.labels.labels["help"], english = "Hilfe", screen.state.labels.labels["help"]
    try:
        cell = next(cell for cell in screen.pick("a").rows[-1].cells if cell.id == "help")
    finally:
        screen.state.labels.labels["help"] = english
    assert (cell.label, cell.kind) == ("Hilfe", "reply")
    assert set(Page) <= set(screen.state.labels.titles)


@pytest.mark.parametrize(
    ("version", "message", "unsaid"),
    [("v1", "John. Smith@x.org", ()), ("v2", "john.smith@x.org", ("Put the radio on.",))],
)
def test_stored_drafts_open(board, home, version, message, unsaid):
    shutil.copytree(DRAFTS / version, home / "drafts")
    screen = board(aac=DIRECT).send("@x.org")
    assert (screen.message, screen.state.draft.unsaid) == (message, unsaid)


@pytest.mark.parametrize("field", ['"x"', '{"selections": [["key"]]}', "[]"])
def test_a_damaged_draft_keeps_its_text(board, home, field):
    (home / "drafts").mkdir()
    draft = f'{{"version": 2, "file": "", "text": "My pills", "board": {field}}}'
    (home / "drafts/aac-1.json").write_text(draft)
    assert board().message == "My pills"
