import pytest

collect_ignore_glob = []
try:
    import pygls  # noqa: F401
except ImportError:
    collect_ignore_glob = ["test_*.py"]


@pytest.fixture(scope="session")
def long_markdown():
    """Long enough to be read and checked in parts, with code of each kind in every section."""
    section = (
        "## Part {0}\n\n"
        "The meeting was held in room {0}, and the members agreed\n"
        "that the report should be sent to `the_board` next week.\n\n"
        "- Read the report before the meeting.\n\n"
        "    Then send your comments to the chair.\n\n"
        "```text\nplain words in a fence\n\nand more words after a gap\n```\n\n"
    )
    return "".join(section.format(number) for number in range(40))
