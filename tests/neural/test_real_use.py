"""PREDICTOR_TEST_NEURAL names the folder of the pinned model, as .ci/run installs it."""

import os
from pathlib import Path

import pytest

from predictor import Predictor

if "PREDICTOR_TEST_NEURAL" not in os.environ:
    pytest.skip("the real model is not installed", allow_module_level=True)

from predictor_plugins.mixing.neural.network import Memory, Network
from predictor_plugins.mixing.neural.priming import PRIMER, prime

FOLDER = Path(os.environ["PREDICTOR_TEST_NEURAL"])


def test_the_learnt_prefix_fits_the_pinned_model_and_beats_the_primer():
    network = Network(FOLDER, 1)
    learnt, written = Memory(network), Memory(network)
    prime(learnt, network)
    assert learnt.tokens_run == 0 and learnt.tokens[1:] == network.tokens(PRIMER)
    said = network.tokens("\nCould you turn the television off and close my door?")
    tokens = [*learnt.tokens, *said[:-1]]
    totals = [
        memory.read(tokens, len(said) - 1)[range(len(said) - 1), said[1:]].sum()
        for memory in (learnt, written)
    ]
    assert totals[0] > totals[1]


def test_meaning_from_beyond_the_ngrams_counts(home, english):
    (home / "neural").symlink_to(FOLDER)
    text = "The mechanic said that my car needs a pair of new "
    assert "tires" in [s.word for s in Predictor(mix=["neural"]).suggest(text)]
    assert "tires" not in [s.word for s in english.suggest(text)]


def test_thorough_correction_reads_wider_meaning(home):
    (home / "neural").symlink_to(FOLDER)
    predictor = Predictor(mix=["cache", "classes", "neural"])
    school = "He is the principle of the school."
    assert predictor.correct(school, thorough=True) == school.replace("principle", "principal")
    dance = "We danced a few minuets."
    assert predictor.correct(dance, thorough=True) == dance


@pytest.mark.skipif(not (FOLDER / "tagger").is_dir(), reason="the tagger is not installed")
def test_thorough_grammar_reads_the_whole_sentence(home):
    (home / "neural").symlink_to(FOLDER)
    predictor = Predictor(mix=["cache", "classes", "neural"])
    right = "The keys to the old cabinet are on the table. It can be opened by anyone."
    wrong = right.replace("are", "is").replace("be ", "")
    assert predictor.correct(wrong, thorough=True, grammar=True) == right
