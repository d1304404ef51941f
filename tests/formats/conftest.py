import random

import pytest

from predictor.prose.reading import format_named, read_prose
from predictor.text.tokens import PARAGRAPH

# Each has one slip that the corrector is sure of. Some fixes change the length.
SENTENCES = [
    ("We will {} the parcel tomorrow.", "recieve", "receive"),
    ("I do not {} that this is true.", "beleive", "believe"),
    ("Keep them in a {} folder for now.", "seperate", "separate"),
    ("This is {} the best way to do it.", "definately", "definitely"),
    ("An error {} while the file was open.", "occured", "occurred"),
    ("Please wait {} the work is done.", "untill", "until"),
]
# In code. They are other words, since an identifier makes its word a term in the prose too.
CODE_TYPOS = ["adress", "lenght", "wierd", "becuase", "teh", "accomodate", "enviroment"]


@pytest.fixture
def blocks():
    """The prose that a file's format finds: a string for each block, its white space collapsed."""

    def blocks(text, name="", type=None):
        prose = read_prose(text, name, format_named(type) if type else None)
        whole = "".join(passage.text for passage in prose.passages)
        return [" ".join(block.split()) for block in whole.split(PARAGRAPH) if block.strip()]

    return blocks


class _Planter:
    """Fills a template: each PROSE with a sentence that has a slip, and each CODE with a slip."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def fill(self, template):
        """The text with all its slips, and with those in the prose alone corrected."""
        while "CODE" in template:
            template = template.replace("CODE", self.random.choice(CODE_TYPOS), 1)
        wrong = right = template
        while "PROSE" in wrong:
            sentence, slip, fix = self.random.choice(SENTENCES)
            wrong = wrong.replace("PROSE", sentence.format(slip), 1)
            right = right.replace("PROSE", sentence.format(fix), 1)
        return wrong, right


@pytest.fixture(params=range(3))
def planted(request, cli, write):
    """Shuffle `parts` into a file, plant slips, and require that `--write` mends the prose alone.

    `wrap` makes the file of the joined parts. `structure` gives the format's own parse of a text,
    without its prose: it must be the same afterwards.
    """

    def planted(name, parts, structure=None, *, joiner="\n\n", wrap=lambda body: body + "\n"):
        planter = _Planter(request.param)
        chosen = [*parts, *planter.random.choices(parts, k=len(parts) // 2)]
        planter.random.shuffle(chosen)
        wrong, right = planter.fill(wrap(joiner.join(chosen)))
        if request.param == 1:
            wrong, right = (text.replace("\n", "\r\n") for text in (wrong, right))
        path = write(name, wrong)
        assert cli("correct", "--write", path).status == 0
        written = path.read_bytes().decode()
        assert written == right != wrong
        if structure:
            assert structure(written) == structure(wrong)

    return planted
