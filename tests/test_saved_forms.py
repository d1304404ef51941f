"""Every reader, given its file as people really save it."""

import pytest

from predictor import Predictor, train
from predictor.editing.phrases import Abbreviations, read_phrase_file
from predictor.settings import load_settings

FORMS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n\n")).encode(),
    "stray spaces": lambda text: (" " + text.replace("\n", " \t\n  ")).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}
ARPA = "\\data\\\nngram 1=3\n\\1-grams:\n-99\t<s>\n-0.2\tcafé\n-0.4\t</s>\n\\end\\\n"


def trained_score(path, **options):
    train(path, path.with_suffix(".model"), order=2, **options)
    return Predictor(path.with_suffix(".model")).score("the café").log10_probability


def first_offer(text):
    return Predictor().suggest(text)[0].word


READERS = {
    "corpus.txt": ("the café\nthe end\n", trained_score),
    "tokens.txt": ("the café\nthe end\n", lambda path: trained_score(path, pretokenized=True)),
    "counts.txt": ("the\t2\ncafé\t1\nthe café\t1\n", lambda path: trained_score(path, counts=True)),
    "model.arpa": (ARPA, lambda path: Predictor(path).score("café").log10_probability),
    "config.toml": ('[speech]\nvoice = "Zoé"\n', lambda _: load_settings().speech.voice),
    "words.txt": ("zérbix\nblorft\n", lambda _: Predictor().check("a zérbix and a blorft")),
    "classes.txt": ("family: Zéphyrine,\nXiomara\n", lambda _: first_offer("call Zéph")),
    "blocked.txt": ("café\nmuch\n", lambda _: first_offer("Thank you very ")),
    "phrases.txt": ("[Café]\nA café, please.\n", lambda _: read_phrase_file().categories),
    "abbreviations.txt": ("cf = café\n", lambda _: Abbreviations().at_end_of("cf")),
}


@pytest.mark.parametrize("name", READERS)
def test_every_form_gives_the_clean_result(name, home):
    text, read = READERS[name]
    (home / name).write_bytes(text.encode())
    clean = read(home / name)
    for form, saved in FORMS.items():
        (home / name).write_bytes(saved(text))
        assert read(home / name) == clean, form
