"""The languages that have scanners of our own: nothing but a comment may be read as one."""

import random

import pytest

from predictor.text.tokens import OBJECT

YES = "We have it."

# In each of these, YES marks a comment. NO marks words that must not be read.
SCRIPTS = [
    "a = `// NO ${b /* YES */ + `/* NO */ ${{c: '}'}.c}`} \\` // NO`",
    "a = '// NO \\' // NO' + \"/* NO */\" + 'b \\\n// NO'",
    "a = /[/*] NO */.test(b) ? /\\/\\/ NO/ : /['`]/",
    "if (a(b)) /[/*] NO */.test(c)",
    "return /* YES */ /`/.test(a)",
    "a = b / 2 /* YES */ / c",
    "a = b.in / 2 /* YES */",
    "a = b++ / 2 /* YES */",
    "a = b[0] / (c) / 2 /* YES */",
    "a = `b` / 2 /* YES */",
    "a = b < c; d = e <<f; g = (h) <i",
    "a = b! / 2 /* YES */",
    "type A = <T>(a: T) => T",
    "interface A { <T>(a: T): T }",
    "a = <T,>(b: T) => b; c = <T extends D>(e: T) => e; f = <const T>(g: T) => g",
    "a = <\n  T extends B\n>(c: T) => c",
    "}",
]
ELEMENTS = [
    "a = <p>It's // NO {/* YES */} /* NO */ `</p>",
    "a = <a href='http://NO' b=\"\\\" /* YES */ c={d > 1 ? '>' : e}>// NO</a>",
    'a = <a b="\n// NO\n" />',
    "a = <><B.C {...d} />// NO<e-f>(// NO)</e-f></>",
    "a = b && <p>{c.map(d => <i key={d}>// NO</i>)} // NO</p>",
    "a = <List<Map<B, () => C>> d='e'>// NO</List>",
    "a = () => (\n  // YES\n  <p>// NO</p>\n)",
    "export default <p>// NO</p>",
    "a = <b c=<d>// NO</d> />",
]
STYLES = [
    "a { b: url(//NO/*NO*/); c: '/* NO */' }",
    'a { b: URL( "a)/* NO */" ) /* YES */ }',
    ".a\\'b { c: d } /* YES */",
]
COMPONENTS = [
    "<!-- YES --><p title='<!-- NO -->'>It's // NO /* NO */</p>",
    "<script>// YES\na = '<!-- NO -->'</script>// NO",
    "<script lang='ts' generics='A extends B<C>'>a = <B>c // YES\n</script>",
    "<script type='text/template'>// NO</script><textarea><!-- NO --></textarea>",
    "<style>a { b: c } // NO\n/* YES */</style><style lang=scss>// YES\n</style>",
    "<script src='a' />// NO <Title><!-- YES --></Title>",
    "<!-- <p>NO</p> --><!-- svelte-ignore NO --><!--[if NO]>",
    "<template lang='pug'>p <!-- NO --></template>",
]
VUE = ["<p :a='b > c' d=\"'\">{{ '<!-- NO -->' }} {{ a <b }}</p>", "<docs><!-- NO --></docs>"]
SVELTE = [
    "{#if a <b}{'<!-- NO -->'}{:else}// NO{/if}<!-- YES -->{#each a as {b}}{/each}",
    '<p a="b {c ? "<!-- NO -->" : "}"} // NO" on:d={() => { /* YES */ e > f }}>// NO</p>',
]
PHP = [
    "It's // NO # NO <?php // YES ?> /* NO */",
    "<?php #[Route('/a', NO)]\n# YES\n?>",
    '<?php $a = \'\n// NO ?>\n\' . "{$b["# NO"]} \\" # NO {" . `ls # NO`; ?>',
    "<?php $a = <<<END\n  // NO\n  ENDS ?>\n  # NO\n  END . <<<'B'\n/* NO */\nB; /* YES */ ?>",
    "<?xml version='1.0'?>// NO <?= $a /* YES */ ?>",
    "<!-- YES --><!-- NO <?= $a ?> NO --><a b='<?= '>' ?><!-- NO -->'>",
    "<script>a = '<?= $b['c'] ?> // NO'; // YES\n</script>",
]
C_SHARP = [
    'a = @"\\" + @"""\n// NO";',
    'a = $"{b("// NO")} {{ // NO {c(\'"\')}" + $@"{d("e")}\n// NO";',
    'a = """\n" // NO\n""" + $""""\n""" // NO\n"""";',
    "#region It's at http://NO /* NO\n",
]
CASES = [
    *(("a.ts", f"{code};\n// YES") for code in [*SCRIPTS, "a = <B>c"]),
    *(("a.tsx", f"{code};\n// YES") for code in SCRIPTS + ELEMENTS),
    *(("a.js", f"#!/bin/node /* NO\n{code};\n// YES") for code in ELEMENTS[:1]),
    *((name, f"{code}\n/* YES */") for code in STYLES for name in ("a.css", "a.less")),
    ("a.scss", 'a { b: "#{c("// NO")} // NO" } // YES'),
    *(("a.vue", f"{code}<![endif]--><!-- YES -->") for code in COMPONENTS + VUE),
    *(("a.svelte", f"{code}<![endif]--><!-- YES -->") for code in COMPONENTS + SVELTE),
    *(("a.php", f"{code}<?php // YES") for code in PHP),
    ("a.inc", "<?php // YES\n__halt_compiler(); // NO"),
    *(("a.cs", f"{code} // YES") for code in C_SHARP),
    ("a.go", 'a := `\\` + `\n// NO` + "`" + \'"\' // YES'),
]


