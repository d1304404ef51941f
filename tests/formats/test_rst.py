import copy

import pytest
from docutils import nodes
from docutils.core import publish_doctree
from docutils.parsers.rst import directives, roles

from predictor import PredictorError
from predictor.prose.reading import read_prose

X = "\ufffc"
GRID = """\
+-----------+---------+
| same 漢字 | same    |
| goes on   +---------+
|           | ::      |
|           |         |
|           |   code  |
+-----------+---------+"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Title\n=====\n\nOne\ntwo.", ["Title", "One two."]),
        ("=======\n Title\n=======\ntext", ["Title", "text"]),
        ("- one\n- two\n\n  #. three\n  #. four\nend", ["one", "two", "three", "four", "end"]),
        ("Run::\n\n  code\n\nAnd::\n\n> code\n> code\n\nend", ["Run:", "And:", "end"]),
        ("Run this::\n  code", ["Run this:"]),
        ("Try\n>>> code\nout\n\n>>> code\nout", ["Try"]),
        ("name : int\n  one\nA term\n  two", ["one", "A term", "two"]),
        ("  quoted\n\n  -- writer\n\n| one\n| two", ["quoted", "writer", "one", "two"]),
        ("-a FILE  one\n--all    two", ["one", "two"]),
        (":param nme: one\n:type nme: strng\n:returns: two\n:odd: left", ["one", "two"]),
        (".. a comment\n\n.. _target: url\n.. |s| image:: x\n.. [1] note\n__ url", ["note"]),
        (".. note:: one\n   two\n   :class: x\n\n   three", ["one two", "three"]),
        (".. note::\n   one\n\n   .. code:: c\n\n      code", ["one"]),
        (".. versionadded:: 2.0 one\n\n.. deprecated:: 3\n   two", ["one", "two"]),
        (".. py:function:: f(a)\n   g(b)\n   :async:\n\n   one", ["one"]),
        (".. glossary::\n   :sorted:\n\n   a term\n   other\n      one", ["one"]),
        (".. list-table:: Title\n   :widths: 1\n\n   * - one\n     - two", ["Title", "one", "two"]),
        ('.. csv-table::\n\n   "one, two", three\n   "a::\n\n     code"', ["one, two", "three"]),
        (".. figure:: a.png\n   :alt: one\n\n   two", ["one", "two"]),
        (".. toctree::\n   :caption: one\n\n   page\n\n.. odd:: a\n\n   left", ["one"]),
        (".. math::\n\n   x\n\n.. raw:: html\n\n   left\n\n.. include:: missing", []),
        (".. container:: language-fr\n\n   Bonjour", []),
        ("=== =====\none two\n=== =====", ["one", "two"]),
        (GRID, ["same 漢字 goes on", "same", ":"]),
        ("a ``b\nc`` :py:func:`d` `e` |f| [1]_ g_ *args", [f"a {X} {X} {X} {X} {X} {X} {X}"]),
        ("*one* **two** **W**\\ ord ``a``\\ ing", [f"one two Word {X}"]),
        ("`one <http://a.b>`_ :ref:`two <lbl>` `three`_", ["one two three"]),
        ("-\tone 😀\r\ttwo\r\r.. note::\r\r\tthree", ["one 😀 two", "three"]),
    ],
)
def test_prose(blocks, text, expected):
    assert blocks(text, "a.rst") == expected


@pytest.mark.parametrize(
    "text",
    [
        "We will recieve it\n" + "=" * 60 + "\n\nSee `We will recieve it`_.\n",
        "We will recieve it\n" + "=" * 60 + "\n\nSee :ref:`this <page:We will recieve it>`.\n",
        "`We will recieve it <http://a.b>`_ and `we will recieve it`_.\n",
        "An error occured while the file was open\n" + "=" * 40 + "\n",
        "=" * 40 + " ==\nAn error occured while the file was open ok\n" + "=" * 40 + " ==\n",
    ],
)
def test_labels_and_layout_are_reported_but_kept(cli, write, text):
    path = write("a.rst", text)
    cli("correct", "--write", path)
    assert path.read_text() == text
    assert cli("check", path).status == 1


def test_docutils_is_left_as_it_was(blocks, capfd):
    registries = [directives._directives, roles._roles, roles._role_registry]
    before = [copy.copy(registry) for registry in registries]
    text = ".. role:: mine\n.. default-role:: math\n.. note:: :sub:`a` *b\n\nBad\n====\n  x\n y"
    assert "Bad" in blocks(text, "a.rst")
    assert registries == before
    assert capfd.readouterr() == ("", "")


def test_deep_nesting_is_refused():
    with pytest.raises(PredictorError, match="nested"):
        read_prose("- " * 2000 + "word", "a.rst")


def structure(text):
    settings = {"report_level": 5, "_disable_config": True, "syntax_highlight": "none"}
    tree = publish_doctree(text, settings_overrides=settings)
    verbatim = (nodes.FixedTextElement, nodes.literal, nodes.field_name)
    return [
        (node.tagname, node.get("refuri"), isinstance(node, verbatim) and node.astext())
        for node in tree.findall(nodes.Element)
    ]


def test_planted(planted):
    parts = [
        "PROSE\n" + "=" * 90,
        "PROSE Use ``CODE`` or :func:`CODE`.\n*PROSE*",
        "Like this::\n\n    CODE = 1",
        ">>> CODE\nCODE",
        ".. note:: PROSE\n\n   .. code:: python\n\n      CODE()\n\n   PROSE",
        ".. unknown:: CODE\n\n   CODE",
        "- PROSE\n-\t`PROSE <https://example.org/CODE>`__",
        ":param CODE: PROSE\n:type x: CODE",
        ".. list-table::\n\n   * - PROSE\n     - ``CODE``",
        ".. [#] PROSE",
    ]
    planted("a.rst", parts, structure)
