"""What the voice receives, and when."""

import io
import shutil
import subprocess
import sys
import time
import wave

import psutil
import pytest

from predictor.settings import load_settings
from predictor.speech.pronouncing import Pronouncer
from predictor.speech.system_voice import SystemVoice, alarm_call, call_for

HOSTILE = "-v $(date) <b> [[rate 1]] \x1b[2J"
DIRECT = {"access": "direct"}


def speech(**settings):
    return load_settings(overrides={"speech": settings}).speech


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


def test_stop_is_one_press_and_drops_what_is_waiting(board):
    screen = speaking(speaking(board(), "The first."), "The second.")
    assert "Stopped: The first." in screen.wait(1.1).send(" ").settle().text
    assert screen.heard == screen.voice.cut == ["The first."]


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


def test_the_alarm_is_a_sound_at_full_scale(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: name == "aplay")
    with wave.open(io.BytesIO(alarm_call().input)) as sound:
        assert set(sound.readframes(sound.getnframes())) == {0, 255}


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


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("Call 2025550142.", "Call 2 0 2 5 5 5 0 1 4 2."),
        ("(202) 555-0100", "2 0 2, 5 5 5, 0 1 0 0"),
        ("+44 7700 900123", "+4 4, 7 7 0 0, 9 0 0 1 2 3"),
        ("Call 911, room 214, zip 20500 or 90210", "Call 9 1 1, room 214, zip 20500 or 9 0 2 1 0"),
        ("5mg for Don's son, Mg", "5 milligrams for dawn's son, milligrams"),
        ("I don't have MG; mail don@example.com", None),
        ("$12345, 250000, 1,234,567, 3.14159, 1984, 10:30", None),
        ("01-02-2026, 2026-12-21, 1990-1995, 500-1000, 10 000", None),
    ],
)
def test_pronouncing(text, spoken):
    assert Pronouncer({"mg": "milligrams", "Don": "dawn"}).spoken(text) == (spoken or text)


@pytest.mark.parametrize("engine", ["espeak-ng", "speech-dispatcher", "say", "sapi"])
def test_text_is_data_to_every_voice(engine):
    arguments, data, _ = call_for(engine, speech(), HOSTILE)
    text = data.decode()
    if engine == "speech-dispatcher":
        *arguments, separator, text = arguments
        assert separator == "--"
    assert "date" not in "".join(arguments)
    assert text.startswith("-v $(date) <b> [ [")
    assert "\x1b" not in text


def test_a_voice_that_drops_the_last_byte_loses_nothing(tmp_path):
    assert call_for("espeak-ng", speech(), "I can't").input == b"I can't\n"
    drop = "import sys; open(sys.argv[1], 'wb').write(sys.stdin.buffer.read()[:-1])"
    voice = SystemVoice(speech(command=[sys.executable, "-S", "-c", drop, str(tmp_path / "heard")]))
    assert voice.speak("I can't").result() == ""
    assert (tmp_path / "heard").read_text() == "I can't"


@pytest.mark.parametrize(("rate", "steps"), [(80, -7), (170, 0), (294, 5), (340, 6), (450, 9)])
def test_sapis_rate_is_logarithmic(rate, steps):
    assert call_for("sapi", speech(rate=rate), "").environment["PREDICTOR_RATE"] == str(steps)


@pytest.mark.skipif(not shutil.which("sh"), reason="needs a shell")
def test_stop_ends_a_scripts_player_too(tmp_path):
    record = tmp_path / "player"
    voice = SystemVoice(
        speech(command=["sh", "-c", 'sleep 60 & echo $! > "$0"; wait', str(record)])
    )
    ended = voice.speak("A long story")
    while not (record.exists() and record.read_text()):
        time.sleep(0.01)
    player = psutil.Process(int(record.read_text()))
    voice.stop()
    assert ended.result(10)
    assert not player.is_running() or player.status() == psutil.STATUS_ZOMBIE


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="espeak-ng is not installed")
def test_the_real_espeak_says_the_whole_word():
    def phonemes(text):
        arguments, data, _ = call_for("espeak-ng", speech(voice="en-gb"), text)
        return subprocess.run([*arguments, "-q", "-x"], input=data, capture_output=True).stdout

    assert phonemes("I can't").strip().endswith(b"nt")
    assert phonemes("Help").strip().endswith(b"lp")
