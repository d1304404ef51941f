"""What the voice receives, and when."""

import pytest

from predictor.personal.user_store import UserStore

DIRECT = {"access": "direct"}


def speaking(screen, text="Put the radio on."):
    screen.voice.slow = True
    return screen.paste(text).after(0, "ctrl-s").settle()


@pytest.mark.parametrize(
    "picks",
    [["Yes"], ["No"], ["Help"], ["Urgent", "I am choking."], ["Phrases", "Urgent", "Please stop."]],
)
def test_replies_cut_in_and_leave_the_message(board, picks):
    screen = speaking(board()).pick("a", *picks)
    assert screen.heard == ["Put the radio on.", picks[-1]]
    assert screen.voice.cut == ["Put the radio on."]
    assert screen.message == "A"


def test_urgent_phrases_are_there_without_the_heading(board, home):
    (home / "phrases.txt").write_text("[Comfort]\nPlease move my pillow.\n")
    assert board().pick("Urgent", "I am choking.").heard == ["I am choking."]


def test_said_is_shown_only_once_it_is_true(board):
    screen = speaking(speaking(board(), "The first."), "The second.")
    assert "Saying: The first." in screen.text
    screen.voice.end()
    assert "Saying: The second." in screen.settle().text
    screen.voice.end()
    assert "Said: The second." in screen.settle().text
    assert "Stop" not in screen.labels
    speaking(screen, "The third.").voice.end("unplugged")
    assert "unplugged" in screen.settle().text
    assert "Not spoken: The third." in screen.pick("Back").text


def test_stop_is_one_press_and_hands_back_what_is_waiting(board):
    screen = speaking(speaking(board(), "The first."), "The second.")
    assert "Stopped: The first." in screen.wait(1.1).send(" ").settle().text
    assert screen.heard == screen.voice.cut == ["The first."]
    assert screen.message == "The second. "


def test_a_waiting_message_is_shown_and_follows_a_reply(board):
    screen = speaking(speaking(board(), "The first."), "The second.").pick("Yes")
    assert "Saying: Yes" in screen.text and "Waiting: The second." in screen.text
    assert "Cut off: The first." in screen.text
    screen.voice.end()
    assert screen.heard == ["The first.", "Yes", "The second."]


def test_what_is_handed_back_does_not_disturb_new_writing(board):
    screen = speaking(speaking(board(), "The first."), "The second.").pick("a", "Stop")
    assert screen.message == "A" and "1 unsaid: Earlier" in screen.text
    assert screen.pick("Earlier").labels[3] == "The second."
    assert [cell.kind for cell in screen.rows[1].cells] == ["fix", "word"]


def test_a_message_that_was_handed_back_is_learnt_when_it_is_said(board, home):
    screen = speaking(speaking(board(), "The first."), "The second.").pick("Stop")
    assert list(UserStore(home).messages()) == ["The first."]
    screen.pick("Speak")
    assert UserStore(home).messages() == {"The first.": 1, "The second.": 1}


def test_a_call_that_makes_no_sound_says_so(board):
    screen = board()
    screen.voice.slow = True
    assert "Calling." in screen.pick("Urgent", "Call").text
    for _ in range(2):
        screen.voice.end("unplugged")
        screen.settle()
    assert "makes no sound" in screen.text and "Calling" not in screen.text


def test_by_touch_only_what_was_touched_is_cued(board):
    screen = board(aac={"access": "direct", "cues": True})
    for label in (" C ", " O ", " L "):
        screen.click(label).settle().wait(1)
    assert screen.heard == ["c", "o", "l"]


def test_the_end_of_speech_leaves_the_highlight_where_it_is(board):
    screen = speaking(board()).wait(4.2)
    row = screen.scanner.row
    screen.voice.end()
    assert screen.settle().scanner.row == row


def test_the_call_repeats_until_a_press(board):
    screen = board().pick("a", "Urgent", "Call").wait(30)
    assert screen.heard[:4] == ["<alarm>", "Help! Please come."] * 2
    assert len(screen.rung) > 20
    heard, rung = len(screen.send(" ").heard), len(screen.rung)
    assert (len(screen.wait(10).heard), len(screen.rung)) == (heard, rung)
    assert screen.message == "A"


def test_cues_never_cut_into_a_message(board):
    screen = board(aac={"cues": True, "access": "step"})
    assert screen.send(" ").heard == ["urgent, help, yes, no"]
    assert screen.send("\r").heard[1:] == ["Urgent"]
    assert speaking(screen).after(2, "space").heard[-1] == "Put the radio on."


@pytest.mark.parametrize(
    ("settings", "advice"),
    [({"engine": "sapi"}, "install espeak-ng"), ({"command": ["nothing"]}, "The voice failed")],
)
def test_a_missing_voice_is_reported_at_the_start(board, monkeypatch, settings, advice):
    monkeypatch.setenv("PATH", "")
    screen = board(speech=settings)
    screen.state.check()
    assert advice in screen.settle().text
    assert screen.pick("Help").text.count("█") > 100
    assert "Speak" in screen.pick("Back").text
    assert "Said" not in screen.text


def test_the_voice_gets_short_forms_numbers_and_pronunciations(board, home):
    (home / "pronunciations.txt").write_text("Siobhan = shiv awn\n")
    screen = board(aac=DIRECT).send("hru\x13").settle().send("call Siobhan on 2025550142\x13")
    assert screen.heard == ["How are you?", "Call shiv awn on 2 0 2 5 5 5 0 1 4 2"]
    assert "Said: Call Siobhan on 2025550142" in screen.text
