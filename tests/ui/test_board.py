import shutil
import wave

import pytest

from benchmarks.one_switch import effort
from predictor import PredictorError
from predictor.settings import load_settings
from predictor.ui.aac.speech import Speaker, call_for
from predictor.ui.phrases import read_phrases

HOSTILE = "-v $(date) <b> [[rate 1]] \x1b[2J"


def labels(screen):
    return [cell.label for row in screen.screen.rows for cell in row.cells]


def test_a_message_with_the_switch_alone(board):
    screen = board().pick("y", "Yes", ".", "p", "l", "Please")
    assert screen.message == "Yes. Please "
    assert screen.pick("Delete word", "Undo", "?", "Speak").heard == ["Yes. Please?"]
    assert screen.message == "" and screen.pick("Speak").heard[1:] == ["Yes. Please?"]


def test_letters_take_their_capitals(board):
    screen = board(aac={"access": "direct"}).send("so i may go to london. it is 3.50, ok")
    assert screen.message == "So I may go to London. It is 3.50, ok"


def test_yes_no_and_help_speak_at_once_and_leave_the_message(board):
    screen = board().pick("a", "No", "Help")
    assert screen.heard == ["No", "Help"] and screen.message == "A"


@pytest.mark.parametrize(
    "gaps", [[0.07, 0.07], [0.25, *[0.03] * 58], [0.66, *[0.04] * 34], [1.0, *[0.1] * 10]]
)
def test_a_tremor_or_a_held_key_is_one_selection(board, gaps):
    screen = board(aac={"pattern": "linear"})
    first = labels(screen)[0]
    screen.send(" ")
    for gap in gaps:
        screen.wait(gap).send(" ")
    assert screen.wait(1).message == f"{first} "


def test_quick_meant_presses_all_count(board):
    screen = board(aac={"access": "step"})
    for key in " \r \r":
        screen.send(key).wait(0.4)
    assert screen.message == "E"


def test_a_row_entered_by_mistake_is_left_after_two_passes(board):
    screen = board().send(" ")
    scanner = screen.screen.scanner
    assert screen.wait(14.4) and scanner.column == 6
    assert screen.wait(0.3) and scanner.column is None and screen.message == ""


def test_the_first_item_gets_extra_time(board):
    screen = board(aac={"interval": 2, "first_extra": 1, "after_selection": 0})
    assert [screen.wait(t).screen.scanner.row for t in (2.9, 0.2, 1.8, 0.2)] == [0, 2, 2, 3]


def test_waiting_for_a_press_after_a_selection(board):
    screen = board(aac={"wait_for_press": True}).pick("e").wait(9)
    assert "▶" not in screen.text
    assert "▶" in screen.send(" ").text and screen.message == "E"


def test_the_highlight_needs_no_colour(board):
    screen = board(aac={"access": "direct"}).send("\x1b[B")
    assert screen.styled("reverse").split() == ["▶", "Space", "◀"]


def test_pointing(board):
    screen = board(aac={"access": "direct"}).click(" Q ").click(" Q ").wait(2).click(" Z ")
    assert screen.message == "Qz"


def test_a_click_can_be_the_switch(board):
    screen = board(aac={"select_keys": ["click"]})
    assert screen.click(" Q ").screen.scanner.column == 0 and screen.message == ""


def test_speed_is_changed_by_switch_and_kept(board, home):
    (home / "config.toml").write_text("# Set by a carer\n[aac]\npasses = 3\n")
    board().pick("Options", "Slower", "Back")
    assert (load_settings().aac.interval, load_settings().aac.passes) == (1.25, 3)
    assert "# Set by a carer" in (home / "config.toml").read_text()


def test_pause_ignores_a_stray_press_and_quit_asks(board):
    screen = board().pick("a", "Pause").wait(5).send(" ").wait(20)
    assert screen.screen.scanner.asleep and screen.message == "A"
    assert not screen.pick("Go on", "Quit", "Back").screen.done
    assert screen.pick("Quit", "Quit").screen.done


def test_an_unspoken_message_comes_back(board):
    board().pick("h").close()
    assert board().message == "H"


