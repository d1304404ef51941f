from threading import Event

import pytest

from predictor.speech import pieces, piper_voice
from tests.drivers import Listener

WORD, SENTENCE, ALL, SUGGESTIONS, HIGHLIGHTS = "\x1bw", "\x0c", "\x1ba", "\x0e", "\x1br"
FIX, HELP, QUIT, SELECT_ALL, DOWN = "\x06", "\x07", "\x11", "\x01", "\x1b[B"


@pytest.fixture
def voice(monkeypatch):
    voice = Listener()
    voice.opened = []
    monkeypatch.setattr(piper_voice, "voice_for", lambda s: voice.opened.append(s) or voice)
    return voice


def press(screen, *keys):
    """The voice has been given what each key asks for, before the next."""
    for key in keys or [""]:
        screen.send(key).screen.reading.narrator.finish()
        screen.screen.tick()
        screen.screen.reading.narrator.finish()
    return screen


def highlighted(screen):
    piece = screen.screen.reading.piece
    return screen.state.editor.text[slice(*piece)] if piece else ""


@pytest.mark.parametrize(
    ("marked", "word", "sentence"),
    [
        ("One two. “I don’t kno|w,” he said. End.", "know", "“I don’t know,” he said."),
        ("One two. Ask Dr. Lee. |", "Lee", "Ask Dr. Lee."),
        ("One two. |Three", "Three", "Three"),
        ("|\n\n  One two.", "One", "One two."),
        ("Title\r\nIt is\r\nwrap|ped\r\n\r\nnext", "wrapped", "It is\r\nwrapped"),
        ("One.\n***\n|", "One", "One."),
    ],
)
def test_the_word_and_the_sentence_at_the_cursor(marked, word, sentence):
    text, cursor = marked.replace("|", ""), marked.index("|")
    assert text[slice(*pieces.word_at(text, cursor))] == word
    assert text[slice(*pieces.sentence_at(text, cursor))] == sentence


def test_a_text_without_stops_is_cut_between_words_and_none_is_lost():
    text = "and then " * 500
    parts = [text[start:end] for start, end in pieces.sentences(text, 0, len(text))]
    assert len(parts) > 5 and " ".join(parts) == text.strip()


def test_text_is_said_as_written_and_the_voice_loads_on_first_use(typing, voice):
    screen = press(typing().send("It is hrs. My nolij").wait(1))
    assert not voice.opened and "^L Listen" in screen.text and "Alt-W" not in screen.text
    press(screen, WORD, SENTENCE, SELECT_ALL + SENTENCE, "")
    assert voice.heard == ["nolij", "My nolij", "It is hrs.", "My nolij"]
    assert "Alt-W Word" in screen.text and len(voice.opened) == 1


def test_the_view_follows_the_whole_text_until_it_is_stopped(typing, voice, write):
    voice.slow = True
    screen = press(typing(write("a.txt", "One. Two.\n" + "More.\n" * 50)), ALL)
    assert highlighted(screen) == "One." and "One. Two." in screen.text
    voice.end()
    assert highlighted(press(screen)) == "Two."
    screen.screen.key("escape")
    assert not highlighted(press(screen)) and "One. Two." not in screen.text
    assert (voice.heard, voice.cut) == (["One.", "Two."], ["Two."])


def test_new_speech_typing_and_quitting_each_cut_it_off(typing, voice):
    voice.slow = True
    screen = press(typing().send("One. Two"), ALL, WORD, "s", SENTENCE)
    screen.close()
    assert voice.heard == voice.cut == ["One.", "Two", "Twos"]


def test_no_key_waits_for_the_voice_and_what_is_overtaken_is_not_said(typing, monkeypatch):
    voice, loaded = Listener(), Event()
    monkeypatch.setattr(piper_voice, "voice_for", lambda _: loaded.wait() and voice)
    screen = typing().send(f"One{WORD} two{WORD}")
    loaded.set()
    assert press(screen).state.editor.text == "One two" and voice.heard == ["two"]


def test_suggestions_are_heard_in_turn_and_taken_or_typed_past(typing, voice):
    screen = typing().send("I have a ")
    words = [offer.text for offer in screen.state.words]
    press(screen, SUGGESTIONS, SUGGESTIONS, DOWN, "\t")
    assert voice.heard == words[:3] and screen.state.editor.text == f"I have a {words[2]} "
    press(screen, SUGGESTIONS, "x")
    assert screen.state.editor.text.endswith(" x") and not screen.state.dialog


def test_highlights_are_said_only_while_that_is_on(typing, voice):
    screen = typing(speech={"highlights": True}).send("We recieve it. Thank you very m")
    press(screen.wait(1).settle())
    assert voice.heard == ["much"]
    press(screen, FIX, DOWN, HIGHLIGHTS, DOWN)
    assert voice.heard[1:] == ["receive", "Leave it as it is"]
    press(screen, WORD, SUGGESTIONS)
    assert voice.heard[3:] == ["Add it to my words", "receive"]


def test_a_question_is_read_with_its_first_answer(typing, voice):
    press(typing(speech={"highlights": True}), "Hi", QUIT)
    assert voice.heard == ["The text is not saved: Save and quit"]


def test_a_failing_voice_is_told_once_and_loses_nothing(typing, voice):
    voice.slow = True
    screen = press(typing(speech={"highlights": True}).send("One. Two."), ALL)
    voice.end("no sound device")
    assert "The voice failed. no sound device" in press(screen).text
    press(screen.send(" Thank y").wait(1))
    assert voice.heard == ["One."] and screen.state.editor.text == "One. Two. Thank y"


def test_a_missing_voice_is_named(typing, voice):
    voice.is_present = False
    assert "No voice: install espeak-ng" in press(typing(), "Hi", WORD).text


def test_in_private_piper_is_not_used_where_its_sound_would_reach_a_disk(
    typing, voice, monkeypatch
):
    monkeypatch.delenv("XDG_RUNTIME_DIR", raising=False)
    press(typing(user={"private": True}, speech={"piper_voice": "joe.onnx"}), "Hi", WORD)
    assert voice.heard == ["Hi"] and not voice.opened[0].piper_voice


def test_a_key_that_the_user_has_bound_stays_theirs(typing, voice):
    screen = typing(keys={"word1": ["tab", "Ctrl+N"]}).send(f"Thank you very {SUGGESTIONS}")
    assert screen.state.editor.text == "Thank you very much "
    press(screen.send(HELP).click("Read the word"))
    assert voice.heard == ["much"]
