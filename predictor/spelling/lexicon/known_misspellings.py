"""What suggestions ask of the corrector. It is apart so that their launch imports no more."""


def is_misspelling(key: str) -> bool:
    """Whether people are known to write it by mistake. The first call loads the list."""
    from predictor.spelling.lexicon.orthography import english

    return english().is_misspelling(key)
