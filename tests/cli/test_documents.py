"""Word processors' documents, through the commands."""

import json
import os
import random
import shutil
import struct
import subprocess
import zipfile

import pytest

from predictor import Predictor, PredictorError
from predictor.hooks import Change
from predictor.prose.reading import format_named
from tests.formats.office_files import ODF_NAMESPACES, Opened, docx, members, odt, p, r, zipped

WRONG, RIGHT = "We will recieve the parcel tomorrow.", "We will receive the parcel tomorrow."
COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
both = pytest.mark.parametrize("kind", ["docx", "odt"])


def document(kind, *paragraphs):
    if kind == "docx":
        return docx("".join(map(p, paragraphs)))
    return odt("".join(f"<text:p>{text}</text:p>" for text in paragraphs))


@pytest.fixture(autouse=True)
def _in_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_each_report_gives_the_paragraph_and_the_words_around(cli, write):
    footnote = f"<w:footnote>{p('I do not beleive that this is true.')}</w:footnote>"
    body = p("A title") + p("We will rec", r("ieve", "<w:b/>"), " the parcel tomorrow.")
    write("a.docx", docx(body, footnotes=footnote))
    result = cli("check", "a.docx")
    lines = result.out.splitlines()
    assert result.status == 1
    assert lines[0].startswith("a.docx: paragraph 2: recieve -> receive")
    assert lines[1].strip() == WRONG
    assert lines[3].startswith("a.docx: paragraph 3 (footnote 1): beleive -> believe")
    first, second = json.loads(cli("check", "--json", "a.docx").out)
    assert (first["line"], first["column"], first["part"], first["context"]) == (
        2,
        9,
        "body",
        WRONG,
    )
    assert second["part"] == "footnote 1"
    annotation = cli("check", "--format", "github", "a.docx").out.splitlines()[0]
    assert annotation.startswith("::error file=a.docx::paragraph 2: recieve -> receive")
    assert annotation.endswith(f'in "{WRONG}"')


@both
def test_write_and_redirected_output(cli, write, tmp_path, kind):
    path = write(f"a.{kind}", document(kind, WRONG))
    path.chmod(0o600)
    os.link(path, tmp_path / "link")
    piped = cli("correct", "--type", kind, stdin=path.read_bytes()).data
    printed = cli("correct", path).data
    assert cli("correct", "--write", path).status == 0
    assert path.read_bytes() == printed == piped == (tmp_path / "link").read_bytes()
    assert members(printed) == members(document(kind, RIGHT))
    assert os.name != "posix" or path.stat().st_mode & 0o777 == 0o600
    if kind == "odt":
        first = zipfile.ZipFile(path).infolist()[0]
        assert (first.filename, first.compress_type, first.extra) == ("mimetype", 0, b"")
    os.utime(path, (1, 1))
    assert cli("correct", "--write", path).status == 0 and path.stat().st_mtime == 1


def test_track_makes_no_change_that_is_not_tracked(cli, write):
    comment = f"<w:comment>{p('I do not beleive that this is true.')}</w:comment>"
    path, text = write("a.docx", docx(p(WRONG), comments=comment)), write("b.txt", WRONG)
    result = cli("correct", "--track", ".")
    assert "a.docx: 1 corrected as tracked changes" in result.err
    assert "a.docx: 1 finding left" in result.err and "b.txt: 1 finding left" in result.err
    written = members(path.read_bytes())
    assert b">recieve</w:delText>" in written["word/document.xml"]
    assert b"beleive" in written["word/comments.xml"] and text.read_text() == WRONG
    assert cli("correct", "--track", "--diff", path).fails_with("choose one")
    assert cli("correct", "--track").fails_with("name a .docx")


def test_interactive(cli, write):
    path = write("a.odt", document("odt", WRONG))
    answers = "e\nbad\x07\ne\nget & keep\n\n"
    result = cli("correct", "--interactive", "--track", "a.odt", stdin=answers)
    assert "a.odt: paragraph 1: 1 of 1" in result.out
    assert Opened("odt", path.read_bytes()).text == "We will get & keep the parcel tomorrow.\n"
    assert b"<text:p>recieve</text:p></text:deletion>" in members(path.read_bytes())["content.xml"]


def test_the_diff_is_of_paragraphs_and_patch_passes_over_it(cli, write):
    data = document("docx", "A title", WRONG)
    path, text = write("a.docx", data), write("b.txt", WRONG + "\n")
    diff = cli("correct", "--diff", "a.docx", "b.txt")
    assert diff.out.startswith(f"--- a.docx\n+++ a.docx\n@@ paragraph 2 @@\n-{WRONG}\n+{RIGHT}\n")
    if shutil.which("patch"):
        subprocess.run(["patch", "-p0", "--batch"], input=diff.data, check=True)
        assert text.read_text() == RIGHT + "\n"
    assert path.read_bytes() == data


def test_a_file_that_does_not_read_back_as_meant_is_not_written(cli, write, monkeypatch):
    data = document("odt", WRONG)
    path, package = write("a.odt", data), type(format_named("odt").unpack(data))
    pack = package.pack
    monkeypatch.setattr(package, "pack", lambda self, *_: pack(self, [Change(0, 2, "X")], False))
    assert cli("correct", "--write", path).fails_with("was not changed")
    assert path.read_bytes() == data


