import json
import random
import sys

import pytest

from predictor import Predictor, train

SUBJECTS = [
    "violin cello orchestra sonata concerto melody rehearsal conductor".split(),  # noqa: SIM905
    "vinegar carrot onion saucepan casserole mustard recipe chef".split(),  # noqa: SIM905
]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """In both subjects, every noun follows the same two words, so no n-gram tells them apart."""
    rng, path = random.Random(1), tmp_path_factory.mktemp("subjects") / "a.txt"
    phrases = [f"see the {rng.choice(SUBJECTS[n // 240 % 2])}" for n in range(2400)]
    path.write_text("".join(" ".join(phrases[n : n + 4]) + "\n" for n in range(0, 2400, 4)))
    train(path, path.with_suffix(".model"), order=3, mix=["trigger", "topic", "lsa"])
    return path.with_suffix(".model")


@pytest.mark.parametrize("name", ["trigger", "topic", "lsa"])
def test_the_subject_decides(model, name):
    predictor = Predictor(model, mix=[name], settings={"plugins": {name: {"weight": 0.5}}})
    for subject in SUBJECTS:
        history = "".join(f"see the {noun}\n" for noun in subject[1:4])
        assert predictor.suggest(f"{history}see the vi")[0].word == subject[0]


def test_lsa_rescales_without_weight_and_explains_itself(model):
    text = "see the carrot see the onion see the chef see the vi"
    vinegar, violin = Predictor(model, mix=["lsa"]).suggest(text, explain=True)[:2]
    assert (vinegar.word, violin.word) == ("vinegar", "violin")
    assert vinegar.probability + violin.probability == pytest.approx(1, abs=0.01)
    assert vinegar.contributions["lsa"] > 0 > violin.contributions["lsa"]
    assert sum(violin.contributions.values()) == pytest.approx(1, abs=1e-3)


def test_skip_sees_past_an_unknown_word(trained):
    model = trained("turn it off\nwrite it down\nwrite them down\n" * 9, order=2, mix=["skip"])
    assert Predictor(model, mix=["skip"]).suggest("turn it ")[0].word == "off"
    mixed = Predictor(model, mix=["skip"], settings={"plugins": {"skip": {"weight": 0.8}}})
    assert mixed.suggest("turn radios ")[0].word == "off"


def test_infinigram_looks_back_as_far_as_it_must(trained):
    middle = "of the long and winding road that leads to"
    model = trained(f"north {middle} Leeds\nsouth {middle} Dover", order=2, mix=["infinigram"])
    predictor = Predictor(model, mix=["infinigram"])
    assert [predictor.suggest(f"{s} {middle} ")[0].word for s in ("north", "south")] == [
        "Leeds",
        "Dover",
    ]


def test_phrases_from_ones_own_documents(cli, trained):
    text = "Please find the signed form attached, with my thanks.\nPlease ring 555 today."
    options = "--model", trained(text, mix=["infinigram"]), "--mix", "infinigram", "--phrases"
    assert (
        cli("suggest", "Please find the si", *options).out
        == "signed form attached, with my thanks.\n"
    )
    assert cli("suggest", "Please r", *options).out == ""


@pytest.mark.parametrize("name", ["skip", "trigger", "topic", "lsa", "infinigram"])
def test_untrained_says_what_to_run(cli, trained, name):
    result = cli("suggest", "a", "--model", trained("a b"), "--mix", name)
    assert result.fails_with(f"predictor train TEXT --adapt --mix {name}")


@pytest.mark.parametrize(
    ("options", "module"),
    [
        (["--mix", "topic"], "sklearn.cluster"),
        (["--mix", "trigger"], "scipy"),
        (["--mix", "infinigram"], "pydivsufsort"),
        (["--subwords", "50"], "sentencepiece"),
    ],
)
def test_a_missing_extra_says_what_to_run(cli, write, monkeypatch, options, module):
    monkeypatch.setitem(sys.modules, module, None)
    corpus = write("a.txt", "a b c")
    assert cli("train", corpus, "-o", corpus.with_suffix(".m"), *options).fails_with("[train]")


@pytest.mark.parametrize("name", ["trigger", "topic", "lsa"])
def test_too_little_text_is_an_error_and_dull_text_is_not(cli, write, name):
    small, dull = write("a.txt", "a b c"), write("b.txt", "a b c d e f\n" * 500)
    model = small.with_suffix(".model")
    assert cli("train", small, "-o", model, "--mix", name).fails_with("too little text")
    assert cli("train", dull, "-o", model, "--mix", name).status == 0
    result = cli("evaluate", dull, "--model", model, "--mix", name, "--json")
    assert json.loads(result.out)["perplexity"] < 1.1
