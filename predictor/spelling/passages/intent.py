"""What looks like an error but was meant: a quoted misspelling, or a word set off by markup."""

import re

from predictor.settings import SPELLING_KINDS
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.terms.terms import Terms
from predictor.text.findings import Finding
from predictor.text.spans import Excerpt
from predictor.text.tokens import fold

_REACH = 200  # Characters.
_SENTENCE_END = re.compile(r"[.!?]\s|\u2029")
_SIC = re.compile(r"(?:\W+\w+){0,3}?\W*[\[(]\W?sic\W?[\])]")
# Before another noun, "spelling" names no spelling: a spelling test.
_OF_SPELLING = re.compile(
    r"""\b(?: typos? | mis-?spel\w+ | spel(?:t|led) | spells?(?=\s+(?:it|this|that|them)\b)
    | spellings?(?!\s+\w)
    | spellings?\s+(?:of|for|in|is|are|was|were|like|such|mistakes?|errors?|fix\w*)
    | spellings?(?=\s+$) )\b""",
    re.IGNORECASE | re.VERBOSE,
)
_NEW_CLAUSE = re.compile(
    r"(?i)\b(?:but|because|so|although|though|while|when|I|we|you|s?he|they)\b"
)
_INTRODUCES_WORD = re.compile(r"(?i)\b(?:words?|writes?|wrote|written|type[ds]?|as|like)\W+$")
_SAYS_WHAT_IT_IS = re.compile(r"(?i)^\W*$|^\s*[(:,=–—-]|\b(?:is|are|was|were|be|as)\b")
_WORD = re.compile(r"[\w'’]+")
_SHORTEST_PAIR = 5  # A short word stands beside its misspelling by chance.
_QUOTES = tuple("\"'“”‘’")
_LINE_END = re.compile(r"[\r\n]|\\n")  # Or its escape in a string.
_EMPHASIS_OPENS, _EMPHASIS_CLOSES = tuple("*_>{/"), tuple("*_<}/")


def is_shown_on_purpose(finding: Finding, prose: str, terms: Terms) -> bool:
    """Whether it is referred to, quoted, marked sic, beside its fix, or in talk of spelling."""
    if finding.replacement is None:
        return False
    if terms.is_referred_to(fold(finding.original)):
        return True
    before = prose[max(finding.start - _REACH, 0) : finding.start]
    after = prose[finding.end : finding.end + _REACH]
    is_quoted = before.endswith(_QUOTES) and after.startswith(_QUOTES)
    if is_quoted or _SIC.match(after):
        return True
    if finding.kind not in ("non-word", "joined"):
        return False
    fix = fold(finding.replacement)
    neighbours = _WORD.findall(before)[-2:] + _WORD.findall(after)[:2]
    if len(fix) >= _SHORTEST_PAIR and fix in map(fold, neighbours):
        return True
    return _is_spoken_of(_SENTENCE_END.split(before)[-1], _SENTENCE_END.split(after)[0])


def _is_spoken_of(before: str, after: str) -> bool:
    """Whether a sentence's talk of spelling is about the word between these two parts of it."""
    earlier = list(_OF_SPELLING.finditer(before))
    later = _OF_SPELLING.search(after)
    if (earlier or later) and _INTRODUCES_WORD.search(before):
        return True
    if earlier and not _NEW_CLAUSE.search(before, earlier[-1].end()):
        return True
    if later is None:
        return False
    between = after[: later.start()]
    return bool(_SAYS_WHAT_IT_IS.search(between)) and not _NEW_CLAUSE.search(between)


def is_due_to_markup(finding: Finding, passage: Excerpt, source: str) -> bool:
    """Whether the source shows that a spelling finding in one of its passages is no error."""
    if finding.kind not in SPELLING_KINDS:
        return False
    start, end = passage.extent(finding.start, finding.end)
    if finding.kind == "doubled":
        # Markup may part the two, as in: the **the** word. A line's margin does not.
        first, *_, second = finding.original.split()
        before_second = source[start : passage.extent(finding.end - len(second), finding.end)[0]]
        return before_second.split() != [first] and not _LINE_END.search(before_second)
    if finding.kind == "split" and not passage.is_unbroken(finding.start, finding.end):
        return True
    return "[" in source[start:end]  # A site's own markup, as in fl[text].


def is_set_off_as_foreign(finding: Finding, source: str, dictionary: Dictionary) -> bool:
    """Whether a finding in `source` is another language's word in italics: <i>mariage</i>."""
    opens = source.endswith(_EMPHASIS_OPENS, 0, finding.start)
    closes = source.startswith(_EMPHASIS_CLOSES, finding.end)
    is_non_word = finding.kind == "non-word"
    is_foreign = dictionary.orthography.languages.has(fold(finding.original))
    return (opens or closes) and is_non_word and is_foreign
