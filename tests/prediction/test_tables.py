from concurrent.futures import ThreadPoolExecutor

import pytest

from predictor import Predictor
from predictor.ngrams.encoding import encode_with
from predictor.prediction import tables
from predictor.prediction.loading import ModelChoice


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "_WORTH_CACHING", 0)
    monkeypatch.setenv("PREDICTOR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_two_at_once_compile_once(cache, trained, story, monkeypatch):
    model, compiled, compile_ = trained("\n".join(story)), [], tables._compile
    monkeypatch.setattr(tables, "_compile", lambda *a: compiled.append(1) or compile_(*a))
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(lambda _: Predictor(model).suggest(""), range(2))
    assert first == second and len(compiled) == 1


def test_what_an_interruption_left_is_replaced(cache, trained, story):
    model = trained("\n".join(story))
    expected = Predictor(model).suggest("")
    (table,) = cache.glob("*.table")
    table.write_bytes(table.read_bytes()[:999])
    (cache / f".{table.name}.1234.partial").write_bytes(b"half")
    assert Predictor(model).suggest("") == expected
    assert not list(cache.glob("*.partial"))


def test_an_unwritable_cache_only_costs_time(cache, trained, caplog):
    cache.write_text("a file is in the way")
    assert Predictor(trained("a b")).suggest("a ")[0].word == "b"
    assert "PREDICTOR_CACHE" in caplog.text


def test_a_low_memory_table_gives_the_same(cache, trained, story):
    engine = ModelChoice(trained("\n".join(story), order=4)).load()
    (table,) = engine.tables.values()
    words = encode_with(engine.model.vocabulary, "\n".join(line[4:] for line in story[:200]))
    expected = table.probabilities(words).tolist(), table.depths(words).tolist()
    table.low_memory = True
    assert (table.probabilities(words).tolist(), table.depths(words).tolist()) == expected


def test_the_cache_has_none_of_a_users_words(cache, trained, story):
    model = trained("\n".join([*story, "zorblatius"] * 2))
    with model.open("ab") as file:
        file.write(bytes(1 << 23))  # However large it is.
    assert Predictor(model).suggest("the zorb")[0].word == "zorblatius"
    Predictor(model).check("the zorblatus")
    assert not any(b"zorblatius" in path.read_bytes() for path in cache.iterdir())
