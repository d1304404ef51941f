"""Giving a word the case that its place calls for."""


def capitalize(word: str) -> str:
    """Raise the first letter, unless the word has a case of its own, like iPhone."""
    return word[:1].title() + word[1:] if word.islower() else word


def match_case(form: str, written: str, *, sentence_start: bool = False) -> str:
    """`form`, a word in its usual case, with the capitals and apostrophe of `written`."""
    if "’" in written:
        form = form.replace("'", "’")
    if written.isupper() and sum(map(str.isalpha, written)) > 1:
        return form.upper()
    if sentence_start or written[:1].isupper():
        return capitalize(form)
    return form
