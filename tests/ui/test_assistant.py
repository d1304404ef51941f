import pytest

from predictor.settings import load_settings
from predictor.ui.assistant import Assistant


@pytest.fixture
def assist(english):
    made = []

    def assist(model=None, **settings):
        made.append(Assistant(load_settings(overrides=settings), model))
        made[-1].finish()
        return made[-1]

    yield assist
    for assistant in made:
        assistant.close()


def offered(assistant, text, count=5):
    return [suggestion.word for suggestion in assistant.suggest(text, count)]


def test_corrections_are_the_confident_findings_and_spare_own_words(assist, home):
    (home / "words.txt").write_text("tomorow\n")
    found = assist().corrections("I will recieve it tomorow.")
    assert [(f.original, f.replacement) for f in found] == [("recieve", "receive")]


def test_a_damaged_store_costs_only_learning(assist, home):
    (home / "learnt.db").write_bytes(b"not a database" * 100)
    assistant = assist()
    assistant.recall(print)
    assistant.learn("I am cold.", "", is_message=True)
    assistant.finish()
    assert offered(assistant, "Thank you very ")[0] == "much"
    assert len(assistant.problems) == 1
    assert "learnt.db is damaged" in assistant.problems[0]


def test_a_damaged_model_costs_only_prediction(assist, write):
    assistant = assist(str(write("bad.model", b"NGRAM-PREDICTOR\n" + bytes(9))))
    assert "bad.model" in assistant.problems[0]
    assert assistant.suggest("I ", 5) == assistant.phrases("I ", 5) == []
    assert assistant.corrections("I recieve it.") == []
    assistant.learn("I am cold.", "", is_message=True)
    messages = {}
    assistant.recall(messages.update)
    assistant.finish()
    assert messages == {"I am cold.": 1}
