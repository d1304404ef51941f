import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from predictor import Predictor
from predictor.ngrams.encoding import encode_with
from predictor.ngrams.storage import cache as array_cache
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
    assert Predictor(model).suggest("") == expected


@pytest.fixture
def numbers(cache):
    """Gives a table of 2 MB from the cache. `builds` counts how often it was made."""

    def build():
        numbers.builds += 1
        return {"numbers": np.arange(1 << 18)}

    def numbers(key="a"):
        return array_cache.mapped("test", key, build)["numbers"].copy()

    numbers.builds = 0
    return numbers


@pytest.mark.parametrize("place", [0, 4096, 1 << 20, (1 << 21) - 100])
def test_a_damaged_table_is_built_again(cache, numbers, place):
    expected = numbers()
    (table,) = cache.glob("*.table")
    with table.open("r+b") as file:
        file.seek(place)
        file.write(bytes(4096))
    os.utime(table, (1, 1))  # The file system's clock may not have ticked since it was built.
    assert np.array_equal(numbers(), expected) and numbers.builds == 2


def test_a_table_is_read_through_only_once_it_has_changed(cache, numbers, monkeypatch):
    verified = []
    monkeypatch.setattr(array_cache, "_verify", verified.append)
    numbers(), numbers()
    assert verified == []
    (table,) = cache.glob("*.table")
    os.utime(table, (1, 1))
    numbers(), numbers()
    assert (verified, numbers.builds) == ([table], 1)


def test_the_tables_idle_longest_make_room(cache, numbers, monkeypatch):
    numbers("used"), numbers("idle")
    for receipt in cache.glob("*.checked"):
        os.utime(receipt, (1, 1))
    numbers("used")
    monkeypatch.setattr(array_cache, "_MOST_BYTES", 3 << 20)
    numbers("new")
    assert {path.stem for path in cache.glob("test-*")} == {"test-used", "test-new"}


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
