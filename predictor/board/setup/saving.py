"""Keeping a setting that was changed on the board, in the user's own config.toml."""

from predictor import paths
from predictor.errors import PredictorError
from predictor.support.atomic import replacing
from predictor.support.toml_statements import parse, statements
from predictor.text.decoding import decode_if_present

_MASK = "#<slip>"


def save_setting(name: str, value: float | bool | str, section: str = "aac") -> None:
    """Write one setting. The file's comments, layout, encoding and faulty lines all stay."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    path = paths.home() / "config.toml"
    text, encoding = decode_if_present(path)
    try:
        document = tomlkit.parse(_masking_slips(text))
        document.setdefault(section, tomlkit.table())[name] = value
    except (TOMLKitError, TypeError):
        raise PredictorError(f"{path} is not valid, so the change is for this run only") from None
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(encoding.encode(tomlkit.dumps(document).replace(_MASK, "")))


def _masking_slips(text: str) -> str:
    """The text, with each setting that is not TOML turned into a comment."""
    lines = text.split("\n")
    for statement in list(statements([line.removesuffix("\r") for line in lines])):
        if not statement.is_heading and parse(statement.text) is None:
            for place, _ in enumerate(statement.lines, statement.number - 1):
                lines[place] = _MASK + lines[place]
    return "\n".join(lines)