def test_folders_and_baselines(cli, write):
    write("a.docx", document("docx", WRONG))
    write("b.ODT", document("odt", WRONG))
    write("~$a.docx", b"\x05owner" + bytes(156))
    write("old.doc", COMPOUND_FILE)
    result = cli("check", ".")
    assert result.status == 1 and "2 files checked; 2 not read (1 .doc, 1 .docx)" in result.err
    assert cli("check", "--update-baseline", ".").status == 0
    write("a.docx", document("docx", "Please wait untill the work is done.", WRONG))
    assert [each["original"] for each in json.loads(cli("check", "--json", ".").out)] == ["untill"]


def test_a_document_in_another_language_does_not_pass_in_silence(cli, write):
    result = cli("check", write("a.docx", docx(p(r(WRONG, '<w:lang w:val="de-DE"/>')))))
    assert result.status == 0 and "marked as another language" in result.err


def test_learn_and_train(cli, write):
    code = p("zorgle", properties='<w:pStyle w:val="Code"/>')
    write("texts/a.docx", docx(p("We sailed to Zanzi", "bar today.") + code))
    write("texts/b.odt", document("odt", "We sailed home."))
    assert json.loads(cli("learn", "--json", "texts").out) == {"files": 2, "words": 8}
    write("texts/old.doc", COMPOUND_FILE)
    result = cli("train", "texts", "-o", "a.model")
    assert result.status == 0 and "old .doc format" in result.err
    words = {each.word.lower() for each in Predictor("a.model").suggest("z", 5)}
    assert words == {"zanzibar"}


def with_member(kind, name, content):
    return zipped(members(document(kind, WRONG)) | {name: content})


def claiming(size, name):
    """A document whose directory says that a member unpacks to `size` bytes."""
    data = bytearray(document("docx", WRONG))
    struct.pack_into("<I", data, data.rindex(name.encode()) - 22, size)
    return bytes(data)


ENCRYPTED = f"<manifest:manifest {ODF_NAMESPACES}><manifest:encryption-data/></manifest:manifest>"
UNREADABLE = {
    "old.doc": (COMPOUND_FILE, "old .doc format"),
    "old.docx": (COMPOUND_FILE, "old .doc format"),
    "secret.docx": (COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    "secret.odt": (with_member("odt", "META-INF/manifest.xml", ENCRYPTED), "encrypted"),
    "empty.docx": (b"", "empty"),
    "text.docx": (WRONG.encode(), "not the kind of document"),
    "cut.docx": (document("docx", WRONG)[:-100], "damaged"),
    "xml.odt": (with_member("odt", "content.xml", "<a><b></a>"), "damaged"),
    "deep.odt": (with_member("odt", "content.xml", "<a>" * 9000), "nested deeper"),
    "other.odt": (document("docx", WRONG), "Microsoft Office"),
    "other.docx": (document("odt", WRONG), "OpenDocument"),
    "long.docx": (claiming(60_000_000, "word/document.xml"), "limit of 50 MB"),
    "large.docx": (claiming(600_000_000, "word/media/café.png"), "limit of 500 MB"),
    "understated.docx": (claiming(10, "word/document.xml"), "damaged"),
}


def test_what_cannot_be_read_is_named_and_left_as_it_is(cli, write):
    paths = [write(name, data) for name, (data, _) in UNREADABLE.items()]
    good = write("good.odt", document("odt", WRONG))
    result = cli("correct", "--write", *UNREADABLE, good)
    assert result.status == 2 and Opened("odt", good.read_bytes()).prose == [RIGHT]
    for path, line in zip(paths, result.err.splitlines(), strict=False):
        data, reason = UNREADABLE[path.name]
        assert path.name in line and reason in line.replace(path.name, "")
        assert path.read_bytes() == data
    assert cli("train", "cut.docx", "-o", "a.model").fails_with("damaged")


@pytest.mark.parametrize(
    "doctype", ['[<!ENTITY e SYSTEM "{uri}">]', '[<!ENTITY e "word">]', 'SYSTEM "{uri}"']
)
def test_no_entity_is_resolved(write, doctype):
    uri = write("outside.dtd", '<!ENTITY e "word">').as_uri()
    xml = members(document("odt", "&e;"))["content.xml"].decode()
    xml = xml.replace("?>", f"?><!DOCTYPE a {doctype.format(uri=uri)}>")
    with pytest.raises(PredictorError, match="entities, which are never expanded"):
        Opened("odt", with_member("odt", "content.xml", xml))


@both
def test_any_corruption_gives_a_clear_error_or_the_same_text(kind):
    chance, data, refused = random.Random(1), document(kind, WRONG), 0
    for _ in range(300):
        broken = bytearray(data)
        broken[chance.randrange(len(data))] = chance.randrange(256)
        try:
            package = format_named(kind).unpack(bytes(broken))
            package.pack([Change(0, 2, "I")], False)
        except PredictorError:
            refused += 1
        else:
            assert package.text == WRONG + "\n"
    assert refused


def test_text_that_comes_from_other_files_is_said_to_be_unread(cli, write):
    linked = "<text:section><text:section-source/><text:p>Theirs</text:p></text:section>"
    write("a.docx", docx(p(RIGHT) + "<w:altChunk/>" * 2))
    write("a.odt", odt(f"<text:p>{RIGHT}</text:p>{linked}"))
    write("all.docx", docx("<w:altChunk/>"))
    for _ in range(2):  # A run that recalls its results says so too.
        some = cli("check", "a.docx", "a.odt")
        assert some.status == 0
        assert "a.docx: not read: 2 imported files" in some.err
        assert "a.odt: not read: 1 linked section" in some.err
    nothing = cli("check", "all.docx")
    assert nothing.status == 2 and "all of its text is in 1 imported file" in nothing.err
