import random

import pytest
from markdown_it import MarkdownIt

from predictor import PredictorError
from predictor.prose.reading import read_prose

READINGS = [
    ("# One *two* #\n\nThree\nfour\n===", ["One two", "Three four"]),
    ("> One\n> two\n\n- [x] Three\n\n\tFour", ["One two", "Three", "Four"]),
    ("One\n\n    code\n\n~~~\ncode\n~~~", ["One"]),
    ("Run this:\n    make instal", ["Run this:"]),
    (">>> prnt(1)\n1\n\n$ mak all", []),
    ("---\ntitle: x\n---\nOne", ["One"]),
    ("\ufeff+++\ntitle = 'x'\n+++\nOne", ["One"]),
    ("---\nNo front matter.\n\n---", ["No front matter."]),
    ("| One | `a` c \\| d |\n|-|-|\n| Two | |", ["One", "@ c | d", "Two"]),
    ("**W**elcome, _all_ ~~of~~ a_b 2*3 __init__", ["Welcome, all of a_b 2*3 @"]),
    ("**One *two***", ["One two"]),
    ("It isn&rsquo;t infor&shy;med, R&D", ["It isn’t informed, R&D"]),
    ("A ``b ` c`` <http://d.org> www.e.org, :smile: @f", ["A @ @ @, @ @"]),
    ('[One](a_(b) "t") [two][c] [[Wiki]]\n\n[c]: d "e"', ["One two @"]),
    ("[One]({{ site.url }}/a b)\n\n[c]: {{ site.url }}/d", ["One"]),
    ("A ![big cat](c.png) sat", ["A", "big cat", "sat"]),
    ("One[^n] [see @key, p. 3].\n\n[^n]: Two\n\n    Three", ["One @.", "Two", "Three"]),
    ("  [^n]:\n    One", ["One"]),
    ("Term\n:   One\n\n    Two", ["Term", "One", "Two"]),
    ("A $x y$ for $5 or $6 \\(z\\)", ["A @ for $5 or $6 @"]),
    ("One\n$$\na\n\n- b\n$$\nTwo\n\n\\begin{x}\nc\n\\end{x}", ["One", "Two"]),
    ("One $$\na\n$$\nTwo $$b$$", ["One @ Two @"]),
    ("Press <kbd>Ctl</kbd> for <name> now<br>then", ["Press @ for @ now then"]),
    ("<div>\n    One `x`\n```\na\n\nb\n```\n</div>\n\nTwo", ["One @", "Two"]),
    ("<div><pre>\na\n\nb\n\n    c</pre></div>\n\nOne", ["One"]),
    ('<div lang="fr">\n\nUn\n\n</div>\n\nOne [deux]{lang=fr}', ["One @"]),
    ("<!--\na\n\nb\n-->\n<script>\nc\n\nd\n</script>\n\nOne", ["One"]),
    ('> <div class="a"\n>   style="b c">\n>\n> One', ["One"]),
    (
        '!!! tip "One"\n    Two\n\n        code\n\n    ??? x\n\n        Three',
        ["One", "Two", "Three"],
    ),
    ('=== "Tab"\n\n    ```\n    code\n    ```\n\n    One', ["One"]),
    (":::tip[One]\nTwo\n:::\n\n:::odd\ncode\n\ncode\n:::\nThree", ["One", "Two", "Three"]),
    ("::: {.a}\nOne\n:::\n\n::: pkg.mod\n    options: x\n\n/// note\nTwo\n///", ["One", "Two"]),
    ("> [!NOTE]\n> One", ["One"]),
    ("````{note} One\n:class: x\nTwo {ref}`y`\n```\ncode\n```\n````", ["One", "Two @"]),
    ("```{figure} a.png\n---\nname: b\n---\nOne\n```\n```{odd}\nc\n```\n```{r}\nd\n```", ["One"]),
    ("```{eval-rst}\nOne ``x``\n\n.. code:: c\n\n   d\n```", ["One @"]),
    ("See https://a.org/{{ b }}/c and https://a.org/{% d e %}.", ["See @ and @."]),
    ("(target)=\n% comment\n# One {#two .three}", ["One @"]),
    ("import A from 'a'\nexport const b = {\n\n  c: 1 }\n\nimport duties", ["import duties"]),
    ('<Quiz a={[\n\n{b: "c > d"}]}\n/>\n\nOne {x + 1}', ["One @"]),
    ("<Odd>\ncode\n</Odd>\n\n<Terminal>\n\ncode\n\n</Terminal>", []),
    ("<Tip>\nOne\n</Tip>\n\n<DeepDive>\n\nTwo\n\n</DeepDive>", ["One", "Two"]),
    ("{{% alert %}}\nOne {{< a b >}}\n{{% /alert %}}\n{{< x >}}\nc\n\nd\n{{< /x >}}", ["One @"]),
    ("{% highlight c %}\n<p>a</p>\n{% endhighlight %}\n\nOne {{ b }}", ["One @"]),
    ("{lang=python}\n    code\n\nA> One\nA>\nA>     code", ["One"]),
    ("A $ \\sum wrt $, $x_i + thr $ and $ thr $ b", ["A @, @ and @ b"]),
    ("It is $ 5 + tax or $ 6", ["It is $ 5 + tax or $ 6"]),
    ("It is 5 $ + tax or 6 $ now", ["It is 5 $ + tax or 6 $ now"]),
    ("Set $MY_HOME and then $PATH", ["Set $MY_HOME and then $PATH"]),
    ("A $ sign is _not_ a $ here", ["A $ sign is not a $ here"]),
    ("A [[Page|few words]] [[B#c|Two more]] [[d|e.f g/h]]", ["A few words Two more @"]),
    ("Name    Yes\n------- ---\nNo `a  b`  no", ["Name", "Yes", "No @", "no"]),
    ("<Odd a>\n  <Row>\n    One two\n  </Row>\n</Odd>", ["One two"]),
    ("<Profile>We have it.</Profile>\n\n<Key>Ctl</Key> is it.", ["We have it.", "@ is it."]),
    ("- <Odd>\n    `a` is one\n  </Odd>\n\n<Odd>\n<p a='b'>Two</p>\n</Odd>", ["@ is one", "Two"]),
    ("See <Term>the end of it</Term> now.", ["See the end of it now."]),
    ("A \\[ thr + x \\] \\[few words\\] \\begin{a} b \\end{a}", ["A @ [few words] @"]),
    ("<Name> is the name of it.", ["@ is the name of it."]),
    ("<Odd>\nSELECT * FROM b;\n</Odd>\n\n<MyCode>\nWe have it.\n</MyCode>", []),
    ('--8<-- "a.md"\n*[HTML]: Hyper Text', []),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_reading(blocks, text, expected, line_end):
    found = blocks(text.replace("\n", line_end), "a.md")
    assert [block.replace("\ufffc", "@") for block in found] == expected


def test_indenting_within_an_element_is_not_code_in_mdx(blocks):
    text = "<Tabs>\n\n    <Tab>\n\n        One\n\n    </Tab>\n\n</Tabs>\n\n    code"
    assert blocks(text, "a.mdx") == ["One"]


@pytest.mark.parametrize(
    "text",
    [
        "See [recieve].\n\n[recieve]: a",
        "See [we recieve][].",
        "See [recieve](recieve.md).",
        "# We *recieve* it\n\n[Here](#we-recieve-it-1)",
        '# We recieve it\n\n<a href="#we-recieve-it">Here</a>',
        "# We recieve it\n\n[[#We recieve it]]",
    ],
)
def test_labels_are_read_but_cannot_change(text):
    prose = read_prose(text, "a.md")
    assert "recieve" in prose.passages[0].text
    assert not any("recieve" in text[a:b] for a, b, reading in prose.spans if reading is None)


def structure(text):
    def outline(token):
        content = token.content if token.type in ("fence", "code_block", "code_inline") else ""
        children = [outline(child) for child in token.children or []]
        return (
            token.type,
            token.attrs,
            token.map,
            "" if token.info == "{note}" else content,
            children,
        )

    return [outline(token) for token in MarkdownIt().enable("table").parse(text)]


def test_only_prose_is_corrected(planted):
    parts = [
        "## PROSE {#CODE}",
        "😀 PROSE `CODE` $CODE$ <code>CODE</code>\n**PROSE**",
        "> - [PROSE](CODE.md)\n>   PROSE\n>\n>       CODE",
        "```python\nCODE\n```",
        "| PROSE | `CODE` |\n|---|---|\n| PROSE | [[CODE]] |",
        "[PROSE][CODE]\n\n[CODE]: /CODE",
        "PROSE[^CODE]\n\n[^CODE]: PROSE",
        '<details class="CODE">\n<p>PROSE</p>\n</details>',
        "!!! note\n    PROSE",
        ":::tip\nPROSE\n:::",
        "```{note}\n:name: CODE\nPROSE {ref}`CODE`\n```",
        "{{< highlight c >}}\nCODE\n\nCODE\n{{< /highlight >}}",
        "<Tip kind={CODE}>\n\nPROSE\n\n</Tip>",
    ]
    planted("a.md", parts, structure)


def test_deep_nesting_is_an_error_and_not_a_clean_file():
    with pytest.raises(PredictorError, match="line 1 is nested too deeply"):
        read_prose(">" * 5000 + " One", "a.md")


def test_fuzz():
    rng = random.Random(0)
    pieces = [text for text, _ in READINGS]
    for _ in range(600):
        cuts = [rng.choice(pieces)[rng.randrange(8) : rng.randrange(70)] for _ in range(6)]
        text = "".join(cut + rng.choice(["", "\n", "\r\n", "\n> ", "\n- ", "\n\t"]) for cut in cuts)
        spans = read_prose(text, rng.choice(["a.md", "a.mdx"])).spans
        assert all(0 <= span.start <= span.end <= len(text) for span in spans)
