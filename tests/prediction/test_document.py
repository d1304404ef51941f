import random

import pytest

from predictor.ngrams.lexicon import Lexicon
from predictor.ngrams.vocabulary import Vocabulary
from predictor.prediction.suggesting import document as module
from predictor.prediction.suggesting.document import Document


@pytest.fixture
def lexicon():
    return Lexicon(Vocabulary.of_forms({"a": 1, "b": 1, ".": 1, "“": 1}, verbatim=False))


def test_edits_give_what_reading_afresh_gives(lexicon):
    rng, document, text = random.Random(3), Document(lexicon), ""
    for _ in range(3000):
        place = rng.choice([len(text), len(text), rng.randint(0, len(text))])
        added = "".join(rng.choices("ab .\n'\"Q", k=rng.randint(0, 3)))
        text = (text[: max(place - rng.randint(0, 2), 0)] + added + text[place:])[-60:]
        before = document.words.tolist()
        unchanged, fresh = document.update(text), Document(lexicon)
        fresh.update(text)
        assert (document.words.tolist(), document.prefix) == (fresh.words.tolist(), fresh.prefix)
        assert before[:unchanged] == fresh.words.tolist()[:unchanged]


def test_a_key_reads_only_the_last_chunk(lexicon, monkeypatch):
    document, text = Document(lexicon), "a b " * 100_000
    document.update(text)
    read, tokenize = [], module.tokenize

    def spy(text, start, **options):
        read.append(text[start:])
        return tokenize(text, start, **options)

    monkeypatch.setattr(module, "tokenize", spy)
    document.update(text + "a")
    assert read == ["a"]


@pytest.mark.parametrize(
    ("text", "prefix", "start"),
    [("", "", True), ('b. "a', "a", True), ("a wouldn’", "wouldn’", False), ("a b-a", "a", False)],
)
def test_prefix_and_sentence_start(lexicon, text, prefix, start):
    document = Document(lexicon)
    document.update(text)
    assert (document.prefix, document.at_sentence_start) == (prefix, start)
