"""Word models against subword models, in bits per character."""

import math
from pathlib import Path

from benchmarks.harness import Bench, table
from predictor import Predictor, train
from predictor.ngrams.model import Model
from predictor.text.sources import read_lines
from predictor.text.tokens import Kind, tokenize


def subwords(bench: Bench) -> None:
    lines = list(read_lines([bench.shared / "corpus/prose-oanc-slate.txt.xz"]))
    corpus, model = bench.work / "slate.txt", bench.work / "slate.model"
    cut = len(lines) * 19 // 20
    corpus.write_text("\n".join(lines[:cut]), encoding="utf-8")
    test = "\n".join(lines[cut:])
    train(corpus, model, order=4)
    words = Predictor(model).evaluate(test)
    assert words.bits_per_character
    spelt = words.bits_per_character + _spelling_bits(model, test) / len(test)
    rows = [
        ("Words, order 4", f"{words.oov_rate:.1%}", f"{words.bits_per_character:.3f}"),
        ("The same, paying to spell unknown words", f"{words.oov_rate:.1%}", f"{spelt:.3f}"),
    ]
    for pieces, order in ((1000, 6), (8000, 5), (32000, 4)):
        train(corpus, model, order=order, subwords=pieces)
        result = Predictor(model).evaluate(test)
        figures = f"{result.oov_rate:.1%}", f"{result.bits_per_character:.3f}"
        rows.append((f"{pieces:,} pieces, order {order}", *figures))
    table("Words and subwords", ["", "Unknown", "Bits per character"], rows)


def _spelling_bits(model: Path, text: str) -> float:
    """What the unknown words cost under a letter 5-gram model of the known ones."""
    known = Model.load(model).vocabulary.by_key
    source, letters = model.with_name("letters.txt"), model.with_name("letters.model")
    source.write_text("\n".join(" ".join(key) for key in known), encoding="utf-8")
    train(source, letters, order=5, pretokenized=True)
    tokens = (t for t in tokenize(text) if t.kind is Kind.WORD and t.key not in known)
    scores = Predictor(letters).score_lines([" ".join(t.key) for t in tokens], pretokenized=True)
    return -sum(scores) / math.log10(2)
