"""Telling passwords from the other things that mix letters and digits."""

import pytest

from predictor.personal.passwords import holds_password

LABELS = {
    "flights": "BA2490 ba2490 Ba2490 EZY8123 FR1234 U28765 LH0400 QF0001 9W1234 AA100/BA1511",
    "doses": "2x500mg 2X500MG 3x5ml 2x2.5mg 500mgx2 10mg/5ml 2*500mg 5mg+10mg 2puffsx4 1tabq8h",
    "measures": "5ft10in 12st4lb 1h30min 120x60cm 1920x1080 120/80mmHg 2x4x8ft 9amto5pm 12+30=42",
    "postcodes": "SW1A1AA sw1a1aa EC1A1BB M601QD LS298JT K1A0B1 CR26XH W1A0AX bt71nn 1012AB",
    "plates": "AB12CDE ab12cde A123BCD ABC123D 7ABC123 ABC1234 MH12AB1234 191-D-12345 YK68XTP",
    "rooms": "room101 Room12B ward7b Bed12a B1204A flat22c gateB32 Platform9 E14.02",
    "models": "RTX4090 WH-1000XM4 SM-G991B iPhone15 iPhone15Pro Windows11 GalaxyS24 XPS9530",
    "health": "COVID19 covid19 Covid19 SARS-CoV-2 omega3 vitaminB12 HbA1c stage3b CYP2D6 H1N1",
    "dates": "3rd-Jan2027 3Jan2027 03JAN27 March2027 Mon3rd 1stMay2027 2027-01-03T10:30 Q1FY27",
    "pairs": "fish&chips Mum+Dad Marks&Spencer",
}
PASSWORDS = """
    hunter2x hunter2 HUNTER2 Tr0ub4dor&3 P@ssw0rd passw0rd password1 qwerty123 abc123 dog1234
    letmein1 Fluffy99 fluffy2019! Summer2024 john1985 Sam1985 iloveyou2 trustno1 s3cr3t l3tm3in
    x7Kp2qL9 aB3dE9 aB12cD 1q2w3e4r 1qaz2wsx X7K9P2QW4Z a1b2c3d4 blue#horse blue-horse77 BA2490#x
    red$fox9 xKqPzLmW Liverpool8 m0nk3y99 9f86d081884c7d65 correct4horse Mayflower1 bedroom12
"""


@pytest.mark.parametrize("kind", LABELS)
def test_a_label_is_no_password(kind):
    assert [label for label in LABELS[kind].split() if holds_password(f"It is {label}.")] == []


def test_a_password_needs_no_announcing():
    assert [word for word in PASSWORDS.split() if not holds_password(f"It is {word}.")] == []


@pytest.mark.parametrize(
    "text",
    [
        "flight ezy8123 is late",
        "The flight code is BA2490",
        "My booking reference is X7K9P2",
        "The model is UE43AU7100KXXU",
        "serial number: C02XK1ZZJGH5",
        "My post code is SW1A1AA",
        "My eircode is D02X285",
        "The wifi is off, so remind me to take 2x500mg",
    ],
)
def test_the_words_around_can_show_a_label(text):
    assert not holds_password(text)


@pytest.mark.parametrize(
    "text",
    [
        "My password is BA2490",
        "My password is 2x500mg",
        "Log in with AB12CDE",
        "AB12CD is the wifi password",
        "The code for the room is AB12CD",
        "Try ab12cd to unlock it",
        "The login for the flight is hunter2x",
        "The model is Tr0ub4dor&3",
        "flight BA2490 and hunter2x",
    ],
)
def test_the_words_around_can_show_a_secret(text):
    assert holds_password(text)
