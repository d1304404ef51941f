"""What users stored with a release must open in every later one. Never regenerate the fixtures."""

import shutil
import time
from pathlib import Path

import pytest

from predictor import Predictor
from predictor.editing.drafts import Drafts
from predictor.editing.notices import Notices
from predictor.editing.phrases import Abbreviations, read_phrase_file
from predictor.personal.user_store import UserStore
from predictor.settings import load_settings

V1 = Path(__file__).parent / "fixtures/v1"


@pytest.mark.parametrize(
    ("model", "mix", "perplexity"),
    [
        ("counts", [], 7.1304),
        ("compact", [], 10.2695),
        ("tables", [], 7.1502),
        ("subwords", [], 4.5111),
        ("counts", ["classes"], 7.3683),
        ("counts", ["skip"], 7.0509),
        ("counts", ["infinigram"], 6.7924),
        ("topics", ["trigger"], 7.047),
        ("topics", ["topic"], 7.054),
        ("topics", ["lsa"], 7.0539),
    ],
)
def test_version_1_models(model, mix, perplexity):
    predictor = Predictor(V1 / f"{model}.model", mix=mix, config=V1 / "home/config.toml")
    found = predictor.evaluate("Zelda takes the ferry to the café.").perplexity
    assert found == pytest.approx(perplexity, rel=2e-4)


def test_version_1_home(home):
    shutil.copytree(V1 / "home", home, dirs_exist_ok=True)
    words, text = UserStore(home).read(1000)
    assert ({w.form: w.uses for w in words}["ferry"], len(text)) == (4, 110)
    assert UserStore(home).messages() == {"Please call Zelda.": 1}
    assert load_settings().aac.interval == 1.5
    assert read_phrase_file().categories == {"Comfort": ["Please move my pillow."]}
    assert Abbreviations().at_end_of("gm") == ("Good morning.", 2)

    predictor = Predictor()
    assert predictor.suggest("We saw Quil")[0].word == "Quillon"
    assert predictor.suggest("Please call Xio")[0].word == "Xiomara"
    assert "much" not in [s.word for s in predictor.suggest("Thank you very ")]
    assert predictor.check("We frobnicate it.") == []

    drafts = Drafts("type", time.monotonic, Notices(), private=False)
    assert [(d.file, d.text) for d in drafts.left_behind()] == [
        ("letter.txt", "Dear Zelda,\nthe café")
    ]
    drafts.close(None)
