"""The carer's page, in Chromium."""

import pytest

from tests.web.chromium import assert_accessible, expect


def test_the_carer_sets_things_up_and_a_script_is_only_text(open_board, context, server):
    phrase = "<script>window.ran = 1</script><img src=x onerror='window.ran = 1'>"
    board, carer = open_board(), context.new_page()
    carer.goto(server.link + "carer")
    voices = carer.get_by_label("This device’s voice")
    expect(voices.locator("option")).to_have_text(["Its usual voice", "Ada (en-US)", "Bea (en-GB)"])
    voices.select_option(label="Bea (en-GB)")
    carer.get_by_text("Try the voice").click()
    assert carer.evaluate("heard")[0][1] == "Bea"
    carer.get_by_text("Try the timing").click()
    carer.get_by_text("five").click()
    expect(carer.locator("#timing-news")).to_have_text("Selected “five”.")
    carer.locator("[name=phrases]").fill(f"# A note\n[Odd]\n{phrase}")
    assert_accessible(carer)
    carer.get_by_role("button", name="Save").click()
    expect(carer.locator("#saved")).to_contain_text("Saved.")
    assert (server.home / "phrases.txt").read_text() == f"# A note\n[Odd]\n{phrase}\n"
    assert 'device_voice = "test.Bea"' in (server.home / "config.toml").read_text()
    carer.close()
    board.tap("Phrases")
    board.tap("Odd")
    board.tap(phrase)
    expect(board.message).to_contain_text(phrase[8:], ignore_case=True)
    board.tap("Show")
    expect(board.page.locator("#large")).to_contain_text(phrase[8:])
    assert board.page.evaluate("[window.ran, document.querySelector('main img')]") == [None, None]
    # Were the page ever to take text for markup, the policy would stop it.
    with pytest.raises(Exception, match="TrustedHTML"):
        board.page.evaluate("document.body.innerHTML = '<b>'")
