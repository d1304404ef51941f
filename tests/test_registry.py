import os
import shutil
from importlib import metadata

import pytest

from predictor import PredictorError
from predictor.registry import Registry
from predictor.settings import load_settings
from predictor.support.entry_points import entry_points

CLASH = """
from predictor.hooks import hookimpl
from predictor_plugins.mixing.cache import Cache
@hookimpl
def predictor_mixins(): return [Cache]
"""
MISSPELT = """
from predictor.hooks import hookimpl
@hookimpl
def predictor_smothers(): return []
"""


@pytest.mark.parametrize(
    ("module", "source", "reason"),
    [
        ("p1", "import no_such_module", "no_such_module"),
        ("p2", "raise SystemExit(3)", "SystemExit"),
        ("p3", CLASH, "taken"),
        ("p4", MISSPELT, "predictor_smothers"),
        ("p5", "def predictor_mixins(): return []", "needs @hookimpl"),
    ],
)
def test_a_broken_plugin_is_named_and_skipped(write, monkeypatch, caplog, module, source, reason):
    write("x-1.dist-info/METADATA", "Name: x\nVersion: 1")
    write("x-1.dist-info/entry_points.txt", f"[predictor]\nbroken = {module}")
    monkeypatch.syspath_prepend(write(f"{module}.py", source).parent)
    registry = Registry()
    assert "skipped plugin 'broken'" in caplog.text and reason in caplog.text
    assert "cache" in registry.mixins and "modified-kneser-ney" in registry.smoothers


def test_a_model_of_ours_waits_under_its_own_name():
    registry = Registry()
    names, formats = list(registry._waiting), list(registry.formats)
    registry.mixin("lsa", {})
    registry.smoother("katz", {})
    assert set(names) - set(registry._waiting) == {"lsa", "katz"}
    assert sorted([*registry.smoothers, *registry.mixins]) == sorted(names)
    assert list(registry.mixins) == [name for name in names if name in registry.mixins]
    assert list(registry.formats) == formats


@pytest.mark.parametrize(
    ("table", "fault"),
    [({"katz": {"k": 5.0}}, "plugins.katz.k"), ({"kats": {}}, "'katz'"), ({"mle": {"k": 1}}, "k")],
)
def test_a_fault_in_the_settings_of_a_waiting_plugin_is_reported(table, fault):
    with pytest.raises(PredictorError, match=fault):
        Registry().check(load_settings(overrides={"plugins": table}))


@pytest.mark.parametrize("zipped", [False, True])
def test_entry_points_are_those_that_the_standard_library_finds(write, monkeypatch, zipped):
    declared = "[other]\nx = y\n\n[predictor]\n# A comment\n A b = os.path : join [extra]\r\n"
    for folder in ("old/My.Plugin-1.dist-info", "new/my_plugin.egg-info", "new/z-2.dist-info"):
        package = "z" if "z" in folder else "my-plugin"
        write(f"{folder}/METADATA", f"Name: {package}\nVersion: 1")
        site = write(f"{folder}/entry_points.txt", declared).parents[1]
        monkeypatch.syspath_prepend(shutil.make_archive(site, "zip", site) if zipped else site)
    found = entry_points("predictor")
    assert found == [(each.name, each.value) for each in metadata.entry_points(group="predictor")]
    assert [each.load() for each in found if each.name == "A b"] == [os.path.join] * 2
