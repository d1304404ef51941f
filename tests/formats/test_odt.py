import re

import pytest

from predictor import PredictorError
from predictor.hooks import OBJECT
from tests.formats.office_files import ODF_NAMESPACES, Opened, members, odt, zipped


def opened(body, **parts):
    return Opened("odt", odt(body, **parts))


def p(content, style=""):
    return f'<text:p text:style-name="{style}">{content}</text:p>'


def span(content, style="T1"):
    return f'<text:span text:style-name="{style}">{content}</text:span>'


def style(name, properties="", family="text", parent=""):
    return (
        f'<style:style style:name="{name}" style:family="{family}" '
        f'style:parent-style-name="{parent}"><style:text-properties {properties}/></style:style>'
    )


def note(kind, content):
    return (
        f'<text:note text:note-class="{kind}"><text:note-citation>1</text:note-citation>'
        f"<text:note-body>{p(content)}</text:note-body></text:note>"
    )


def comment(content):
    return f"<office:annotation><dc:creator>Editor</dc:creator>{p(content)}</office:annotation>"


def frame(content):
    attributes = 'draw:style-name="Frame" text:anchor-type="paragraph"'
    return f"<draw:frame {attributes}><draw:text-box>{p(content)}</draw:text-box></draw:frame>"


def changes(**kinds):
    regions = "".join(
        f'<text:changed-region text:id="{name}"><text:{kind}>{p("gone")}</text:{kind}>'
        "</text:changed-region>"
        for name, kind in kinds.items()
    )
    return f"<text:tracked-changes>{regions}</text:tracked-changes>"


def changed(name, content):
    start, end = (f'<text:change-{end} text:change-id="{name}"/>' for end in ("start", "end"))
    return start + content + end


def test_every_story_is_read_and_named():
    notes = comment("Comment") + note("endnote", "Endnote") + note("footnote", "Footnote")
    document = opened(
        f"<text:h>Title</text:h><text:list><text:list-item>{p(f'Bo{notes}dy' + frame('Box'))}"
        "</text:list-item></text:list><table:table><table:table-row><table:table-cell>"
        f"{p('Cell')}</table:table-cell></table:table-row></table:table>",
        page=f"<style:footer>{p('Foot')}</style:footer><style:header>{p('Head')}</style:header>",
    )
    assert list(zip(document.prose, document.parts(), strict=True)) == [
        *[("Title", ""), ("Body", ""), ("Box", "text box"), ("Cell", "table"), ("Head", "header")],
        *[("Foot", "footer"), ("Footnote", "footnote 1"), ("Endnote", "endnote 1")],
        ("Comment", "comment 1"),
    ]


@pytest.mark.parametrize(
    "between",
    [
        '<text:bookmark text:name="a"/><text:soft-page-break/>',
        '<text:change text:change-id="cut"/>',
        changed("cut", "gone<text:s/>"),
        "\u00ad",
    ],
)
def test_a_word_split_over_spans_is_one_word(between):
    body = changes(cut="deletion") + p(f"We rec{between}{span('ieve')} it")
    assert opened(body).prose == ["We recieve it"]


@pytest.mark.parametrize(
    "left",
    [
        "<text:title>wrod</text:title>",
        '<text:reference-mark-start text:name="ZOTERO_ITEM 1"/>wrod'
        '<text:reference-mark-end text:name="ZOTERO_ITEM 1"/>',
        span("wrod", "Source_20_Text"),
        span(span("wrod"), "French"),
        span("wrod", "None"),
        span("wrod", "Typed"),
        span("wrod", "Raised"),
    ],
)
def test_what_is_left(left):
    automatic = style("French", 'fo:language="fr"') + style("None", 'fo:language="zxx"')
    automatic += style("Typed", 'style:font-name="Liberation Mono"')
    automatic += style("Raised", 'style:text-position="super 58%"')
    assert opened(p(f"See {left} here"), automatic=automatic).prose == [f"See {OBJECT} here"]


def test_whole_paragraphs_that_are_left():
    document = opened(
        p("x = wrod", "P1")
        + f"<text:table-of-content><text:index-body>{p('Entry')}</text:index-body>"
        + "</text:table-of-content>"
        + p("Prose"),
        automatic=style("P1", family="paragraph", parent="Preformatted_20_Text"),
        styles=style("Preformatted_20_Text", family="paragraph"),
    )
    assert document.prose == ["Prose"]


def test_only_the_letters_of_the_fixes_change():
    def document(first, second, third):
        headers = f"<style:header>{p(third)}</style:header>"
        headers += f"<style:header-left>{p(third)}</style:header-left>"
        return odt(p(f"\r\n  It&apos;s  <text:s/>🙂 {first}{span(second)}"), page=headers)

    wrong, right = document("reci", "eve", "untill"), document("rece", "ive", "until")
    fixes = {"recieve": "receive", "untill": "until"}
    assert list(Opened("odt", wrong).packed(fixes).items()) == list(members(right).items())


