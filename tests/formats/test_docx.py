import random
import re
from xml.etree import ElementTree

import pytest

from predictor import PredictorError
from predictor.hooks import OBJECT, Change
from tests.formats.office_files import Opened, W, docx, members, p, r, relationships, zipped

MAIN = "word/document.xml"
BOLD = "<w:b/>"


def opened(body, **parts):
    return Opened("docx", docx(body, **parts))


def field(kind):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def whole_field(instruction, result, form=""):
    begin = f'<w:r><w:fldChar w:fldCharType="begin"><w:ffData>{form}</w:ffData></w:fldChar></w:r>'
    halves = instruction[:4], instruction[4:]
    code = "".join(f"<w:r><w:instrText>{half}</w:instrText></w:r>" for half in halves)
    return begin + code + field("separate") + result + field("end")


def style(key, name, properties="", based_on=""):
    return (
        f'<w:style w:styleId="{key}"><w:name w:val="{name}"/><w:basedOn w:val="{based_on}"/>'
        f"<w:rPr>{properties}</w:rPr></w:style>"
    )


def text_box(content):
    box = f"<w:txbxContent>{content}</w:txbxContent>"
    return (
        f'<mc:AlternateContent><mc:Choice Requires="w"><w:drawing>{box}</w:drawing></mc:Choice>'
        f"<mc:Fallback><w:pict>{box}</w:pict></mc:Fallback></mc:AlternateContent>"
    )


def letters(xml, without=None):
    """Each character with its formatting, once our `without` revisions are taken out."""

    def walk(element):
        if element.tag == f"{{{W}}}{without}" and element.get(f"{{{W}}}author") == "Predictor":
            return
        formatting = [each.tag for each in element.findall(f"{{{W}}}rPr/*")]
        for child in element:
            if child.tag in (f"{{{W}}}t", f"{{{W}}}delText"):
                yield from ((letter, formatting) for letter in child.text or "")
            yield from walk(child)

    return list(walk(ElementTree.fromstring(xml)))


def test_every_story_is_read_and_named():
    document = opened(
        p("Body", f"<w:r>{text_box(p('Box'))}</w:r>")
        + p()
        + f"<w:tbl><w:tr><w:tc>{p('Cell')}</w:tc></w:tr></w:tbl>",
        comments=f"<w:comment>{p('Comment')}</w:comment>",
        endnotes=f"<w:endnote>{p('Endnote')}</w:endnote>",
        footnotes=f'<w:footnote w:type="separator">{p()}</w:footnote>'
        f"<w:footnote>{p('One')}</w:footnote><w:footnote>{p('Two')}</w:footnote>",
        footer=p("Foot"),
        header=p("Head"),
    )
    assert list(zip(document.prose, document.parts(), strict=True)) == [
        *[("Body", ""), ("Box", "text box"), ("Cell", "table"), ("Head", "header")],
        *[("Foot", "footer"), ("One", "footnote 1"), ("Two", "footnote 2")],
        *[("Endnote", "endnote 1"), ("Comment", "comment 1")],
    ]


@pytest.mark.parametrize(
    "between",
    [
        '<w:proofErr w:type="spellStart"/><w:bookmarkStart w:id="0" w:name="a"/>',
        "<w:r><w:lastRenderedPageBreak/><w:softHyphen/></w:r>",
        "<w:del><w:r><w:delText>gone</w:delText></w:r></w:del>",
        f"<w:moveFrom>{r('gone')}</w:moveFrom>",
        field("begin") + "<w:r><w:instrText>XE index</w:instrText></w:r>" + field("end"),
        r("\u00ad"),
    ],
)
def test_a_word_split_over_runs_is_one_word(between):
    assert opened(p("We rec", between, r("ieve", BOLD), " it")).prose == ["We recieve it"]


@pytest.mark.parametrize("mark", ['<w:framePr w:dropCap="drop"/>', "<w:rPr><w:del/></w:rPr>"])
def test_a_word_split_over_paragraphs_is_one_word(mark):
    assert opened(p("W", properties=mark) + p("elcome") + p("in")).prose == ["Welcome", "in"]


