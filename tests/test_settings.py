import tomllib
from dataclasses import asdict

import pytest

from predictor import paths
from predictor.registry import installed
from predictor.settings import load_settings


def test_files_override_key_by_key(home, write):
    (home / "config.toml").write_text("[plugins.cache]\nweight = 0.3\n[suggest]\ncount = 2")
    other = write("other.toml", "\ufeff[suggest]\r\ncount = 3\r\n".encode("utf-16-le"))
    settings = load_settings(other)
    assert (settings.plugins["cache"]["weight"], settings.suggest.count) == (0.3, 3)
    assert "half_life" in settings.plugins["cache"]


@pytest.mark.parametrize(
    ("toml", "parts"),
    [
        ("[model]\nsmothing = 'x'", ["model.smothing", "'smoothing'"]),
        ("[modle]\npath = ''", ["modle", "'model'"]),
        ("smoothing = 'x'", ["'model.smoothing'"]),
        ("[model]\nsmoothing = 'modified-knesser'", ["modified-knesser", "'modified-kneser-ney'"]),
        ("[model]\nmix = ['cash']", ["cash", "'cache'"]),
        ("[model]\nmix = 'cache'", ["model.mix", "a list"]),
        ("[model]\nweights = {wbe = 0.1}", ["wbe", "'web'"]),
        ("[suggest]\ncount = 0", ["suggest.count", "nearest is 1"]),
        ("[suggest]\ncount = true", ["suggest.count", "whole number"]),
        ("[plugins.cache]\nwieght = 0.1", ["plugins.cache.wieght", "'weight'"]),
        ("[plugins.cache]\nweight = nan", ["plugins.cache.weight"]),
        ("[plugins.cach]\nweight = 0.1", ["cach", "'cache'"]),
        ("[model", ["not valid TOML", "Write: [model]"]),
        ("[aac]\ntheme = yellow", ["c.toml:2: `theme = yellow`", 'Write: theme = "yellow"']),
        ("[aac]\r\ncues = True  # Aloud", ["`cues = True`", "Write: cues = true"]),
        ("[aac]\ntheme = “Yellow”", ['Write: theme = "yellow"']),
        ("[model]\nmix = cache", ['Write: mix = ["cache"]']),
        ('[aac]\nfile = "C:\\Users\\a.txt"', ["Write: file = 'C:\\Users\\a.txt'"]),
        ("[aac]\nwords = 3\nwords = 4\n", ["line 3", "`words = 4`"]),
    ],
)
def test_a_bad_setting_is_named_with_the_nearest_good_one(cli, write, toml, parts):
    assert cli("suggest", "a", "--config", write("c.toml", toml)).fails_with(*parts)


def test_config_toml_lists_every_plugin_setting_with_its_default():
    listed = tomllib.loads(paths.DEFAULT_CONFIG.read_text(encoding="utf-8"))["plugins"]
    registry = installed()
    for name, plugin in (registry.smoothers | registry.mixins).items():
        make = registry.smoother if name in registry.smoothers else registry.mixin
        assert make(name, listed) == plugin()
        assert listed.get(name, {}).keys() == asdict(plugin()).keys()
