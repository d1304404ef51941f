"""Findings from a short list, so that retraining breaks no test that uses them.

It takes the place of `SpellingChecker.check_all`, and of the grammar checker's `findings_in`. All
that comes after those is the product's own.
"""

import re

from predictor import Finding
from predictor.project.own_words import is_listed
from predictor.text.findings import Outcome
from predictor.text.word_lists import respellings
from predictor.text.writing import match_case

NON_WORDS = {
    "beleive": "believe",
    "definately": "definitely",
    "gardxn": "garden",
    "hosptal": "hospital",
    "reciev": "receive",
    "recieve": "receive",
    "teh": "the",
    "tomoro": "tomorrow",
    "tomorow": "tomorrow",
    "untill": "until",
}
REAL_WORDS = {"minuets": "minutes", "wit": "with"}
DOUBTFUL = {"nolij": "knowledge"}
UNKNOWN = {"blorptangle", "flumbix", "frobnicater", "quibblotron", "snorfwidget", "zorblax"}
GRAMMAR = [
    (r"(?<=has\s)improve\b", "improved", "word-form", "verb-form"),
    (r"\ba(?=\sapple)", "an", "a-an", "a-an"),
    (r"(?<=went\s)to(?=\sstore)", "to the", "missing-word", "missing-article"),
    (r"(?<=It\s)can(?=\sdone)", "can be", "missing-word", "missing-word"),
    (r"(?<=can\s)to[ ](?=go)|(?<=can)[ ]to(?=\r?\ngo)", "", "extra-word", "extra-word"),
]


def grammar_in(passage):
    for pattern, fix, kind, rule in GRAMMAR:
        for match in re.finditer(pattern, passage.text):
            yield Finding(*match.span(), match[0], fix, 0.9, kind, rule=rule, message="a slip")


def check_all(checker, texts, settings, terms, own_words):
    return [check(checker, text, settings, terms, own_words) for text in texts]


def check(checker, text, settings, terms, own_words):
    found = [
        Finding(*match.span(), match[0], match[1], 0.9, "doubled")
        for match in re.finditer(r"\b(the|is)[ \r\n]+\1\b", text)
    ]
    variants = respellings(settings.language.spelling)
    fixes = [
        ("non-word", NON_WORDS, 0.98),
        ("real-word", REAL_WORDS, 0.7),
        ("non-word", DOUBTFUL, 0.4),
        ("variant", variants, 1),
    ]
    for match in re.finditer(r"\w+", text):
        word, key = match[0], match[0].lower()
        if is_listed(key, own_words):
            continue
        for kind, table, confidence in fixes:
            if key in table and table[key] not in checker.blocked:
                fix = match_case(table[key], word)
                found.append(Finding(*match.span(), word, fix, confidence, kind))
        if key in UNKNOWN and key not in terms and settings.correct.report_unknown:
            found.append(Finding(*match.span(), word, None, 0.0, "unknown", message="unknown word"))
    return Outcome(found, {})
