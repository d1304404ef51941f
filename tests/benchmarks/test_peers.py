import subprocess
import sys

import pytest

from benchmarks.harness import ADAPTERS
from benchmarks.peers.correct import word_by_word


@pytest.mark.parametrize(("adapter", "peer"), [("suggest.py", "presage"), ("correct.py", "aspell")])
def test_an_adapter_starts_with_only_the_standard_library(adapter, peer):
    command = [sys.executable, "-I", "-S", ADAPTERS / adapter, "--help"]
    assert peer in subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_a_peer_that_corrects_single_words_keeps_the_style_of_the_text():
    fixes = {"teh": "the", "cant't": "can't", "sam's": "same"}
    lines = ["Teh cat cant’t, TEH teh_1 Sam's."]
    corrected = word_by_word(lambda word: fixes.get(word, word), lines)
    assert corrected == ["The cat can’t, THE teh_1 Sam's."]
