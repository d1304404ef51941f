import random

import pytest

from predictor.ngrams.encoding import encode
from predictor.text import tokens
from predictor.text.tokens import END, START, Kind, fold, tokenize
from predictor.text.writing import match_case

PIECES = [*"ab Éİ \n\r\t.!?'’\"-_@/:1٣,…\u0301\u200b\u00a0\x1b🙂", "Mr.", "www.", "नमस्ते", "<s>"]


def keys(text, **options):
    return " ".join(token.key for token in tokenize(text, **options))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hello, World! Bye", "hello , world ! </s> bye"),
        ("It costs £4.50 on the 21st", "it costs £ <num> on the <num>"),
        ("‘We couldn’t stay,’ I said.", "‘ we couldn't stay , ’ i said . </s>"),
        ("cafe\u0301 नमस्ते", "café नमस्ते"),
        ("Dr. J. Lee, e.g. so do I. No", "dr . j . lee , e . g . so do i . </s> no"),
        ("a well-known - odd -- one...", "a well - known — odd — one ..."),
        ("see https://x.org/a_b. Or a.b@c.org", "see <unk> . </s> or <unk>"),
        ("snake_case _emphasis_", "snake_case _ emphasis _"),
        ("one\ntwo\r\n\r\nthree", "one </s> two </s> three"),
    ],
)
def test_keys(text, expected):
    assert keys(text) == expected


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_only_a_blank_line_ends_a_wrapped_sentence(end):
    assert keys(f"one{end}two{end} {end}three", wrapped=True) == "one two </s> three"


@pytest.mark.parametrize("seed", range(5))
def test_spans_are_in_order_and_training_reads_the_same_tokens(seed):
    rng = random.Random(seed)
    for _ in range(200):
        text = "".join(rng.choices(PIECES, k=rng.randint(0, 30))).replace("\r", "\r\n") + "\n"
        tokens, done = list(tokenize(text)), 0
        for token in tokens:
            assert done <= token.start <= token.end
            done = token.end
            if token.kind is Kind.WORD:
                assert fold(text[token.start : token.end]) == token.key
        encoded = encode(text)
        trained = [fold(encoded.forms[n]) for n in encoded.numbers]
        assert [key for key in trained if key != START] == [fold(token.key) for token in tokens]
        assert trained.count(START) == trained.count(END)


@pytest.mark.parametrize(
    ("form", "written", "expected"),
    [
        ("than", "THEN", "THAN"),
        ("there", "Their", "There"),
        ("London", "lon", "London"),
        ("iPhone", "Iph", "iPhone"),
        ("it's", "I", "It's"),
        ("wouldn't", "wouldn’", "wouldn’t"),
    ],
)
def test_match_case(form, written, expected):
    assert match_case(form, written) == expected


def test_english_needs_no_unicode_classes(monkeypatch):
    rng = random.Random(0)
    pieces = [*"aIZ09.,:_-+@/!?'\"(‘’“”–—…\ufffc", "www.", "Mr.", "e.g.", "http://"]
    chunks = ["".join(rng.choices(pieces, k=rng.randint(1, 7))) for _ in range(5000)]
    quick = list(map(tokens.split_chunk, chunks))
    monkeypatch.setattr(tokens, "_for_english", tokens._for_any_script)
    assert quick == list(map(tokens.split_chunk, chunks))