@pytest.mark.parametrize(("name", "code"), CASES)
def test_only_comments_are_read(blocks, name, code):
    text = code.replace("YES", YES).replace("NO", "These are not words.")
    for line_end in ("\n", "\r\n"):
        assert blocks(text.replace("\n", line_end), name) == [YES] * code.count("YES")


@pytest.mark.parametrize(
    ("line", "prose"),
    [
        ("@param array<string, int> $teh The items", ["The items"]),
        ("@param callable(int, int): bool ...$teh The tests", ["The tests"]),
        ("@param $teh The items", ["The items"]),
        ("@return teh | null The item", ["The item"]),
        ("@throws \\Teh\\Fault if it fails", ["if it fails"]),
        ("@var array{a: 'b c', teh: int}", []),
        ("@phpstan-type A array{\n *   teh: it is a type,\n * }\n * We have it.", [YES]),
        ('@Assert\\Length(\n *   "It is (shown to the user."\n * )\n * We have it.', [YES]),
        ("@ORM\\Entity is what we have", []),
        ("@template T of teh", []),
    ],
)
def test_phpdoc(blocks, line, prose):
    assert blocks(f"<?php\n/**\n * {line}\n */", "a.php") == prose


@pytest.mark.parametrize(
    ("xml", "prose"),
    [
        ('<summary>One</summary><param name="teh">Two</param>', ["One", "Two"]),
        ("<summary>\nOne\nline<para>Two</para>\n</summary>", ["One line", "Two"]),
        ('<returns>A <see\ncref="Teh{T}"/> or <c>teh</c></returns>', [f"A {OBJECT} or {OBJECT}"]),
        ('<value>The <see href="a">first one</see></value>', ["The first one"]),
        ('<value>The <see cref="a">teh</see></value>', [f"The {OBJECT}"]),
        ("<example>Like so: <code>\nWe have teh.\n</code></example>", [f"Like so: {OBJECT}"]),
        ('<exception cref="A<B>">If it fails</exception>', ["If it fails"]),
    ],
)
def test_xml_documentation(blocks, xml, prose):
    for name, marker in (("a.cs", "///"), ("a.vb", "'''")):
        assert blocks("".join(f"{marker} {line}\n" for line in xml.split("\n")), name) == prose


@pytest.mark.parametrize(
    ("name", "parts", "start"),
    [
        ("a.tsx", ["a = <p b='CODE'>// We have the CODE. {/* PROSE */}</p>; // PROSE"], ""),
        ("a.php", ["/**\n * PROSE\n * @param CODE $CODE PROSE\n */\n#[CODE]"], "<?php\n"),
        ("a.cs", ['/// <summary>\n/// PROSE <c>CODE</c>\n/// </summary><param name="CODE"/>'], ""),
        ("a.svelte", ["<!-- PROSE -->\n<p>We have the CODE.</p><script>// PROSE\n</script>"], ""),
    ],
)
def test_fixes(planted, name, parts, start):
    planted(name, parts, wrap=lambda body: f"{start}{body}\n")


@pytest.mark.parametrize("name", ["a.tsx", "a.vue", "a.svelte", "a.php", "a.cs", "a.scss"])
def test_in_broken_code_nothing_is_read_twice(blocks, name):
    chance = random.Random(name)
    pieces = [piece for case, code in CASES if case == name for piece in code.split(" ")]
    pieces += "/// <summary>", "<c>", "\n"
    for _ in range(100):
        text = " ".join(chance.choices(pieces, k=20))
        assert " ".join(blocks(text, name)).count("YES") <= text.count("YES")
