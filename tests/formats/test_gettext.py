import re

import pytest

from predictor import PredictorError
from predictor.text.tokens import OBJECT


def header(language):
    return f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n\n'


def test_only_english_messages_are_changed(planted):
    parts = [
        '#. We have the CODE.\nmsgctxt "the CODE"\nmsgid "PROSE"\nmsgstr "We have the CODE."',
        'msgid ""\n"PROSE\\n"\n"PROSE %(CODE)s {CODE}"\nmsgid_plural "PROSE"\nmsgstr[0] "CODE"',
        '#~ msgid "We have the CODE."\n#~ msgstr ""',
    ]
    planted(
        "nl.po",
        parts,
        lambda text: re.sub(r"[A-Z][a-z ]+\.", "", text),
        wrap=lambda body: f"{header('nl')}{body}\n",
    )


@pytest.mark.parametrize(("language", "prose"), [("en_GB", ["One", "Two"]), ("enm", ["One"])])
def test_translations_are_read_only_in_english(blocks, language, prose):
    assert blocks(header(language) + 'msgid "One"\nmsgstr "Two"', "a.po") == prose


@pytest.mark.parametrize(
    ("string", "prose"),
    [
        (r"Say \"hel" + '"\n"' + r"lo\"\tnow", 'Say "hello" now'),
        ("Copy %1$s of %-3d, 5%% done", f"Copy {OBJECT} of {OBJECT}, 5% done"),
        ("_Open or Sa&ve the user_id", f"Open or {OBJECT} the {OBJECT}"),
    ],
)
def test_decoding(blocks, string, prose):
    assert blocks(f'msgid "{string}"', "a.pot") == [prose]


def test_a_lone_key_is_not_prose(blocks):
    assert blocks('msgid "nd"\nmsgstr ""\nmsgid "menu.open"\nmsgstr ""', "a.pot") == []


def test_a_broken_catalogue_is_not_clean(blocks):
    with pytest.raises(PredictorError, match="line 2"):
        blocks('msgid "a"\nmsgstr "b', "a.po")
