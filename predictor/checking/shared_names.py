"""A word that a comment shares with its code is a name."""

from predictor.prose.reading import Prose
from predictor.settings import SPELLING_KINDS
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.orthography import EVERYDAY
from predictor.spelling.terms.counts import is_source_code, name_parts, other_than_prose
from predictor.text.findings import Finding
from predictor.text.tokens import bare_key


def sparing_names(prose: Prose, findings: list[Finding], dictionary: Dictionary) -> list[Finding]:
    """Without those of sound names. A misspelt one is reported, to be changed with its code."""
    if not findings or not is_source_code(prose):
        return findings
    names = name_parts(other_than_prose(prose))
    kept = []
    for finding in findings:
        key = bare_key(finding.original)
        word = dictionary.word(key)
        # Strings and keywords have every everyday word.
        is_everyday = word.known and dictionary.vocabulary.frequency[word.number] > EVERYDAY
        if key not in names or is_everyday or finding.kind not in SPELLING_KINDS:
            kept.append(finding)
        elif finding.kind == "variant" or not word.known:
            kept.append(finding.by_hand() if finding.replacement else finding)
    return kept
