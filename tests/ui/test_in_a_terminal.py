import signal

import pytest

pytest.importorskip("termios")
from scripts.pseudo_terminal import PseudoTerminal

pytestmark = pytest.mark.usefixtures("english")


def test_typing_prints_the_text_into_a_pipe(home):
    with PseudoTerminal(piped=True) as terminal:
        terminal.wait_for("Tab")
        terminal.send("Thank you very ")
        terminal.wait_for("Tab much")
        terminal.send("\t.\x11")
        assert terminal.wait_for_exit() == 0
        assert terminal.process.stdout.read() == b"Thank you very much.\n"
    assert not list(home.glob("drafts/*"))


@pytest.mark.parametrize("end", ["kill", "terminate", "hang up"])
def test_unsaved_text_survives(home, end):
    with PseudoTerminal() as terminal:
        terminal.wait_for("Quit")
        terminal.send("Precious words")
        terminal.wait_for("Precious words")
        if end == "kill":
            terminal.wait_for(lambda: any("words" in p.read_text() for p in home.glob("*/t*.json")))
        if end == "hang up":
            terminal.hang_up()
        else:
            terminal.process.send_signal(signal.SIGKILL if end == "kill" else signal.SIGTERM)
        assert terminal.wait_for_exit() != 0
    with PseudoTerminal() as terminal:
        terminal.wait_for("brings back")
        terminal.send("\x121")
        terminal.wait_for(lambda: terminal.text.startswith("Precious words"))


def test_a_bad_model_ends_the_screen_with_one_line():
    with PseudoTerminal("type", "--model", "missing.model") as terminal:
        assert terminal.wait_for_exit() == 2 and "predictor: missing.model" in terminal.text


def test_the_board(home):
    (home / "config.toml").write_text('[speech]\nengine = "none"\n[aac]\nguard = 0\n')
    with PseudoTerminal("aac", "--access", "step") as terminal:
        terminal.wait_for("Space moves")
        terminal.send("  \r \r")
        terminal.wait_for("> E")
        terminal.send("\x11")
        assert terminal.wait_for_exit() == 0


def test_no_terminal(cli):
    assert cli("aac").fails_with("needs a terminal") and cli().fails_with("needs a terminal")
