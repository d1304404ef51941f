import logging
import shutil
import subprocess
import sys

import numpy as np
import pytest
from predictor_plugins.mixing.neural import Neural

from predictor import Predictor
from predictor.testing import check_mixin

pytest.importorskip("onnxruntime")
pytest.importorskip("tiktoken")

from predictor_plugins.mixing.neural import priming
from predictor_plugins.mixing.neural.network import START, Memory, Network
from predictor_plugins.mixing.neural.reading import FirstTokens
from predictor_plugins.mixing.neural.window import Window


@pytest.fixture(scope="module")
def network(neural_home):
    return Network(neural_home / "neural", 1)


def _tokens(count, seed=0):
    return np.random.default_rng(seed).integers(3, 300, count).tolist()


def test_conformance(neural_home):
    check_mixin(Neural(), home=neural_home)


def test_dropping_tokens_leaves_the_first_layer_as_if_they_were_never_read(network):
    tokens, dropped, fresh = _tokens(90), Memory(network), Memory(network)
    dropped.read(tokens)
    dropped.drop(5, 70)
    fresh.read(tokens[:5] + tokens[75:])
    assert dropped.tokens == fresh.tokens
    np.testing.assert_allclose(dropped._state[0, :, :, :20], fresh._state[0, :, :, :20], atol=0.02)


@pytest.mark.parametrize("kept", [10_000, 700, 150])
def test_each_token_is_run_once_as_a_text_grows_and_loses_its_start(network, kept):
    tokens, window = _tokens(1500), Window(network)
    primed = window.memory.tokens_run
    for end in range(10, len(tokens) + 1, 10):
        window.read(tokens[max(end // 50 * 50 - kept, 0) : end])
        assert window.memory.tokens[-10:] == tokens[end - 10 : end]
    assert window.memory.tokens_run - primed == len(tokens)


def test_only_the_end_of_a_long_text_is_read(network):
    window = Window(network)
    window.read(_tokens(100_000))
    assert window.memory.tokens_run < 300


def test_a_short_text_owes_nothing_to_the_one_before(network):
    tokens, window = _tokens(40), Window(network)
    window.read(tokens)
    window.fork(tokens[:5])
    expected = Window(network).read(tokens[20:])
    np.testing.assert_allclose(window.read(tokens[20:]), expected, atol=0.01)


def test_a_fork_gives_what_reading_on_would(network):
    tokens, window = _tokens(12), Window(network)
    window.read(tokens[:9])
    forked = window.fork(tokens[9:])
    stepped = [window.read(tokens[:end])[tokens[end]] for end in range(9, 12)]
    np.testing.assert_allclose(forked, stepped, atol=0.05)


def test_a_prefix_is_used_only_with_the_model_that_it_was_learnt_for(
    network, tmp_path, monkeypatch
):
    written, learnt = Memory(network), Memory(network)
    priming.prime(written, network)
    assert written.tokens_run == len(written.tokens) > 1 and written.tokens[0] == START
    state = written._state[:, :, :, : len(written.tokens)]
    monkeypatch.setattr(priming, "PREFIXES", tmp_path)
    np.savez(tmp_path / "another.npz", memory=-state, model=priming.fingerprint(network) + 0.004)
    np.savez(tmp_path / "tiny.npz", memory=state, model=priming.fingerprint(network))
    priming.prime(learnt, network)
    assert learnt.tokens_run == 0
    following = [*written.tokens, 50]
    np.testing.assert_allclose(learnt.read(following), written.read(following), atol=0.01)


@pytest.mark.parametrize("gap", ["", " "])
def test_first_tokens_are_those_of_each_word_alone(network, gap):
    class Words(list):
        form = list.__getitem__

    words = Words(["the", "I", "we'll", "B2B", "R0", "école", "water"])
    table = FirstTokens(network, words, gap)
    table.up_to(3)
    lower, capital = table.up_to(len(words)).tolist()
    assert lower == [network.tokens(gap + word.lower())[0] for word in words]
    assert capital == [network.tokens(gap + word[0].upper() + word[1:])[0] for word in words]


def test_it_ranks_and_is_explained(neural_home, english, monkeypatch):
    monkeypatch.setenv("PREDICTOR_HOME", str(neural_home))
    found = Predictor().suggest("I would like t", explain=True)
    assert [s.probability for s in found] != [
        s.probability for s in english.suggest("I would like t")
    ]
    for suggestion in found:
        assert suggestion.word.lower().startswith("t") and suggestion.contributions["neural"]
        assert sum(suggestion.contributions.values()) == pytest.approx(1, abs=1e-3)


def test_with_a_damaged_model_the_ngrams_carry_on(neural_home, english, home, caplog):
    shutil.copytree(neural_home, home, dirs_exist_ok=True)
    (home / "neural/graph.onnx").write_bytes(b"half")
    predictor = Predictor()
    with caplog.at_level(logging.WARNING):
        for text in ("I want ", "I want t", "I want to "):
            assert predictor.suggest(text) == english.suggest(text)
    assert caplog.text.count("predictor neural install") == 1


def test_a_program_ends_cleanly_while_a_thread_is_in_the_runtime(neural_home):
    program = """
import sys, threading
from pathlib import Path
from predictor_plugins.mixing.neural.network import Memory, Network

memory, started = Memory(Network(Path(sys.argv[1]), 2)), threading.Event()

def work():
    while True:
        memory.read([0] * 400, 400)
        started.set()

threading.excepthook = lambda _: None
threading.Thread(target=work, daemon=True).start()
started.wait()
"""
    done = subprocess.run([sys.executable, "-c", program, neural_home / "neural"], timeout=60)
    assert done.returncode == 0
