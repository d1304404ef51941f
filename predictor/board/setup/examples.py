"""The files that a carer edits, made with comments that show how."""

from pathlib import Path

from predictor import paths
from predictor.editing.phrases import ABBREVIATIONS, PHRASES, PRONUNCIATIONS
from predictor.support.atomic import replacing
from predictor.text.decoding import read_text

_SECTIONS = ("[aac]", "[speech]", "[user]", "[language]")
_CONFIG = """\
# To change a setting, remove the # at the start of its line, and change what follows the =.
# Words go in "straight quotes"; numbers, true and false do not.
# A Windows path goes in single quotes: 'C:\\Users\\Public\\messages.txt'
"""
_LISTS = {
    "classes.txt": """\
# Names to offer where such a name fits: the kind, a colon, then the names, with commas between.
# Kinds that are understood: family, people, medicines, places, food, drinks, activities, things.
# family: Zelda, Tariq, Mary Anne
# medicines: baclofen, riluzole
""",
    "words.txt": """\
# Words that are spelt right, so that no fix is offered for them. One on a line.
# baclofen
""",
    "blocked.txt": """\
# Words never to predict, one on a line. They can still be spelt and spoken.
# A * takes any ending:
# hospice*
# A ! lets a blocked word be predicted, and !* all the swear words:
# !*
""",
}


def example(name: str) -> str:
    """What a list holds before a carer has written in it."""
    return _LISTS.get(name) or read_text(paths.ENGLISH / name)


def write_examples() -> list[Path]:
    """Make the files that are not there yet, and list them all."""
    shipped = (PHRASES, ABBREVIATIONS, PRONUNCIATIONS)
    texts = {"config.toml": _config()}
    texts |= {name: example(name) for name in (*shipped, *_LISTS)}
    paths.home().mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        path = paths.home() / name
        # An empty list of abbreviations, say, is a choice: it turns the shipped ones off.
        if not path.exists() or (name not in shipped and not path.stat().st_size):
            with replacing(path) as file:
                file.write(text.encode())
    return [paths.home() / name for name in texts]


def _config() -> str:
    """The settings that bear on the board, each as a comment."""
    sections = {}
    for block in read_text(paths.DEFAULT_CONFIG).replace("\r\n", "\n").split("\n\n"):
        heading, *lines = block.splitlines()
        sections[heading] = "".join(f"# {line}\n" for line in lines)
    return _CONFIG + "".join(f"\n{heading}\n{sections[heading]}" for heading in _SECTIONS)