@pytest.mark.parametrize("listed", ["", "<text:tracked-changes/>", changes(predictor1="insertion")])
def test_tracked_changes_keep_the_old_text_with_its_formatting(listed):
    document = opened(
        f"<office:forms/>{listed}" + p(f"We {span('recieve')} the the box"),
        page=f"<style:header>{p('untill')}</style:header>",
    )
    fixes = {"recieve": "receive", "the the": "the", "untill": "until"}
    written = document.packed(fixes, track=True)
    content, styles = written["content.xml"].decode(), written["styles.xml"].decode()
    deleted = r"</office:change-info><text:p>(.*?)</text:p></text:deletion>"
    assert re.findall(deleted, content) == [span("recieve"), "<text:s/>the"]
    assert re.findall(deleted, styles) == ["untill"]
    assert re.findall(r"<text:change-start[^>]*>(\w+)", content + styles) == ["receive", "until"]
    assert content.count("<text:tracked-changes") == 1
    assert "<office:forms/><text:tracked-changes" in content
    assert "<style:header><text:tracked-changes" in styles
    assert ('text:track-changes="false"' in content) == (not listed)
    names = re.findall(r'text:id="(\w+)"', content + styles)
    marked = set(re.findall(r'text:change-id="(\w+)"', content + styles))
    assert len(names) == len(set(names)) and len(marked & set(names)) == 5


def test_deleted_text_never_comes_straight_after_other_formatting():
    written = opened(p(f"{span('rec')}ieve")).packed({"recieve": "receive"}, track=True)
    marks = re.findall(r"<text:(change|change-start|change-end) ", written["content.xml"].decode())
    assert marks == ["change-start", "change-end", "change"]


def test_a_word_with_a_comment_on_it_keeps_its_first_letter():
    body = p(f"We {comment('Sic')}recieve<office:annotation-end/> it")
    content = opened(body).packed({"recieve": "receive"}, track=True)["content.xml"].decode()
    assert "</office:annotation>r<text:change " in content and "<text:p>ecieve<" in content


def test_where_changes_cannot_be_tracked():
    shape = f"<draw:custom-shape>{p('shape')}</draw:custom-shape>"
    others = changed("new", "inserted") + comment("comment") + shape
    document = opened(changes(new="insertion") + p(f"{others} body {frame('framed')}"))
    words = ("inserted", "comment", "shape", "body", "framed")
    trackable = [word for word in words if document.package.can_track(document.change(word, "x"))]
    assert trackable == ["body", "framed"]


def test_signed_and_protected_text_is_read_but_not_changed():
    body = f'<text:section text:protected="true">{p("locked")}</text:section>{p("open")}'
    signature = {"META-INF/documentsignatures.xml": "<signatures><Signature/></signatures>"}
    unsigned, signed = opened(body), Opened("odt", zipped(members(odt(body)) | signature))
    assert signed.prose == unsigned.prose == ["locked", "open"]
    assert unsigned.is_changeable("open")
    assert not unsigned.is_changeable("locked") and not signed.is_changeable("open")


def fieldmark(kind, content):
    start = f'<field:fieldmark-start field:type="vnd.oasis.opendocument.field.{kind}"/>'
    return f"{start}{content}<field:fieldmark-end/>"


@pytest.mark.parametrize(
    "typed", [fieldmark("FORMTEXT", "wrod"), "<text:text-input>wrod</text:text-input>"]
)
def test_what_was_typed_in_a_field_is_read(typed):
    document = opened(p(f"See {typed} here"))
    assert document.prose == ["See wrod here"]
    assert not document.package.can_track(document.change("wrod", "word"))
    expected = odt(p(f"See {typed} here".replace("wrod", "word")))
    assert document.packed({"wrod": "word"}) == members(expected)


@pytest.mark.parametrize(
    "left",
    [
        fieldmark("FORMTEXT", "\u2002" * 5),
        fieldmark("UNHANDLED", fieldmark("FORMTEXT", "wrod")),
        "<text:text-input/>",
    ],
)
def test_empty_and_generated_fields_are_left(left):
    assert opened(p(f"See {left} here")).prose == [f"See {OBJECT} here"]


def test_settings_that_protect_a_document():
    def with_setting(name, value, tag="config:config-item"):
        item = f'<{tag} config:name="{name}">{value}</{tag}>'
        settings = f"<office:document-settings {ODF_NAMESPACES}>{item}</office:document-settings>"
        return Opened("odt", zipped(members(odt(p("wrod"))) | {"settings.xml": settings}))

    password = with_setting("ModifyPasswordInfo", "<config:config-item/>", "config:config-item-set")
    assert not password.is_changeable("wrod")
    assert not with_setting("LoadReadonly", "true").is_changeable("wrod")
    assert with_setting("LoadReadonly", "false").is_changeable("wrod")
    with_setting("RedlineProtectionKey", "").packed({"wrod": "word"})
    with_setting("RedlineProtectionKey", "YQ==").packed({"wrod": "word"}, track=True)
    with pytest.raises(PredictorError, match="use --track"):
        with_setting("RedlineProtectionKey", "YQ==").packed({"wrod": "word"})


def test_a_frame_of_the_page_cannot_be_tracked():
    document = opened(p("Body"), page=frame("Teh frame"))
    assert not document.package.can_track(document.change("Teh", "The"))
