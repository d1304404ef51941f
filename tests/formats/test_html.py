import random
from html.parser import HTMLParser

import pytest

from predictor.prose.reading import read_prose

READINGS = [
    (
        "<!DOCTYPE html><title>One</title><h1>Two</h1><p>Three<p>Four",
        ["One", "Two", "Three", "Four"],
    ),
    (
        "<b>W</b>el<wbr>come, infor&shy;med it&#39;s R&D &odd; &amp",
        ["Welcome, informed it's R&D @ &"],
    ),
    ("<p>One\n   two<br/>three 2<sup>nd</sup> a < b</p>", ["One two three 2@ a < b"]),
    ("<p>Run <code>a <b>b</b></code> now</p><pre><p>c</p></pre>", ["Run @ now"]),
    ("<script>a = '<p>b'</script><style>c</style><!-- d --><svg><title>e</title></svg>", []),
    ('<html lang="de"><p>Eins</p><p lang=en-GB>One <i lang=fr>un</i></p></html>', ["One @"]),
    ("<b>one</b><ins>a</ins> <a>Home</a><a>About</a>", ["one@a Home@About"]),
    ("<p lang=fr>Un<p>One", ["One"]),
    ('<p>One <span translate="no">a</span></p><div class="x highlight-c">b</div>', ["One @"]),
    ('<img src="a b" alt="A cat"><meta name="description" content="A page">', ["A cat", "A page"]),
    ('<meta property="og:description" content="A page"><meta name=a content="b c">', ["A page"]),
    ("<my-app>a<p>One</p></my-app>", ["One"]),
    ('<a href="{{ a("b>") }}">One</a> {{ c < d }} <?php e ?> <%= f %>', ["One @ @ @"]),
    ("{% if a %}One{% endif %}<p>{% comment %}<p>b{% endcomment %}", ["@One@"]),
    ("{% block js %}a{% endblock %}{% block x %}<p>One</p>{% endblock %}", ["One"]),
    ("---\nlayout: a\n---\n<p>One \\(x\\) $y$</p>", ["One @ @"]),
    ("<?xml version='1.0'?><![odd]><p>One<![CDATA[ a > b ]]></p><script/><p>Two", ["One@", "Two"]),
    ("<p>One</p><a href='b c", ["One"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_reading(blocks, text, expected, line_end):
    found = blocks(text.replace("\n", line_end), "a.html")
    assert [block.replace("\ufffc", "@") for block in found] == expected


def structure(text):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attrs: tags.append((tag, attrs))
    parser.handle_endtag = parser.handle_comment = tags.append
    parser.feed(text)
    return tags


def test_only_prose_is_corrected(planted):
    parts = [
        '<h2 id="CODE">PROSE</h2>',
        "<p>😀 PROSE <code>CODE</code>\n  <em>PROSE</em> It isn&rsquo;t here.",
        '<ul><li><a href="CODE">PROSE</a><li>PROSE</ul>',
        "<pre>CODE</pre><script>CODE</script><!-- CODE -->",
        "<table><tr><td>PROSE<td translate=no>CODE</table>",
        "{% if CODE %}<p>PROSE {{ CODE }}</p>{% endif %}",
        '<p lang="nl">CODE</p>',
    ]
    planted("a.html", parts, structure)


def test_deep_nesting(blocks):
    assert blocks("<div><b>" * 3000 + "One", "a.html") == ["One"]


def test_fuzz():
    rng = random.Random(0)
    pieces = [text for text, _ in READINGS]
    for _ in range(600):
        text = "".join(rng.choice(pieces)[rng.randrange(20) : rng.randrange(70)] for _ in range(6))
        spans = read_prose(text, "a.html").spans
        assert all(0 <= span.start <= span.end <= len(text) for span in spans)