@pytest.mark.parametrize(
    "left",
    [
        f'<w:fldSimple w:instr="TITLE">{r("wrod")}</w:fldSimple>',
        field("begin") + field("begin") + field("end") + field("separate") + r("x") + field("end"),
        whole_field("TOC", whole_field("HYPERLINK a", r("wrod"))),
        whole_field("REF a", f'<w:fldSimple w:instr="HYPERLINK a">{r("wrod")}</w:fldSimple>'),
        whole_field("HYPERLINK a", whole_field("PAGEREF a", r("wrod"))),
        whole_field("FORMTEXT", r("\u2002") * 5),
        whole_field("FORMTEXT", r("wrod"), '<w:textInput><w:type w:val="date"/></w:textInput>'),
        r("wrod", '<w:rStyle w:val="a1"/>'),
        r("wrod", '<w:rStyle w:val="Based"/>'),
        r("wrod", '<w:rStyle w:val="French"/>'),
        r("wrod", '<w:rFonts w:ascii="Consolas"/>'),
        r("wrod", '<w:lang w:val="fr-FR"/>'),
        r("wrod", "<w:noProof/>"),
        r("wrod", "<w:vanish/>"),
        r("wrod", '<w:vertAlign w:val="superscript"/>'),
        "<m:oMath><m:r><m:t>wrod</m:t></m:r></m:oMath>",
        f"<w:sdt><w:sdtPr><w:dataBinding/></w:sdtPr><w:sdtContent>{r('x')}</w:sdtContent></w:sdt>",
    ],
)
def test_what_is_left(left):
    styles = style("a1", "HTML Code") + style("Based", "Mine", based_on="a1")
    styles += style("French", "French", '<w:lang w:val="fr"/>', based_on="French")
    assert opened(p("See ", left, " here"), styles=styles).prose == [f"See {OBJECT} here"]


@pytest.mark.parametrize(
    "properties",
    [
        '<w:lang w:eastAsia="ja-JP"/>',
        '<w:lang w:val="en-GB"/>',
        '<w:noProof w:val="0"/>',
        '<w:rStyle w:val="Postcode"/>',
        '<w:rFonts w:ascii="Monotype Corsiva"/>',
    ],
)
def test_what_only_looks_as_if_it_were_left(properties):
    assert opened(p(r("Read", properties))).prose == ["Read"]


@pytest.mark.parametrize(
    "typed",
    [
        whole_field(" FORMTEXT ", r("wrod"), "<w:enabled/><w:textInput/>"),
        whole_field(' hyperlink "https://example.org/wrod"', r("wrod")),
        f'<w:fldSimple w:instr=" HYPERLINK a">{r("wrod")}</w:fldSimple>',
    ],
)
def test_what_was_typed_in_a_field_is_read(typed):
    document = opened(p("See ", typed, " here"))
    assert document.prose == ["See wrod here"]
    assert not document.package.can_track(document.change("wrod", "word"))
    expected = docx(p("See ", typed.replace(">wrod<", ">word<"), " here"))
    assert document.packed({"wrod": "word"}) == members(expected)


@pytest.mark.parametrize(
    "form", ['<w:enabled w:val="0"/>', '<w:textInput><w:maxLength w:val="4"/></w:textInput>']
)
def test_a_restricted_field_is_read_but_not_changed(form):
    document = opened(p(whole_field("FORMTEXT", r("wrod"), form), " after"))
    assert document.prose == ["wrod after"]
    assert document.is_changeable("after") and not document.is_changeable("wrod")


@pytest.mark.parametrize(
    ("attributes", "is_changeable"),
    [
        ("", False),
        ('w:recommended="1"', False),
        ('w:recommended="0" w:hashValue="a"', False),
        ('w:recommended="0"', True),
    ],
)
def test_write_protection(attributes, is_changeable):
    document = opened(p("wrod"), settings=f"<w:writeProtection {attributes}/>")
    assert document.prose == ["wrod"] and document.is_changeable("wrod") == is_changeable


def test_a_field_and_a_code_style_hold_for_whole_paragraphs():
    contents = p(field("begin"), field("separate"), "One") + p("Two") + p(field("end"), "After")
    code = p("x = wrod", properties='<w:pStyle w:val="SourceCode"/>')
    deleted_row = f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{p('Row')}</w:tc></w:tr></w:tbl>"
    assert opened(contents + code + deleted_row).prose == ["After"]


