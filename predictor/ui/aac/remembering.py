"""Keeping a setting that was changed on the board, in the user's own config.toml."""

from predictor import paths
from predictor.atomic import replacing
from predictor.errors import PredictorError
from predictor.text.decoding import Encoding, decode


def remember(name: str, value: float | bool | str) -> None:
    """The file's comments, layout and encoding stay."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    path = paths.home() / "config.toml"
    text, encoding = decode(path.read_bytes(), str(path)) if path.exists() else ("", Encoding())
    try:
        document = tomlkit.parse(text)
        document.setdefault("aac", tomlkit.table())[name] = value
    except (TOMLKitError, TypeError):
        raise PredictorError(f"{path} is not valid, so the change is for this run only") from None
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(encoding.encode(tomlkit.dumps(document)))
