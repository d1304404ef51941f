"""A slip in a carer's file costs only that line, and the screen says what to mend."""

import re

import pytest

from predictor import Predictor, PredictorError
from predictor.board.setup.lenient import load_leniently
from predictor.editing.phrases import Abbreviations, read_phrase_file
from predictor.settings import load_settings

WIDE = (160, 30)


@pytest.mark.parametrize(
    ("section", "line", "advice"),
    [
        ("aac", "theme = yellow", 'Write: theme = "yellow"'),
        ("aac", "theme = “yellow”  # Easier", 'Write: theme = "yellow"'),
        ("aac", 'Theme: "Yellow"', 'Write: theme = "yellow"'),
        ("aac", "cues = True", "Write: cues = true"),
        ("aac", 'cues = "yes"', "Write: cues = true"),
        ("aac", "interval = 1,5", "Write: interval = 1.5"),
        ("aac", "interval = 0", "the nearest is 0.2"),
        ("aac", "intervall = 2", "the nearest is 'interval'"),
        ("aac", "theme = yelow", "the nearest is 'yellow'"),
        ("aac", 'select_keys = "f12"', 'Write: select_keys = ["f12"]'),
        ("aac", 'select_keys = ["entre"]', "the nearest is 'enter'"),
        ("aac", "select_keys = []", "must name a key"),
        ("aac", "rate = 140", "Put it under [speech]"),
        ("aac", r'file = "C:\Users\Sam\a.txt"', r"Write: file = 'C:\Users\Sam\a.txt'"),
        ("aac", r'file = "C:\new\text.txt"', r"Write: file = 'C:\new\text.txt'"),
        ("speech", r'command = ["C:\My\say.exe", "-q"]', r"""command = ['C:\My\say.exe', "-q"]"""),
        ("speech", 'command = [\n  say,\n  "-q",\n]', 'Write: command = ["say", "-q"]'),
        ("speech", 'command = ["say"', 'Write: command = ["say"]'),
        ("model", 'mix = ["cash"]', "the nearest is 'cache'"),
        ("plugins.cache", "wieght = 0.1", "the nearest is 'weight'"),
    ],
)
def test_a_faulty_setting_is_left_out(home, section, line, advice):
    expected = load_settings(
        overrides={"suggest": {"count": 2}, "language": {"spelling": "british"}}
    )
    text = f'[suggest]\ncount = 2\n[{section}]\n{line}\n[language]\nspelling = "british"\n'
    (home / "config.toml").write_text(text, "utf-16", newline="\r\n")
    settings, [problem] = load_leniently(None, {})
    assert settings == expected
    assert problem.startswith("config.toml:4: ")
    assert advice in problem


@pytest.mark.parametrize("heading", ["[aac", "[AAC]", "aac]", "[aac]\ncues = true\n[aac]"])
def test_the_settings_under_a_faulty_heading_hold(home, heading):
    (home / "config.toml").write_text(f"{heading}\nselect_keys = [\n  'f12',\n]\n")
    settings, [problem] = load_leniently(None, {})
    assert settings.aac.select_keys == ("f12",)
    assert "[aac]" in problem


@pytest.mark.parametrize(
    ("line", "private"),
    [("[user]\nprivate = True", True), ("private = true", True), ("[user]\nprivate = No", False)],
)
def test_a_slip_never_costs_privacy(home, line, private):
    (home / "config.toml").write_text(line)
    assert load_leniently(None, {})[0].user.private is private


def test_the_screen_says_what_to_mend_and_other_commands_stop(board, home, cli):
    (home / "config.toml").write_text("[aac]\ntheme = yellow\ninterval = 2\n")
    (home / "abbreviations.txt").write_text("mnd: motor neurone disease\ngm = Good morning.\n")
    (home / "phrases.txt").write_text("[Comfort\nMove me.\n")
    advice = ['theme = "yellow"', "abbreviations.txt:1", "mnd = motor neurone", "Write: [Comfort]"]
    screen = board(size=WIDE)
    assert all(part in screen.unwrapped for part in advice)
    assert screen.pick("g", "m", "Speak").heard == ["Good morning."]
    assert "3 to mend" in screen.text
    assert advice[0] in screen.pick("Options", "What to mend").unwrapped
    screen.pick("Back", "Options", "Slower")
    assert (home / "config.toml").read_text() == "[aac]\ntheme = yellow\ninterval = 2.5\n"
    assert cli("suggest", "a").fails_with("config.toml")
    with pytest.raises(PredictorError, match=r"abbreviations\.txt:1"):
        Abbreviations()


@pytest.mark.parametrize(
    "name",
    [
        "config.toml",
        "phrases.txt",
        "abbreviations.txt",
        "pronunciations.txt",
        "learnt.db",
        "classes.txt",
        "blocked.txt",
        "words.txt",
    ],
)
def test_a_damaged_file_costs_only_its_feature(board, home, name):
    damaged = b"PK\x03\x04\0\0\0" + bytes(range(256)) * 9
    (home / name).write_bytes(damaged)
    screen = board(size=WIDE)
    screen.state.check()
    assert name in screen.settle().text
    assert screen.pick("w", "What", "Share", "Save as phrase", "Speak").heard[1:] == ["What"]
    assert (home / name).read_bytes() == damaged


def test_without_a_model_the_board_still_spells_and_speaks(board, write):
    screen = board(size=WIDE, model=str(write("bad.model", b"NGRAM-PREDICTOR\n")))
    assert "bad.model" in screen.text
    assert screen.pick("h", "i", "Speak", "Help").heard == ["Hi", "Help"]
    assert not screen.screen.done


def test_one_switch_may_send_the_step_key(board):
    assert board(aac={"select_keys": ["space"]}).pick("e").message == "E"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_carers_files(board, home, encoding):
    (home / "phrases.txt").write_bytes("[Café]\r\n\r\n  Tea, please. \r\n".encode(encoding))
    (home / "abbreviations.txt").write_bytes("cw = café with milk\r\n".encode(encoding))
    screen = board().pick("a", "Space", "c", "w", "Space")
    assert screen.message == "A café with milk "
    assert screen.pick("As typed").message == "A cw "
    assert screen.pick("Phrases", "Café").labels == [
        "Back",
        "Help",
        "Add to message",
        "Tea, please.",
    ]


def test_the_example_files_change_nothing_until_they_are_edited(cli, home, english):
    defaults, phrases = load_settings(), read_phrase_file().categories
    (home / "config.toml").touch()
    (home / "words.txt").write_text("# Ours\nzorb\n")
    listed = cli("aac", "--files").out.splitlines()
    assert sorted(listed) == sorted(map(str, home.iterdir()))
    assert len(listed) == 7
    assert all(path.read_text("utf-8").startswith("#") for path in home.iterdir())
    assert (home / "words.txt").read_text() == "# Ours\nzorb\n"
    assert (load_settings(), read_phrase_file().categories) == (defaults, phrases)
    assert Predictor().suggest("Thank you very ")[0].word == "much"
    config = home / "config.toml"
    config.write_text(re.sub(r"(?m)^# (?=\w+ = )", "", config.read_text()))
    assert "\ninterval = " in config.read_text()
    assert load_leniently(None, {}) == (defaults, [])
