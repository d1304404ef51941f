"""Saving a setting mends the lines that were faulty tries at it, and no others."""

import pytest

from predictor.board.setup.lenient import load_leniently, rechecked
from predictor.board.setup.saving import save_setting


@pytest.mark.parametrize(
    "text",
    [
        "[aac]\ninterval = 1,5  # tired\n",
        "[aac]\r\nInterval: 2  # tired\r\n",
        '[aac]\ninterval = "slow"  # tired\n',
        "[aac]\ninterval = 99  # tired\n",
        "[aac]\ninterval = 2\ninterval = 3  # tired\n",
        "[aac]\ninterval = 1,5  # tired\ninterval = 3\n",
        "interval = 2  # tired\n",
        "[speech]\ninterval = 2  # tired\n[aac]\n",
    ],
)
def test_a_saved_setting_leaves_no_warning(home, text):
    (home / "config.toml").write_bytes(text.encode())
    problems = load_leniently(None, {})[1]
    assert problems
    save_setting("interval", 1.25)
    assert rechecked(problems) == []
    assert load_leniently(None, {})[0].aac.interval == 1.25
    assert "# tired" in (home / "config.toml").read_text()


def test_other_warnings_stay_with_their_new_line_numbers(home, tmp_path):
    (home / "config.toml").write_text("[aac]\ninterval = 1,5\n[speech]\nrate = fast\n")
    given = tmp_path / "other" / "config.toml"
    given.parent.mkdir()
    given.write_text("[aac]\ntheme = yellow\n")
    problems = load_leniently(given, {})[1]
    save_setting("interval", 1.25)
    own, other = rechecked(problems)
    assert own.startswith("config.toml:5: `rate = fast`")
    assert other.startswith(f"{given}:2: `theme = yellow`")
