"""Suspects: the underlined words that the model lacks, which are neither learnt nor offered."""

from collections.abc import Iterable

from predictor.checking.grammar import may_be_listed
from predictor.checking.proofreader import Proofreader
from predictor.project.own_words import is_listed
from predictor.text.findings import Finding
from predictor.text.tokens import bare_key, fold


def suspects_in(
    text: str,
    path: str,
    proofreader: Proofreader,
    findings: Iterable[Finding],
    earlier: Iterable[str] = (),
) -> frozenset[str]:
    """The suspects among the findings, as written, and the `earlier` ones that still stand.

    One stands until it leaves the text or joins a word list, even if its underline goes: a
    misspelling that is used often enough passes for a term.
    """
    own_words = proofreader.own_words.for_file(path)
    dictionary = proofreader.spelling().dictionary

    def is_suspect(word: str) -> bool:
        entry = dictionary.word(bare_key(word))
        is_in_model = entry.known and entry.number
        return not (is_in_model or is_listed(fold(word), own_words))

    words = {finding.original for finding in findings if may_be_listed(finding)}
    words |= {word for word in earlier if word not in words and _stands_in(text, word)}
    return frozenset(filter(is_suspect, words))


def _stands_in(text: str, word: str) -> bool:
    """Whether the text has it as a whole word. Tokenizing a long text would be far slower."""
    start = text.find(word)
    while start >= 0:
        end = start + len(word)
        if not (text[start - 1 : start].isalnum() or text[end : end + 1].isalnum()):
            return True
        start = text.find(word, end)
    return False
