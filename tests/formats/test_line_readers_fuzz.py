"""Jumbled input, for the readers of text, code, commits, mail, catalogues and subtitles."""

import random

import pytest

from predictor import PredictorError
from predictor.prose.reading import read_prose

COMMON = [*"\n\n\n\r\t  `*<>[]()-:\"'\\{}=🙂\x0c\u2028", "\r\n", "We have it. ", "word", "&amp;"]
COMMENTS = ["# ", "// ", "/*", "*/", " * ", '"""', "@param ", ":param a: ", "@code", "<<E", "\nE\n"]
MAIL = [
    "=C3",
    "=A9",
    "=\n",
    "=0A",
    "\n--b\n",
    "\n> ",
    "-- \n",
    "<blockquote>",
    "Subject: =?",
    "QUJD",
]
ENCODING = "Content-Transfer-Encoding:"
TIMING = "\n00:01.000 --> 00:02.000\n"
KINDS = [
    ("a.txt", "{}", ["```", "> ", "$ ls", "::\n", "-\n", "    ", "](", "---\n", "@@ -1 +1"]),
    *((name, "{}", COMMENTS) for name in ("a.py", "a.c", "a.sh", "a.rs", "a.yml")),
    ("COMMIT_EDITMSG", "{}", ["\n# ", "\nFixes: ", "fix: "]),
    ("a.eml", "Subject: {}", MAIL),
    ("a.eml", f"{ENCODING} quoted-printable\n\n{{}}", MAIL),
    ("a.eml", f"Content-Type: text/html\n{ENCODING} quoted-printable\n\n{{}}", MAIL),
    ("a.eml", "Content-Type: multipart/signed; boundary=b\n\n--b\n{}", MAIL),
    ("a.po", 'msgid "{}"', ["%s", "_A", "\\n", '"\n"']),
    ("a.vtt", TIMING + "{}", [TIMING, "<lang fr>", "{\\an8}", "\n- ", "1"]),
]


@pytest.mark.parametrize(("name", "frame", "pieces"), KINDS)
def test_spans_are_sound(name, frame, pieces):
    rng = random.Random(0)
    common = COMMON if name != "a.po" else [p for p in COMMON if p not in '\r\n"\\']
    read = 0
    for _ in range(150):
        text = frame.format("".join(rng.choices(common + pieces * 2, k=rng.randrange(60))))
        try:
            read += len(read_prose(text, name).spans)
        except PredictorError as error:
            # The core words a reader's crash, and its unsound spans, as "the NAME reader …".
            assert " reader " not in str(error), text
    assert read
