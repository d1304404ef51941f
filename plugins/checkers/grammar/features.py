"""What the small tagger is told of a token. A rare word is known by its shape and its forms."""

from predictor.hooks import OBJECT, inflections

from .sentences import fold

_ENDINGS = (
    *("'s", "n't", "ness", "ment", "tion", "ions", "ity", "ing", "ed", "ly", "ers", "er", "est"),
    *("able", "ive", "ous", "ful", "less", "ize", "ate", "al", "ic", "ss", "us", "is", "s", "y"),
)
_AS_STRAIGHT = str.maketrans("“”‘—–", '""\'--')


def features_of(word: str) -> tuple[str, str, str, str]:
    """Its key, its shape, its ending, and the forms that it may be."""
    key = fold(word).translate(_AS_STRAIGHT)
    if key == "an":
        key = "a"
    ending = next((each for each in _ENDINGS if key.endswith(each)), "")
    forms = {name for each in inflections(key) for name, form in each.items() if form == key}
    return key, f"shape {_shape(word)}", f"ending {ending}", f"forms {' '.join(sorted(forms))}"


def _shape(word: str) -> str:
    if word[:1].isdigit():
        return "year" if word.isdigit() and len(word) == 4 else "number"
    if word == OBJECT or not word[:1].isalnum():
        return "mark"
    if not word.replace("'", "").replace("’", "").isalpha():
        return "code"
    if word.islower():
        return "lower"
    if word[0].isupper() and word[1:] == word[1:].lower():
        return "capital"
    return "upper" if word.isupper() else "mixed"