def test_the_defaults_give_the_language_and_the_usual_font():
    def defaults(properties):
        inner = f"<w:rPrDefault><w:rPr>{properties}</w:rPr></w:rPrDefault>"
        return f"<w:docDefaults>{inner}</w:docDefaults>"

    body = p("Plain") + p(r("Marked", '<w:lang w:val="en-US"/>'))
    assert opened(body, styles=defaults('<w:lang w:val="de-DE"/>')).prose == ["Marked"]
    typed = opened(body, styles=defaults('<w:rFonts w:ascii="Courier New"/>'))
    assert typed.prose == ["Plain", "Marked"]


def test_a_tab_ends_a_sentence_and_a_line_break_does_not():
    body = p("one", "<w:r><w:br/></w:r>", "two", "<w:r><w:tab/></w:r>", "three")
    assert opened(body).prose == ["one two", "three"]


def test_only_the_letters_of_the_fixes_change():
    def document(first, second, third):
        body = p(f"Café 🙂 &#233; &amp; it&apos;s {first}", r(second, BOLD), " now")
        return docx(body, header=p(third))

    wrong, right = document("reci", "eve", "untill"), document("rece", "ive", "until")
    fixes = {"recieve": "receive", "untill": "until"}
    assert list(Opened("docx", wrong).packed(fixes).items()) == list(members(right).items())


def test_a_space_that_comes_to_the_end_of_a_run_is_kept():
    written = opened(p("<w:r><w:t>a</w:t></w:r>", r("lot", BOLD))).packed({"alot": "a lot"})
    assert b'<w:t xml:space="preserve">a </w:t>' in written[MAIN]


@pytest.mark.parametrize("track", [False, True])
def test_both_copies_of_a_text_box_are_fixed(track):
    body = p(f"<w:r>{text_box(p('We recieve it'))}<w:t>untill then</w:t></w:r>")
    written = opened(body).packed({"untill": "until", "recieve": "receive"}, track)[MAIN]
    accepted = "".join(letter for letter, _ in letters(written, "del"))
    assert accepted == "We receive it" * 2 + "until then"


def test_a_tracked_change_is_of_the_whole_word():
    written = opened(p("We reci", "eve it in the the box")).packed(
        {"recieve": "receive", "the the": "the"}, track=True
    )[MAIN]
    root = ElementTree.fromstring(written)
    assert ["".join(each.itertext()) for each in root.iter(f"{{{W}}}ins")] == ["receive"]
    assert [each.text for each in root.iter(f"{{{W}}}delText")] == ["reci", "eve", " the"]


@pytest.mark.parametrize("seed", range(40))
def test_rejecting_gives_the_original_and_accepting_what_write_gives(seed):
    chance = random.Random(seed)
    text = "alot of us recieve some thing in the the box untill"
    fixes = {"alot": "a lot", "recieve": "receive", "some thing": "something"}
    fixes |= {"the the": "the", "untill": "R<D & co"}
    cuts = sorted(chance.sample(range(1, len(text)), chance.randint(0, 12)))
    runs = []
    for number, (start, end) in enumerate(zip([0, *cuts], [*cuts, None], strict=True)):
        changed = f'<w:i/><w:rPrChange w:id="{number + 50}"/>'
        run = r(text[start:end], chance.choice(["", "", BOLD, changed]))
        inserted = f'<w:ins w:id="{number}" w:author="Editor">{run}</w:ins>'
        runs.append(chance.choice([run, run, inserted, f"<w:hyperlink>{run}</w:hyperlink>"]))
    data = docx(p(*runs))
    tracked, plain = (Opened("docx", data).packed(fixes, track)[MAIN] for track in (True, False))
    assert letters(tracked, "ins") == letters(members(data)[MAIN])
    assert letters(tracked, "del") == letters(plain)
    ids = re.findall(rb'w:id="(\d+)"', tracked)
    assert len(ids) == len(set(ids))
    for insertion in ElementTree.fromstring(tracked).iter(f"{{{W}}}ins"):
        assert len(insertion) and insertion.find(f".//{{{W}}}ins") is None


