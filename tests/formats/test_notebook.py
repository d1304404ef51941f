import json
import random

import pytest

from predictor import PredictorError
from predictor.prose.reading import read_prose


def cell(kind, source, **rest):
    return {"cell_type": kind, "source": source, **rest}


def notebook(*cells, **metadata):
    return json.dumps({"cells": cells, "metadata": metadata}, indent=1)


def test_markdown_cells_are_decoded(blocks):
    text = notebook(
        cell("markdown", ["# One\n", '😀 "café" `x`\n', "wel", "come"]),
        cell("markdown", "Two\n\n\tcode"),
        cell("raw", "raw text"),
    )
    assert blocks(text, "a.ipynb") == ["One", '😀 "café" \ufffc welcome', "Two"]


def test_code_cells_give_their_comments_alone(blocks):
    output = {"source": ["# Not this"], "cell_type": "markdown"}
    text = notebook(
        cell("code", ["x = 'a b'  # This is the first one.\n"], outputs=[output]),
        cell("code", ["%%writefile a.txt\n", "# This is only data.\n"]),
    )
    assert blocks(text, "a.ipynb") == ["This is the first one."]


def test_code_in_an_unknown_language_is_left(blocks):
    code = cell("code", "# This may be no comment.")
    assert blocks(notebook(code, language_info={"name": "odd"}), "a.ipynb") == []
    assert blocks(notebook(code, language_info={"file_extension": ".odd"}), "a.ipynb") == []


def test_version_3(blocks):
    text = json.dumps({"worksheets": [{"cells": [cell("heading", ["One"])]}]})
    assert blocks(text, "a.ipynb") == ["One"]


@pytest.mark.parametrize(
    "text",
    ["{", "[]", "{}", '{"cells": [1]}', notebook(cell("code", [1])), "[" * 5000],
    ids=range(6),
)
def test_what_is_not_a_notebook_is_an_error(text):
    with pytest.raises(PredictorError, match="not a notebook"):
        read_prose(text, "a.ipynb")


def test_only_prose_is_corrected(planted):
    def structure(text):
        return [
            {**each, "source": "".join(each["source"]).count("\n")}
            for each in json.loads(text)["cells"]
        ]

    cells = [
        cell("markdown", ["## PROSE\n", '"😀" PROSE `CODE`\n', "\n", "    CODE"]),
        cell("markdown", "> PROSE\n> PROSE", metadata={"tags": ["CODE"]}),
        cell("code", ["# PROSE\n", 'CODE = "CODE"'], outputs=[{"text": ["CODE"]}]),
    ]
    parts = [json.dumps(each, indent=1) for each in cells]
    planted("a.ipynb", parts, structure, joiner=",\n", wrap=lambda body: f'{{"cells": [{body}]}}')


def test_fuzz():
    rng = random.Random(0)
    pieces = [*'\n\r\t"\\`*[]#>😀é', "one ", "<b>", "&amp;", "\\u00", "\ud800"]
    for _ in range(300):
        lines = ["".join(rng.choices(pieces, k=8)) for _ in range(3)]
        text = notebook(cell(rng.choice(["markdown", "code"]), lines))
        for start, end, reading in read_prose(text, "a.ipynb").spans:
            assert reading is not None or not set(text[start:end]) & set('"\\')
