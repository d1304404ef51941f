import pytest

SCISSORS = "------------------------ >8 ------------------------"


def test_only_the_message_is_changed(planted):
    parts = ["PROSE\nPROSE", "# We have the CODE.", "- PROSE", "Run:\n\n    $ make CODE"]
    ending = f"Thanks: to the CODE\n  and the CODE\n# {SCISSORS}\nWe have the CODE.\n"
    planted(
        "COMMIT_EDITMSG",
        parts,
        lambda text: text[text.index("Thanks") :],
        wrap=lambda body: f"fix(CODE): PROSE\n\n{body}\n\n{ending}",
    )


@pytest.mark.parametrize(
    ("text", "prose"),
    [
        ("fixup! Add teh thing\n\nMy words.", ["My words."]),
        ("Merge branch 'teh' into main", []),
        ("Merge the two lists", ["Merge the two lists"]),
        ("Add it\n\n; Please enter the commit message\n; for it\n", ["Add it"]),
        ("Add it\n\nSigned-off-by: A B\nMy words.", ["Add it", "My words."]),
        ("\n# Nothing\n", []),
    ],
)
def test_what_git_wrote_is_left(blocks, text, prose):
    assert blocks(text, "COMMIT_EDITMSG") == prose
