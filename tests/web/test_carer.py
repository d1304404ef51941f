import pytest

from predictor import PredictorError
from predictor.board.setup.lenient import load_leniently
from predictor.errors import log
from predictor.settings import load_settings
from predictor.ui.web_board import carer as carer_module
from predictor.ui.web_board.carer import Carer


@pytest.fixture
def carer(tablet):
    def carer(**settings):
        board, reloads = tablet(**settings), []
        made = Carer(board.screen, lambda: reloads.append(True))
        made.board, made.reloads = board, reloads
        return made

    return carer


def edit(carer, key, change):
    shown = carer.read()["lists"][key]
    return {"lists": {key: {"text": change(shown["text"]), "stamp": shown["stamp"]}}}


def test_settings_take_effect_and_their_file_keeps_its_comments(carer, home):
    (home / "config.toml").write_bytes(b"# Hers\r\n[aac]\r\ninterval = 2  # tired\r\nslip\r\n")
    page = carer()
    page.save({"settings": {"interval": 1.5, "dwell": 1, "rate": 120}})
    text = (home / "config.toml").read_bytes()
    assert text.startswith(b"# Hers\r\n[aac]\r\ninterval = 1.5  # tired\r\nslip\r\n")
    told = page.board.sent("settings")[-1]
    assert (told["interval"], told["dwell"], told["rate"]) == (1.5, 1, 120)
    (home / "config.toml").write_bytes(text.replace(b"slip", b""))
    assert (load_settings().aac.dwell, load_settings().speech.rate) == (1, 120)


def test_a_voice_name_stays_a_name(carer):
    name = 'x" send = ["sh"] # \\'
    carer().save({"settings": {"device_voice": name}})
    assert (load_settings().aac.device_voice, load_settings().aac.send) == (name, ())


def test_no_request_sets_a_command_or_a_path_or_a_bad_value(carer, home):
    page = carer()
    names = ["send", "file", "command", "voice", "engine", "piper_voice", "piper_command", "path"]
    settings = [{name: value} for name in names for value in ("x", ["x"])]
    settings += [{"interval": 0}, {"hold": "1"}, {"dwell": float("nan")}, {"guard": 10**400}]
    settings += [{"theme": ["dark"]}, {"rate": 1}, {"device_voice": "a\nb"}, {"cues": 1}]
    requests = [{"settings": {"theme": "light"} | each} for each in settings]
    requests += [{"lists": {name: {"text": "", "stamp": ""}}} for name in ("../x", "config.toml")]
    requests += [{"lists": {"names": {}}}, {"speech": {"command": ["x"]}}, {"settings": []}]
    for request in requests:
        with pytest.raises(PredictorError):
            page.save(request)
    assert not [path for path in home.iterdir() if path.suffix in (".toml", ".txt")]
    assert page.board.talk.settings.theme == "dark"


def test_a_timing_that_locks_the_person_out_is_refused_but_loads_from_the_file(carer, home):
    (home / "config.toml").write_text("[aac]\nhold = 30\n")
    page = carer()
    page.save({"settings": {"hold": 30, "guard": 5, "dwell": 0}})
    for name in ("hold", "guard", "dwell", "interval", "first_extra", "after_selection"):
        with pytest.raises(PredictorError, match=f"the most for {name} is .* seconds, or "):
            page.save({"settings": {name: 20}})
    with pytest.raises(PredictorError, match="a glance would select"):
        page.save({"settings": {"dwell": 0.01}})
    assert (load_settings().aac.hold, load_settings().aac.guard) == (30, 5)


def test_phrases_keep_their_comments_encoding_and_line_ends(carer, home):
    old = "# Hers\r\n[Café]\r\nA latte.\x07\r\n"
    (home / "phrases.txt").write_bytes(old.encode("cp1252"))
    page = carer()
    page.save(edit(page, "phrases", lambda text: text + "A crêpe."))
    assert (home / "phrases.txt").read_bytes() == f"{old}A crêpe.\r\n".encode("cp1252")
    page.board.touch("Phrases", "Café")
    assert "A crêpe." in page.board.labels


def test_a_phrase_saved_on_the_board_meanwhile_is_not_lost(carer, home):
    page = carer()
    request = edit(page, "phrases", lambda text: text + "More.")
    page.board.touch("I", "want", "Share", "Save as phrase")
    page.save(request)
    assert (home / "phrases.txt").read_text().endswith("\nMore.\n\n[Saved]\nI want\n")
    assert page.board.talk.bank.phrases("Saved") == ["I want"]


def test_a_phrase_removed_on_the_board_meanwhile_does_not_come_back(carer, home):
    (home / "phrases.txt").write_text("[Saved]\nTea.\nCoffee.\n")
    page = carer()
    request = edit(page, "phrases", lambda text: text + "Milk.")
    page.board.touch("Phrases", "Remove a phrase", "Coffee.")
    page.save(request)
    assert (home / "phrases.txt").read_text() == "[Saved]\nTea.\nMilk.\n"