def test_where_changes_cannot_be_tracked():
    document = opened(
        p("body ", f"<w:moveTo>{r('moved')}</w:moveTo>"),
        comments=f"<w:comment>{p('comment')}</w:comment>",
    )
    changes = [document.change(word, "x") for word in ("body", "moved", "comment")]
    assert list(map(document.package.can_track, changes)) == [True, False, False]


def trackable(document):
    changes = [document.change(line, "x") for line in document.prose]
    return [document.text[c.start : c.end] for c in changes if document.package.can_track(c)]


def test_what_libreoffice_would_garble_is_not_tracked():
    plain_control = f"<w:sdt><w:sdtPr><w:text/></w:sdtPr><w:sdtContent>{r('Plain')}</w:sdtContent>"
    body = p("First") + p("Framed", properties="<w:framePr/>") + p("Anchor") + p("Second")
    body += f"<w:sdt><w:sdtContent>{p('Block')}</w:sdtContent></w:sdt>"
    body += p(f"{plain_control}</w:sdt>")
    body += p("W", properties='<w:framePr w:dropCap="drop"/>') + p("elcome") + p("Later")
    assert trackable(opened(body)) == ["First", "Second"]


def test_a_header_that_a_later_section_takes_over_is_not_tracked():
    header, footer = (f'<w:{kind}Reference w:type="default"/>' for kind in ("header", "footer"))
    body = p(properties=f"<w:sectPr>{header}{footer}</w:sectPr>") + f"<w:sectPr>{footer}</w:sectPr>"
    assert trackable(opened(body, header=p("Inherited"), footer=p("Own"))) == ["Own"]


def test_changes_in_neighbouring_paragraphs_differ_in_date():
    body = p("one", f"<w:r>{text_box(p('box'))}</w:r>", " the the") + p("teh end")
    written = opened(body).packed({"the the": "the", "teh": "the"}, track=True)[MAIN]
    first, second = re.findall(rb'<w:del [^>]*w:date="(.{16})', written)
    assert first != second


def test_a_change_of_more_than_prose_is_refused():
    document = opened(p("one", "<w:r><w:br/></w:r>", "two"))
    with pytest.raises(PredictorError, match="cannot be replaced"):
        document.package.pack([Change(0, 7, "three")], False)


def test_signed_and_protected_documents_are_read_but_not_changed():
    def protected(edit, enforcement):
        rule = f'<w:documentProtection w:edit="{edit}" w:enforcement="{enforcement}"/>'
        return opened(p("wrod"), settings=rule)

    contents = members(docx(p("wrod")))
    contents["_rels/.rels"] = relationships({"officeDocument": MAIN, "origin": "origin.sigs"})
    for document in (Opened("docx", zipped(contents)), protected("readOnly", 1)):
        assert document.prose == ["wrod"] and not document.is_changeable("wrod")
    assert protected("readOnly", 0).is_changeable("wrod")
    protected("trackedChanges", 1).packed({"wrod": "word"}, track=True)
    with pytest.raises(PredictorError, match="use --track"):
        protected("trackedChanges", 1).packed({"wrod": "word"})


@pytest.mark.parametrize("track", [False, True])
@pytest.mark.parametrize(
    "save",
    [
        lambda xml: xml.encode("utf-8-sig"),
        lambda xml: xml.replace("UTF-8", "UTF-16").encode("utf-16"),
        lambda xml: xml.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        lambda xml: xml.replace("><", ">\r\n  <"),
        lambda xml: xml.replace("w:", "ns0:").replace("xmlns:w", "xmlns:ns0"),
        lambda xml: xml.replace("w:", "").replace("xmlns:w", "xmlns"),
        lambda xml: xml.replace(W, "http://purl.oclc.org/ooxml/wordprocessingml/main"),
    ],
)
def test_other_ways_to_write_the_same_xml(save, track):
    contents = members(docx(p("Café: we recieve it")))
    xml = contents.pop(MAIN).decode()
    contents["_rels/.rels"] = relationships({"officeDocument": "/Word/main%20part.xml"})
    document = Opened("docx", zipped({**contents, "word/main part.xml": save(xml)}))
    written = document.packed({"recieve": "receive"}, track)
    if not track:
        expected = zipped({**contents, "word/main part.xml": save(xml.replace("ieve", "eive"))})
        assert written == members(expected)
