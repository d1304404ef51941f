"""The user's folder and settings, as a plugin's command may change them."""

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable, Table

from predictor import paths
from predictor.errors import PredictorError
from predictor.hooks import Home
from predictor.settings import parse_toml, read_table
from predictor.support.atomic import replacing
from predictor.text.decoding import decode_if_present

_OURS = "# Set by a plugin's command."


class UserHome(Home):
    def __init__(self) -> None:
        self.folder = paths.home()

    def set_mixed(self, name: str, on: bool) -> None:
        path = self.folder / "config.toml"
        text, encoding = decode_if_present(path)
        defaults = read_table(paths.DEFAULT_CONFIG)["model"]["mix"]
        model = parse_toml(text, path).get("model", {})
        mix = model.get("mix", defaults) if isinstance(model, dict) else None
        if not isinstance(mix, list):
            raise PredictorError(f"{path}: model.mix must be a list of plugins")
        if (name in mix) == on:
            return
        line_end = next((end for end in ("\r\n", "\r") if end in text), "\n")
        try:
            edited = _edited(text.replace(line_end, "\n"), name, on, defaults)
        except TOMLKitError as error:
            raise PredictorError(f"{path} could not be edited: {error}") from None
        parse_toml(edited, path)  # Never write what could not be read again.
        self.folder.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(encoding.encode(edited.replace("\n", line_end)))


def _edited(text: str, name: str, on: bool, defaults: list[str]) -> str:
    """The text of config.toml, with a plugin added to model.mix or removed from it."""
    document = tomlkit.parse(text)
    model = document.setdefault("model", tomlkit.table())
    if "mix" not in model:
        model["mix"] = defaults  # The user's list takes the place of the default one.
        if not isinstance(model, InlineTable):
            model["mix"].comment(_OURS)
    mix = model["mix"]
    if on:
        mix.append(name)
    else:
        while name in mix:
            mix.remove(name)
    if mix == defaults and mix.trivia.comment == _OURS:
        del model["mix"]  # So that the user follows later releases' defaults again.
        if isinstance(model, Table) and not (model.as_string().strip() or model.trivia.comment):
            del document["model"]
    return tomlkit.dumps(document)
