"""A story, told a line at a time."""

import pytest

from predictor.board.pages.page import Page

LINES = ["We took the ferry.", "It rained.", "It rained.", "Then we came home."]
OPEN = ("Phrases", "Stories", "The ferry")


@pytest.fixture
def story(board, home):
    def story(lines=LINES, **settings):
        (home / "phrases.txt").write_text("\n".join(["[Story: The ferry]", *lines]))
        return board(**settings).pick(*OPEN)

    return story


def press(screen, times=1):
    for _ in range(times):
        screen.after(1.1, "enter").settle()
    return screen


def test_each_line_takes_one_press_and_a_press_after_the_end_says_nothing(story):
    screen = story()
    for line in LINES:
        assert (screen.rows[0].cells[0].id, screen.labels[0]) == ("next-line", line)
        press(screen)
    assert press(screen, 3).heard == LINES
    assert (screen.state.title, screen.labels[0]) == ("The end.", "(End of the story)")
    assert screen.pick("Back", *OPEN).labels[0] == LINES[0]


def test_presses_during_a_line_lose_none(story):
    screen = story()
    screen.voice.slow = True
    press(screen, 4)
    for _ in LINES:
        screen.voice.end()
        screen.settle()
    assert screen.voice.finished == LINES


@pytest.mark.parametrize("cell", ["Stop", "Yes", "Help"])
def test_a_line_that_is_cut_off_is_next_again_and_none_overtakes_it(story, cell):
    screen = press(story())
    screen.voice.slow = True
    press(screen, 3).pick(cell)
    talk = screen.state
    assert (talk.telling.place, talk.speaker.waiting) == (1, [])
    assert (screen.message, talk.draft.unsaid) == ("", ())
    assert talk.page is (Page.MAIN if cell == "Help" else Page.STORY)


def test_say_again_never_says_a_skipped_line(story):
    screen = story(["One.", "Two.", "Three."]).pick("Say again", "Back a line", "One.")
    screen.pick("Skip a line", "Say again", "Three.", "Skip a line", "Back a line", "Three.")
    assert screen.heard == ["One.", "One.", "Three.", "Three."]
    assert screen.pick("Start again").labels[0] == "One."


def test_the_story_goes_on_after_writing(story):
    screen = press(story()).pick("Back", "a", "Phrases", "Back to story")
    assert press(screen).pick("Back", *OPEN).state.title == "Next is line 3 of 4."
    assert (screen.heard, screen.message) == (LINES[:2], "A")


def test_a_second_press_on_an_old_cell_says_nothing(story):
    screen = story()
    cell = screen.rows[0].cells[0]
    for _ in range(2):
        screen.screen.controller.touch(cell)
    assert screen.heard == LINES[:1]


def test_a_long_line_shows_its_start_and_is_said_whole(story):
    line = "The sea was rough" + " and grey" * 60 + "."
    screen = story([line], size=(60, 20))
    assert "The sea was rough" in screen.text
    assert press(screen).heard == [line]


def test_a_saved_message_of_several_sentences_is_a_story(board):
    text = "The nurse came at 9 a.m. today. It went well!"
    screen = board().paste(text).pick("Phrases", "Save message", "Phrases", "Stories", text)
    press(screen, 2)
    assert screen.voice.finished == ["The nurse came at 9 a.m. today.", "It went well!"]


def test_without_a_voice_each_press_shows_a_line_large(story):
    screen = story(speech={"engine": "none"})
    assert [press(screen).state.shown_large for _ in LINES] == LINES
    assert screen.pick("Back").state.page is Page.STORY


def test_a_failed_line_is_shown_large_and_the_waiting_one_is_next(story):
    screen = story()
    screen.voice.slow = True
    press(screen, 2).voice.end("unplugged")
    assert screen.settle().state.shown_large == LINES[0]
    assert press(screen).heard == LINES[:2]
    assert screen.state.page is Page.STORY
