"""Seeded random input to our own parsers."""

import json
import random
import struct
import zlib
from pathlib import Path

import pytest

from predictor import Predictor, PredictorError, train
from predictor.text.findings import patch
from tests.mutation import SEEDS

FIXTURES = Path(__file__).parent / "fixtures/v1"
HEADER = struct.Struct("<16sIIQQ")
PIECES = [
    *(
        "the",
        "teh",
        "ferry",
        "I",
        "it's",
        "é",
        "e\u0301",
        "İ",
        "ß",
        "漢",
        "😀",
        "3.5",
        "<s>",
        "</s>",
    ),
    *("<unk>", "\0", "\x1b[2J", "\ud800", "\u2028", "\u00a0", "\ufeff", "\x85", "\r", "\r\n", "\t"),
    *" " * 12,
    *"\n\n\n..,'’\"“-_*`[]()<>#|\\&@/",
]


def noise(rng, pieces=PIECES, most=30):
    return "".join(rng.choices(pieces, k=rng.randint(0, most)))


@pytest.mark.parametrize("seed", SEEDS)
def test_any_text_is_answered(english, seed):
    rng = random.Random(seed)
    for _ in range(40):
        text = noise(rng)
        assert all(
            s.replaces <= len(text) and 0 <= s.probability <= 1 for s in english.suggest(text)
        )
        assert english.score(text).log10_probability <= 0
        findings = english.check(text, path=rng.choice(["a.md", "a.txt", "a.py", "a.html"]))
        assert all(text[f.start : f.end] == f.original for f in findings), repr(text)
        assert patch(text, []) == text


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("counts", [False, True])
def test_any_corpus_trains_or_is_refused(tmp_path, seed, counts):
    rng, corpus, model = random.Random(seed), tmp_path / "corpus.txt", tmp_path / "m.model"
    words = ["a ", "b ", "A ", "<s> ", "</s> ", "<unk> ", "<S> ", "3 ", ". ", "é "]
    for _ in range(15):
        numbers = rng.choices(
            ["0", "1", "2", "7", "9" * 12, "٣", "-1"], [3, 20, 9, 9, 2, 1, 1], k=9
        )
        text = "".join(f"{rng.choice(words)}{noise(rng, words, 3)}{n}\n" for n in numbers)
        corpus.write_bytes((text if counts else noise(rng)).encode("utf-8", "surrogatepass"))
        try:
            train(corpus, model, counts=counts, pretokenized=rng.random() < 0.5, jobs=1)
        except PredictorError as error:
            assert "\n" not in str(error)
        else:
            assert Predictor(model).score("a b").log10_probability <= 0


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["counts", "compact", "tables"])
def test_an_index_that_lies_is_reported_or_harmless(write, cli, seed, name):
    """Its checksum is made good, so that the checks behind the checksum are reached."""
    rng, data = random.Random(seed), (FIXTURES / f"{name}.model").read_bytes()
    magic, version, _, offset, _ = HEADER.unpack_from(data)
    for n in range(30):
        index = json.loads(data[offset:])
        arrays = index["arrays"]
        tables = [
            arrays,
            index["meta"],
            *index["meta"]["components"],
            rng.choice([*arrays.values()]),
        ]
        table = rng.choice(tables)
        key = rng.choice([*table])
        table[key] = rng.choice(
            [None, -1, "<f8", [], [0], {}, *rng.choices([*table.values()], k=6)]
        )
        if rng.random() < 0.2:
            del table[key]
        new = json.dumps(index).encode()
        header = HEADER.pack(magic, version, zlib.crc32(new), offset, len(new))
        path = write(f"{n}.model", header + data[HEADER.size : offset] + new)
        for command in ("suggest", "score"):
            result = cli(command, "the ferry ", "--model", path)
            assert result.status == 0 or result.fails_with(), (key, result.err)
