"""What is known of words and of how they are misspelt."""


def is_misspelling(key: str) -> bool:
    """Whether people are known to write it by mistake. Suggesting asks, so it loads late."""
    from predictor.spelling.lexicon.orthography import english

    return english().is_misspelling(key)
