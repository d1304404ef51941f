"""What a user's own text teaches, once its errors are out of it."""

from collections import Counter
from dataclasses import replace

from predictor.checking.proofreader import Proofreader
from predictor.personal.tokenized_text import TokenizedText
from predictor.prose.reading import read_prose
from predictor.text.findings import patch
from predictor.text.tokens import OBJECT

_SURE_SLIPS = ("non-word", "split", "joined", "doubled", "variant")
_MOST_RUNS = 50  # Picking out more runs of changed lines is slower than checking all between.


def text_to_learn(
    text: str, name: str, proofreader: Proofreader | None, earlier: str = ""
) -> TokenizedText:
    """What `text` has beyond `earlier`, a former version of it. Only what changed is checked."""
    tokenized = _mended(text, earlier, name, proofreader)
    return tokenized.minus(_mended(earlier, text, name, proofreader)) if earlier else tokenized


def _changed_lines(text: str, other: str) -> list[tuple[int, int]]:
    """The start and end of each run of lines that `other` does not have as often."""
    unmatched = Counter(line for line in other.splitlines() if line.strip())
    runs, start = list[tuple[int, int]](), 0
    for line in text.splitlines(keepends=True):
        content, end = line.splitlines()[0], start + len(line)
        if unmatched[content]:
            unmatched[content] -= 1
        elif runs and runs[-1][1] == start:
            runs[-1] = runs[-1][0], end
        elif content.strip():
            runs.append((start, end))
        start = end
    return runs if len(runs) <= _MOST_RUNS else [(runs[0][0], runs[-1][1])]


def _mended(text: str, other: str, name: str, proofreader: Proofreader | None) -> TokenizedText:
    """The whole text, with the lines that `other` lacks corrected."""
    if proofreader is None:
        return TokenizedText.of(text, name)
    format = proofreader.projects.format_for(name)
    prose = read_prose(text, name, format)
    changed = prose
    if other:
        parts = [prose.within(start, end) for start, end in _changed_lines(text, other)]
        changed = replace(prose, passages=[passage for part in parts for passage in part.passages])
    found = proofreader.findings(prose, name, changed)
    # Any other may be what was meant after all, so neither its words nor their fix is learnt.
    fixes = [
        finding if finding.kind in _SURE_SLIPS else replace(finding, replacement=OBJECT)
        for finding in proofreader.confident(found, name)
    ]
    return TokenizedText.of(patch(text, fixes), name, format)
