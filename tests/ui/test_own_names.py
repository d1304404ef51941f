"""The user's names in the editor."""


def test_a_name_is_offered_with_its_accents(typing, home):
    (home / "classes.txt").write_text("family: Łukasz", "utf-8")
    assert "Łukasz" in typing().send("Please call luk").text
