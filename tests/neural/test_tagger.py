from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("onnxruntime")
tiny_tagger = pytest.importorskip("tests.neural.tiny_tagger")

from predictor_plugins.checkers.grammar.tags import TAGS  # noqa: E402
from predictor_plugins.mixing.neural import folder  # noqa: E402
from predictor_plugins.mixing.neural.tagging import adapter  # noqa: E402
from predictor_plugins.mixing.neural.tagging.conversion import convert  # noqa: E402
from predictor_plugins.mixing.neural.tagging.network import TaggerNetwork  # noqa: E402

STORED = Path(__file__).parent.parent / "fixtures/neural/tagger-v1"
SHIPPED = adapter.FILE
SENTENCE = ("We", " cats", " ’", "\ufffc")
PIECES, FIRSTS = ["<s>", "We", "Ġcat", "s", "Ġ", "'", "X", "</s>"], [1, 2, 4, 6]


@pytest.fixture(autouse=True)
def _tiny_adapter(tmp_path, monkeypatch):
    monkeypatch.setattr(adapter, "FILE", tmp_path / "adapter.npz")
    np.savez(adapter.FILE, **tiny_tagger.adapter())


def test_the_graph_is_a_roberta_with_its_adapter_whatever_the_padding(tmp_path):
    convert(tiny_tagger.write_folder(tmp_path / "model"), tmp_path)
    longer = (*SENTENCE, " the", " tea")
    found, _, again = TaggerNetwork(tmp_path, 1).probabilities([SENTENCE, longer, SENTENCE])
    np.testing.assert_allclose(found, tiny_tagger.probabilities(PIECES, FIRSTS), atol=0.005)
    assert again is found


def test_a_folder_of_version_1_runs():
    assert folder.check(STORED)["version"] == 1
    network = TaggerNetwork(STORED, 1)
    [found] = network.probabilities([SENTENCE])
    np.testing.assert_allclose(found, tiny_tagger.probabilities(PIECES, FIRSTS), atol=0.005)
    [found] = network.probabilities([(" " + "😀" * 999,) * 80])
    assert found.shape == (80, len(TAGS))


def test_the_shipped_adapter_fits_the_tags_and_the_folders_of_version_1():
    with np.load(SHIPPED) as arrays:
        assert tuple(arrays["tags"]) == TAGS and arrays["layers"] == 9
        changed = {name.removesuffix(".up") for name in arrays if name.endswith(".up")}
    names = tiny_tagger.SHAPES
    assert changed == {f"encoder.layer.{layer}.{name}" for layer in range(5, 9) for name in names}
