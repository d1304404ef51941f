"""Random markup, for the readers of reStructuredText, AsciiDoc, Org and LaTeX."""

import random

import pytest

from predictor import PredictorError
from predictor.prose.reading import read_prose

COMMON = [
    "word",
    "a b",
    " ",
    "  ",
    "\n",
    "\n",
    "\n\n",
    "\r\n",
    "\r",
    "\t",
    "😀",
    "\f",
    *"*`_|[]{}\\",
]
PIECES = {
    "a.rst": [
        *(
            "\n- ",
            "\n1. ",
            "\n   ",
            "::\n",
            "\n====\n",
            "\n== ==\n",
            "\n+--+--+\n",
            "|a |b |",
            "\n| ",
        ),
        *("\n.. note:: ", "\n.. glossary::\n", "\n.. csv-table::\n", "\n.. deprecated::", "\n__ "),
        *(":param a: ", ":alt: ", ":ref:`", " <a>`_", "``", "\n>>> ", "\n-- ", "\n.. [#] ", '",'),
    ],
    "a.adoc": [
        *(
            "\n----\n",
            "\n====\n",
            "\n|===\n",
            "\n== ",
            "\n* ",
            ":: ",
            "\n[source]\n",
            "\n> ",
            "\n.",
        ),
        *(
            '\n[cols="0*,m"]\n',
            " 0+|",
            " .2+|",
            "footnote:[",
            "http://a[",
            "<<a,",
            ">>",
            '"`',
            '`"',
        ),
        *("&shy;", "+", "((", "))", "\n:a: "),
    ],
    "a.org": [
        *(
            "\n* ",
            "\n- ",
            " :: ",
            "\n#+begin_src\n",
            "\n#+end_src\n",
            "\n:A:\n",
            "\n:END:\n",
            "\n|",
        ),
        *("[[a][", "]]", "[fn::", "=", "~", "/", "<<<word>>>", "\n#+RESULTS:\n", "\n$$\n", " :a:"),
    ],
    "a.tex": [
        *(
            "\\emph{a}",
            "\\footnote{b}",
            "\\item",
            "\\begin{table}",
            "\\end{table}",
            "\\verb",
            "\\'",
        ),
        *(
            "\\cite[a]",
            "\\enquote",
            "\\href",
            "\\tt ",
            "\\def",
            "\\ss",
            "\\selectlanguage",
            *"$%&~",
        ),
    ],
}


@pytest.mark.parametrize("name", PIECES)
def test_spans_are_sound(name):
    generator = random.Random(0)
    read = 0
    for _ in range(400):
        text = "".join(generator.choices(COMMON + PIECES[name], k=generator.randint(1, 30)))
        try:
            spans = read_prose(text, name).spans  # This refuses spans that overlap.
        except PredictorError as error:
            assert "never closed" in str(error), text
        else:
            read += any("word" in text[span.start : span.end] for span in spans)
    assert read > 20
