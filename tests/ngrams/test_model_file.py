import pickle
import random
import struct
from dataclasses import replace

import numpy as np
import pytest

from predictor import Predictor, PredictorError, paths
from predictor.ngrams.model import Model
from predictor.ngrams.storage import container
from predictor.support.atomic import replacing


def test_a_compact_model_holds_the_same_counts(trained, story):
    plain, compact = (
        Model.load(trained("\n".join(story), min_counts=(1, 1, 2), compact=compact))
        for compact in (False, True)
    )
    assert compact.path.stat().st_size < plain.path.stat().st_size / 2
    for a, b in zip(plain.counts("corpus1"), compact.counts("corpus1"), strict=True):
        for name in ("count", "adjusted", "dropped", "count_of_counts"):
            assert np.array_equal(getattr(a, name), getattr(b, name))
        assert np.array_equal(a.layer.words, b.layer.words)
    figures = [Predictor(m.path).evaluate(story[0]).perplexity for m in (plain, compact)]
    assert figures[0] == pytest.approx(figures[1], rel=1e-3)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[:-10], "truncated"),
        (lambda data: data[:9], "truncated"),
        (lambda data: b"\x80\x04pickle\0\0\0" + data, "not a Predictor model"),
        (lambda data: b"", "not a Predictor model"),
        (lambda data: data[:16] + struct.pack("<I", 99) + data[20:], "newer"),
        (lambda data: data[:64] + b"X" + data[65:], "damaged"),
    ],
)
def test_a_bad_file_is_named_for_what_it_is(trained, write, cli, spoil, message):
    bad = write("bad.model", spoil(trained("a b c").read_bytes()))
    assert cli("suggest", "a ", "--model", bad).fails_with("bad.model", message)


def test_a_changed_byte_is_reported_or_harmless(trained, write, story):
    path = trained("\n".join(story[:40]))
    data, rng, expected = path.read_bytes(), random.Random(1), Predictor(path).evaluate(story[1])
    for n in range(150):
        spoilt = bytearray(data)
        spoilt[rng.randrange(len(data))] ^= 1 << rng.randrange(8)
        try:
            assert Predictor(write(f"{n}.model", bytes(spoilt))).evaluate(story[1]) == expected
        except PredictorError as error:
            assert f"{n}.model" in str(error)


def test_an_interrupted_write_leaves_the_old_file(write, tmp_path):
    def parts():
        yield np.arange(9)
        raise KeyboardInterrupt

    path = write("x.model", "old")
    with pytest.raises(KeyboardInterrupt):
        container.write(path, {}, {"a": parts()})
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("x.model", "old")]


@pytest.mark.parametrize("options", [{}, {"pretokenized": True}])
def test_a_mapped_vocabulary_answers_alike_without_its_lists(trained, monkeypatch, options):
    path = trained("we saw Zoë and zoë at the café in London 😀", **options)
    plain = Model.load(path).vocabulary
    monkeypatch.setattr(paths, "DEFAULT_MODEL", path)
    mapped = Model.load(path).vocabulary
    for number, (key, form) in enumerate(zip(plain.keys, plain.forms, strict=True)):
        assert (mapped.key_of(number), mapped.form_of(number)) == (key, form)
        assert np.array_equal(mapped.starting_with(key[:1]), plain.starting_with(key[:1]))
    assert "keys" not in vars(mapped) and "forms" not in vars(mapped)
    for key in [*plain.keys, "absent", "\U0010ffff"]:
        assert mapped.number(key, key) == plain.number(key, key)
    for same in (mapped, pickle.loads(pickle.dumps(mapped)), replace(mapped, closed=True)):
        assert (same.keys, same.forms, same.form_of(3)) == (plain.keys, plain.forms, plain.forms[3])
    assert np.array_equal(mapped.packed_spellings, plain.packed_spellings)


def test_damage_to_a_companion_that_was_sound_is_reported(trained):
    model = Model.load(trained("a b c"))
    model.save_companion("big", {"numbers": np.arange(1 << 18)})
    assert model.plugin_data("big")["numbers"][-1] == (1 << 18) - 1
    data = bytearray(model.companion("big").read_bytes())
    data[1000] ^= 1
    with replacing(model.companion("big")) as file:
        file.write(data)
    with pytest.raises(PredictorError, match="damaged"):
        model.plugin_data("big")
