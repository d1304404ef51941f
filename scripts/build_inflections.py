"""List the forms of nouns, verbs and adjectives: lexicons/en/inflections.txt.

    python -m scripts.build_inflections

They are LemmInflect's, which come from the SPECIALIST Lexicon. That gives every noun a plural, so
a form is kept only if the dictionary has it, and a paradigm only if the corpus uses it.
"""

import csv
import gzip
import re
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from pathlib import Path

from predictor import paths
from predictor.ngrams.model import Model
from predictor.spelling.lexicon.orthography import LARGE, english
from predictor.text import inflection

_HEADING = """\
# Made by scripts/build_inflections.py from LemmInflect; see LICENSE.md. Do not edit.
# n singular plural | v base third past participle gerund | a adjective adverb
"""
_RAREST = 1e-7  # The frequency of a paradigm's forms together.
_ADVERB_ENDINGS = (("", "ly"), ("y", "ily"), ("le", "ly"), ("ic", "ically"), ("ll", "lly"))
_PLAIN = re.compile("[a-z]{2,}")
Paradigm = tuple[str, ...]


def _rows() -> list[list[str]]:
    file = distribution("lemminflect").locate_file("lemminflect/resources/infl_lu.csv.gz")
    with gzip.open(Path(str(file)), "rt", encoding="utf-8") as lines:
        return [row for row in csv.reader(lines) if _PLAIN.fullmatch(row[0])]


def _spellings(cell: str, frequency: Mapping[str, float]) -> list[str]:
    """Those of a form that the dictionary has, the commonest first."""
    listed = [form for form in cell.split("/") if _PLAIN.fullmatch(form)]
    known = [form for form in listed if english().level(form) <= LARGE]
    return sorted(known, key=lambda form: -frequency.get(form, 0))


def _nouns(singular: str, cell: str, frequency: Mapping[str, float]) -> Iterator[Paradigm]:
    for plural in _spellings(cell, frequency):
        if plural != singular and plural in frequency:
            yield "n", singular, plural


def _verbs(base: str, cells: list[str], frequency: Mapping[str, float]) -> Iterator[Paradigm]:
    past, participle, gerund, third = cells
    if not participle or (participle.endswith("t") and participle in past.split("/")):
        participle = past  # Both spellings serve for both: learned and learnt.
    columns = [_spellings(cell, frequency) for cell in (third, past, participle, gerund)]
    if not all(columns):
        return
    for variant in range(max(map(len, columns))):
        yield "v", base, *(column[min(variant, len(column) - 1)] for column in columns)


def _adjectives(adjective: str, adverbs: set[str]) -> Iterator[Paradigm]:
    for old, new in _ADVERB_ENDINGS:
        adverb = adjective.removesuffix(old) + new
        if adjective.endswith(old) and adverb in adverbs:
            yield "a", adjective, adverb


def paradigms(frequency: Mapping[str, float]) -> Iterator[Paradigm]:
    rows = _rows()
    adverbs = {row[0] for row in rows if row[1] == "adv" and row[0] in frequency}
    for lemma, part_of_speech, *cells in rows:
        if lemma not in frequency or english().level(lemma) > LARGE:
            continue
        if part_of_speech == "noun":
            yield from _nouns(lemma, cells[0], frequency)
        elif part_of_speech == "verb":
            yield from _verbs(lemma, cells, frequency)
        elif part_of_speech == "adj":
            yield from _adjectives(lemma, adverbs)


def main() -> None:
    vocabulary = Model.load(paths.DEFAULT_MODEL).vocabulary
    frequency = dict(zip(vocabulary.keys, vocabulary.frequency.tolist(), strict=True))
    lines = [
        " ".join(paradigm) + "\n"
        for paradigm in dict.fromkeys(paradigms(frequency))
        if sum(frequency.get(form, 0) for form in set(paradigm[1:])) >= _RAREST
    ]
    inflection.FILE.write_text(_HEADING + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
