"""An editable install finds every package, so only this shows one that a wheel would lack."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_every_package_is_listed():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    found = {"predictor.data"}
    for folder, package in (("predictor", "predictor"), ("plugins", "predictor_plugins")):
        for module in (ROOT / folder).rglob("*.py"):
            found.add(".".join([package, *module.parent.relative_to(ROOT / folder).parts]))
    assert set(settings["tool"]["setuptools"]["packages"]) == found