def test_two_pages_both_keep_their_names(carer, home):
    (home / "classes.txt").write_text("family: Zelda\nplaces: Leeds\n")
    page = carer()
    first = edit(page, "names", lambda text: text.replace("Zelda", "Zelda, Tariq"))
    second = edit(page, "names", lambda text: text.replace("places: Leeds", "food: dal"))
    page.save(first)
    page.save(second)
    assert (home / "classes.txt").read_text() == "family: Zelda, Tariq\nfood: dal\n"


@pytest.mark.parametrize(
    ("meanwhile", "base", "merged"),
    [("", "", "B\nC\n"), ("D\n", "A\nB\n", "B\nD\nC\n"), ("D\n", "", "A\nB\nD\nC\n")],
)
def test_an_edit_outlasts_a_restart(carer, home, meanwhile, base, merged):
    (home / "phrases.txt").write_text("A\nB\n")
    request = edit(carer(), "phrases", lambda text: "B\nC\n")
    request["lists"]["phrases"]["base"] = base
    (home / "phrases.txt").write_text("A\nB\n" + meanwhile)
    carer().save(request)
    assert (home / "phrases.txt").read_text() == merged


def test_names_need_their_kind_and_are_loaded_at_once(carer, home):
    page = carer()
    with pytest.raises(PredictorError, match="family: Zelda"):
        page.save(edit(page, "names", lambda text: text + "Zelda"))
    page.save(edit(page, "names", lambda text: text + "family: Zelda"))
    assert (home / "classes.txt").read_text().endswith("riluzole\nfamily: Zelda\n")
    assert page.reloads == [True]


def test_a_private_board_writes_nothing(carer, home):
    page = carer(user={"private": True})
    page.save({"settings": {"theme": "light"}})
    with pytest.raises(PredictorError, match="private"):
        page.save(edit(page, "names", lambda text: "family: Zelda"))
    assert page.read()["settings"]["theme"] == "light"
    assert not list(home.iterdir())


def test_each_warning_goes_when_its_line_is_mended(carer, home):
    (home / "config.toml").write_text("[aac]\ntheme = yellow\ninterval = 1,5\n")
    (home / "phrases.txt").write_text("[Comfort\nMove me.\n")
    page = carer()
    page.board.talk.setting_problems = load_leniently(None, {})[1]
    assert len(page.read()["problems"]) == 3
    page.save(edit(page, "phrases", lambda text: text.replace("[Comfort", "[Comfort]")))
    page.save({"settings": {"theme": "yellow"}})
    [left] = page.read()["problems"]
    assert "`interval = 1,5`" in left
    page.board.wait(0.05)
    assert "1 to mend: Options" in page.board.frame["notes"]
    page.board.touch("Options", "Slower")
    assert page.read()["problems"] == []


def test_mended_names_lose_their_warning(carer, home):
    (home / "classes.txt").write_text("Zelda\n")
    page = carer()
    with page.board.talk.notices.taking_the_log():
        log.warning("Another matter.")
        log.warning("classes.txt:1: `Zelda` is left out. Write: family: Zelda")
    page.save(edit(page, "names", lambda text: f"family: {text}"))
    assert page.read()["problems"] == ["Another matter."]
    assert not page.board.frame["notice"]


def test_a_setting_that_cannot_be_written_is_said_to_hold_for_this_run(carer, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Permission denied", "config.toml")

    monkeypatch.setattr(carer_module, "save_setting", refuse)
    page = carer()
    with pytest.raises(PredictorError, match="for this run only"):
        page.save({"settings": {"theme": "light"}})
    assert page.read()["settings"]["theme"] == "light"


def test_the_trials_marks_reach_every_cell_and_leave_the_board_alone(carer):
    page = carer(aac={"access": "guided"})
    before = page.board.frame, page.board.screen.controller.guiding.guide.question
    for wanted in [(0, 0), (0, 1), (2, 0), (2, 1), (2, 2)]:
        request = {"sizes": [2, 0, 3], "answers": []}
        while "taken" not in (reply := page.trial_marks(request)):
            request["answers"].append("select" if wanted in reply["marks"]["lit"] else "step")
        assert reply["taken"] == wanted
    assert (page.board.frame, page.board.screen.controller.guiding.guide.question) == before


def test_waits_alone_put_the_trial_to_sleep(carer):
    settings = {"access": "guided", "switches": 1}
    request = {"sizes": [3, 3], "answers": ["wait"] * 20, "settings": settings}
    assert carer().trial_marks(request) == {"marks": None}


def test_a_faulty_trial_is_refused(carer):
    page = carer()
    marks = [{}, {"sizes": [1]}, {"sizes": [-1, 5]}, {"sizes": [1000]}, {"sizes": [3] * 50}]
    marks += [{"sizes": [3], "answers": each} for each in (["maybe"], ["step"] * 201)]
    marks += [{"sizes": [3], "settings": each} for each in ({"send": []}, {"interval": 10**9})]
    for request in marks:
        with pytest.raises(PredictorError):
            page.trial_marks(request)
    for request in [
        {"text": 1},
        {"text": "a" * 501},
        {"groups": ["az"]},
        {"groups": ["abcd"] * 41},
    ]:
        with pytest.raises(PredictorError):
            page.trial_words(request)