def test_the_phrase_bank(board):
    assert sum(map(len, read_phrases().values())) >= 100
    assert board().pick("Phrases", "Urgent", "I am in pain.", "Speak").heard == ["I am in pain."]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_carers_files(board, home, encoding):
    (home / "phrases.txt").write_bytes("[Café]\r\n\r\n  Tea, please. \r\n".encode(encoding))
    (home / "abbreviations.txt").write_bytes("cw = café with milk\r\n".encode(encoding))
    screen = board().pick("a", "Space", "c", "w", "Space")
    assert screen.message == "A café with milk "
    assert screen.pick("Undo", "Space").message == "A cw "
    assert labels(screen.pick("Phrases", "Café")) == ["Back", "Tea, please."]


def test_a_faulty_abbreviation_is_named(board, home):
    (home / "abbreviations.txt").write_text("\nno equals sign\n")
    with pytest.raises(PredictorError, match=r"abbreviations\.txt:2"):
        board()


def test_messages_are_recalled_and_predicted_whole_unless_they_hold_a_slip(board):
    direct = {"access": "direct"}
    board(aac=direct).send(
        "put the radio on\x13put it off tomorow\x13\x1a\x13put that shit down\x13"
    ).close()
    screen = board().pick("p")
    assert [cell.label for cell in screen.screen.rows[1].cells] == ["Put the radio on"]
    assert "Put it off tomorow" in labels(screen.pick("Earlier"))


def test_a_blocked_word_is_spoken_if_typed(board):
    screen = board(aac={"access": "direct"}).send("oh shi")
    assert "shit" not in labels(screen) and screen.send("t\x13").heard == ["Oh shit"]


def test_forgetting_by_switch(board, home):
    board(aac={"access": "direct"}).send("hi Zorblat\x13bye Zorblat\x13").close()
    screen = board().pick("z")
    assert "Zorblat" in labels(screen)
    assert "Zorblat" not in labels(screen.pick("Options", "Forget a word", "Zorblat"))
    assert b"orblat" not in (home / "learnt.db").read_bytes()


def test_private_mode_writes_nothing(board, home):
    board(user={"private": True}).pick("a", "Speak", "b", "Options", "Faster").wait(1).close()
    assert not list(home.iterdir())


def test_cues(board):
    screen = board(aac={"cues": True, "access": "step"})
    assert screen.send(" ").heard == ["Space, e"] and screen.send("\r").heard[1:] == ["Space"]


@pytest.mark.parametrize(
    ("speech", "advice"),
    [
        ({"command": [], "engine": "sapi"}, "install espeak-ng"),
        ({"command": ["nothing"]}, "failed"),
    ],
)
def test_without_a_voice_the_message_is_shown_large(board, monkeypatch, speech, advice):
    monkeypatch.setenv("PATH", "")
    screen = board(speech=speech).pick("Help").settle()
    assert advice in screen.text and screen.text.count("█") > 100
    assert "Speak" in screen.pick("Back").text


@pytest.mark.parametrize("size", [(20, 6), (60, 16), (80, 24), (200, 60)])
def test_any_size_shows_the_highlight(board, size):
    screen = board(size=size, aac={"access": "direct"}).send("extraordinarily long w\x1b[A")
    assert screen.styled("reverse").strip()
    assert size[0] < 80 or all(word in screen.text for word in ("Yes", "Help", "Delete letter"))


@pytest.mark.parametrize("engine", ["espeak-ng", "speech-dispatcher", "say", "sapi"])
def test_text_is_data_to_every_voice(engine):
    arguments, data, _ = call_for(engine, load_settings().speech, HOSTILE)
    if engine == "speech-dispatcher":
        *arguments, separator, data = arguments
        assert separator == "--"
    assert "date" not in "".join(arguments)
    assert data.startswith("-v $(date) <b> [ [") and "\x1b" not in data


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="espeak-ng is not installed")
def test_the_real_espeak(tmp_path):
    def seconds(text, rate):
        settings = load_settings(overrides={"speech": {"rate": rate, "voice": "en-gb"}}).speech
        command = [*call_for("espeak-ng", settings, "").arguments, "-w", str(tmp_path / "a.wav")]
        speaker = Speaker(load_settings(overrides={"speech": {"command": command}}).speech)
        speaker.say(text)
        speaker.finish()
        with wave.open(command[-1]) as sound:
            return sound.getnframes() / sound.getframerate()

    assert seconds(HOSTILE, 100) > seconds(HOSTILE, 300) > seconds("Yes", 300) > 0.1


def test_prediction_saves_a_simulated_user_effort(english):
    messages = ["Can you open the window, please?", "I will be there at 10."]
    aided, unaided = effort(messages), effort(messages, words=0)
    assert aided[0] < 0.6 * unaided[0] and aided[1] < 0.7 * unaided[1]
