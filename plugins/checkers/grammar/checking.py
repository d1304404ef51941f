"""From a passage to its findings: by rule where the fix is a fact, and else by a tagger."""

from predictor.hooks import Finding, Passage

from . import articles, capitals, modals
from .judging import judged
from .small_tagger import small_tagger
from .unmarked import Unmarked


def findings_in(passage: Passage) -> list[Finding]:
    unmarked = Unmarked(passage.text)
    sentences = unmarked.other_sentences()
    if not sentences:
        return []
    tagged = small_tagger().tagged(sentences)
    found = [
        *articles.findings_in(sentences, tagged),
        *modals.findings_in(sentences),
        *capitals.findings_in(sentences, passage),
    ]
    found += list(judged(sentences, tagged, passage, found))
    return [finding for finding in found if not unmarked.holds(finding.start, finding.end)]
