import random
from xml.etree import ElementTree

import pytest

from predictor import PredictorError
from predictor.prose.reading import read_prose

READINGS = [
    ("<pom><!-- One --><title>a</title><p>b</p><!-- <c d='e'/> --></pom>", ["One"]),
    ("<doc><db:para>One <emphasis>t</emphasis>wo <odd>a</odd></db:para></doc>", ["One two @"]),
    (
        "<book><title>One</title><para>&a; it&apos;s <xref to='b'/></para></book>",
        ["One", "@ it's @"],
    ),
    ("<task><cmd>One <ph>two</ph></cmd><codeblock><p>a</p></codeblock></task>", ["One two"]),
    ("<book xml:lang='fr'><para>Un</para><para lang='en'>One</para></book>", ["One"]),
    ("<para>One <![CDATA[ <para>a ]]></para><para translate='no'>b</para>", ["One @"]),
    ('<!DOCTYPE a [<!ENTITY b "<para>c</para>">]><para>One</para>', ["One"]),
]


@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_reading(blocks, text, expected):
    assert [block.replace("\ufffc", "@") for block in blocks(text, "a.xml")] == expected


def test_an_unclosed_comment_is_an_error():
    with pytest.raises(PredictorError, match="line 2 is never closed"):
        read_prose("<a>\n<!-- b", "a.xml")


def test_only_prose_is_corrected(planted):
    def structure(text):
        return [(element.tag, element.attrib) for element in ElementTree.fromstring(text).iter()]

    parts = [
        "<!-- PROSE -->",
        '<section id="CODE"><title>PROSE</title></section>',
        "<para>PROSE <command>CODE</command>\n  <emphasis>PROSE</emphasis></para>",
        "<programlisting><![CDATA[CODE]]></programlisting>",
        "<keyword>CODE</keyword>",
    ]
    planted("a.xml", parts, structure, wrap=lambda body: f"<book>{body}</book>")


def test_fuzz():
    rng = random.Random(0)
    pieces = [text for text, _ in READINGS]
    for _ in range(600):
        text = "".join(rng.choice(pieces)[rng.randrange(20) : rng.randrange(90)] for _ in range(4))
        try:
            spans = read_prose(text, "a.xml").spans
        except PredictorError as error:
            assert "never closed" in str(error)
        else:
            assert all(0 <= span.start <= span.end <= len(text) for span in spans)
