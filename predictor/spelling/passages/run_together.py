"""Words with a slash or a stop and no space between them: prose (send/receive), or else code."""

import re

from predictor.prose.code import chunk_around, words_run_together
from predictor.spelling.lexicon.dictionary import Dictionary
from predictor.spelling.lexicon.formation import FUNCTION_WORDS
from predictor.spelling.lexicon.orthography import COMMON, SHORT_WORD

# English words that start a path, a media type or a branch's name, or stand for an object.
_OF_CODE = re.compile(
    r"""(?:app|application|asset|audio|bin|branch|build|component|config|core|data|dev|dist|doc|etc
    |example|feature|fix|font|home|image|include|lib|main|master|model|module|net|opt|origin|package
    |page|plugin|public|release|script|self|source|static|template|test|text|tool|upstream|var
    |vendor|video|view)s?""",
    re.VERBOSE,
)
_PLACES = r"(?:file|folder|directory|dir|path|branch|package|module|repo|repository|route|endpoint)"
_BEFORE_PATH = re.compile(rf"(?i)\b(?:{_PLACES}|cd|in|into|under|at|from|see|run|open|edit)\W+$")
_AFTER_PATH = re.compile(rf"(?i)\W+{_PLACES}\b")
_BEFORE_CALL = re.compile(r"(?i)\b(?:calls?|calling|uses?|using|see|returns?|an?|the)\W+$")
_NEXT_WORD = re.compile(r",?\s+\w")
_INFLECTION = re.compile(r"(?:ing|ed|(?<!s)s)$")
_REACH = 30  # Characters.


def may_be_prose(chunk: str, dictionary: Dictionary) -> bool:
    """Whether a chunk that looks like code is one unknown word, run together with common ones."""
    keys = [word.lower() for word in words_run_together(chunk)]
    uncommon = [key for key in keys if dictionary.word(key).level > COMMON]
    if len(uncommon) != 1 or dictionary.word(uncommon[0]).known:
        return False
    if re.search(rf"\w\.{uncommon[0].capitalize()}", chunk):
        return False  # Nothing tells the start of a sentence from a member: System.Recieve.
    if len(uncommon[0]) < SHORT_WORD and not dictionary.orthography.is_listed_as_wrong(uncommon[0]):
        return False
    return not _OF_CODE.fullmatch(keys[0])


def is_run_together(text: str, start: int, end: int) -> bool:
    """Whether the word `text[start:end]` is in such a chunk."""
    before, after = chunk_around(text, start, end)
    return bool(words_run_together(before + text[start:end] + after))


def reads_as_prose(text: str, start: int, end: int, fix: str) -> bool:
    """Whether the chunk of that word, once it is fixed, is plainly no path and no member's name."""
    before, after = chunk_around(text, start, end)
    chunk = before + fix + after
    words = words_run_together(chunk)
    start -= len(before)
    end += len(after)
    preceding = text[max(start - _REACH, 0) : start]
    if not words:
        return False
    if "/" in chunk:
        is_path = _BEFORE_PATH.search(preceding) or _AFTER_PATH.match(text, end)
        return not is_path and _are_alike(words)
    if "..." in chunk or "?" in chunk:
        return True
    # A sentence starts here. Any word may be a member's name, but few start sentences so often.
    goes_on = _NEXT_WORD.match(text, end) is not None
    opens = words[1].lower().partition("'")[0] in FUNCTION_WORDS
    return goes_on and opens and not _BEFORE_CALL.search(preceding)


def _are_alike(words: tuple[str, ...]) -> bool:
    """Alternatives have the same form, where a folder and its file seldom do."""
    endings = {"".join(_INFLECTION.findall(word)) for word in words}
    # An irregular past has no ending to compare: sent/received.
    return len(endings) == 1 or endings == {"", "ed"}
