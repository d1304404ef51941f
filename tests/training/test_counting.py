from collections import Counter

import numpy as np
import pytest

from predictor import Predictor
from predictor.ngrams.model import Model
from predictor.ngrams.trie import spell_out


def listed(model, order, column):
    levels = model.counts("corpus1")[:order]
    grams = spell_out([level.layer for level in levels], np.arange(len(levels[-1].layer)))
    values = getattr(levels[-1], column).tolist()
    spelt = (tuple(model.vocabulary.spellings[n] for n in gram) for gram in grams)
    return {gram: value for gram, value in zip(spelt, values, strict=True) if value}


def by_hand(lines, n):
    sentences = [["<s>", *line.split(), "</s>"] for line in lines]
    counts = Counter(tuple(s[i : i + n]) for s in sentences for i in range(len(s) - n + 1))
    del counts[("<s>",)]
    return counts


@pytest.mark.parametrize("minimum", [1, 2])
def test_counts_and_continuation_counts(trained, story, minimum):
    model = Model.load(trained("\n".join(story), order=6, min_counts=(1, minimum)))
    for n in range(1, 7):
        counts = {g: c for g, c in by_hand(story, n).items() if n == 1 or c >= minimum}
        preceded = Counter(gram[1:] for gram in by_hand(story, n + 1))
        assert listed(model, n, "count") == counts
        assert listed(model, n, "adjusted") == {
            gram: count if n == 6 or gram[0] == "<s>" else preceded[gram]
            for gram, count in counts.items()
        }


def test_unk_in_pretokenized_text_is_the_unknown_word(trained):
    model = Model.load(trained("<s> A <unk> a </s>\n<unk> 1,", pretokenized=True))
    counts = {"<unk>": 2, "</s>": 2, "A": 1, "a": 1, "1,": 1}
    assert listed(model, 1, "count") == {(word,): count for word, count in counts.items()}


def test_words_are_offered_in_their_usual_case(trained):
    predictor = Predictor(trained("Love it. We love London.\nSo I love London."))
    assert [s.word for s in predictor.suggest("we lo")] == ["love", "London"]


def test_any_language_with_spaces(trained):
    assert Predictor(trained("मैं घर जा रहा हूँ।\n" * 3)).suggest("मैं घर ")[0].word == "जा"
