"""An "of" for the "have" that sounds like it: should of."""

from collections.abc import Iterator, Sequence

from predictor.hooks import Finding

from .sentences import Sentence, fold, is_form

_ONLY_MODALS = frozenset({"should", "could", "would"})
_NOUNS_TOO = frozenset({"might", "must", "may"})
_SUBJECTS = frozenset("i you he she it we they that this there who which".split())  # noqa: SIM905
_ADVERBS = frozenset("just never already also even still all really probably".split())  # noqa: SIM905
_CONFIDENCE = 0.97


def findings_in(sentences: Sequence[Sentence]) -> Iterator[Finding]:
    for sentence in sentences:
        for place in sentence.places_of({"of"}):
            before = ["", "", "", *map(fold, sentence.words[:place])]
            after = [*map(fold, sentence.words[place + 1 :]), "", ""]
            if _ends_in_a_modal(before) and _suits_have(after):
                message = "“of” where the verb needs “have”"
                yield sentence.finding(place, "have", _CONFIDENCE, "word-form", "modal-of", message)


def _ends_in_a_modal(words: list[str]) -> bool:
    subject, last = words[-3:-1] if words[-1] in ("not", "never") else words[-2:]
    modal = last.removesuffix("n't").removesuffix("nt")
    return modal in _ONLY_MODALS or (modal in _NOUNS_TOO and subject in _SUBJECTS)


def _suits_have(words: list[str]) -> bool:
    """Unlike "what he could of his fortune", and "should of course"."""
    word = words[1] if words[0] in _ADVERBS else words[0]
    is_past = word == "been" or is_form(word, "participle") or is_form(word, "past")
    return is_past or words[0] in (".", "!", "?")
