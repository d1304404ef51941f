"""Runs of keys whose full stops end no sentence, and which must stay as they were typed."""

import re

_OPENING = r"[(\"']?"
_ENDINGS = "com|org|net|edu|gov|info|io|uk|ie|ca|au|nz|de|fr"
_DOMAIN = rf"[\w-]+(?:\.[\w-]+)*\.(?:{_ENDINGS})"
_ADDRESS = re.compile(
    rf"(?i){_OPENING}(?:[\w.+-]+@[\w.-]*|(?:www\.|https?:|{_DOMAIN}/)[^\s,;!)\"]*)"
)
_BARE_DOMAIN = re.compile(rf"(?i){_OPENING}{_DOMAIN}")
_INITIALS = re.compile(rf"{_OPENING}[\d:]*(?:[^\W\d_]\.){{2,}}")
# The words I and A are likelier than an initial, until a second full stop says otherwise.
_OPEN_INITIALS = re.compile(rf"(?i){_OPENING}[\d:]*(?:i\.e|[^\W\d_i]\.[^\W\d_ia])")
_FRACTION = re.compile(r"\.\d+")


def is_literal(run: str) -> bool:
    """Whether it is an address, initials or a fraction, or may be the start of one."""
    others = (_INITIALS, _OPEN_INITIALS, _FRACTION)
    return is_address(run) or any(pattern.fullmatch(run) for pattern in others)


def is_address(run: str) -> bool:
    """Whether it is an address, or the start of one: sam@ex, www.ex."""
    return _ADDRESS.fullmatch(run) is not None


def is_domain(run: str) -> bool:
    """Whether a finished run is a bare domain. Unfinished, home.com may be "home. Come"."""
    return _BARE_DOMAIN.fullmatch(run) is not None


def is_initials(run: str) -> bool:
    return _INITIALS.fullmatch(run) is not None


def is_open_initials(run: str) -> bool:
    """Whether it is initials without their last full stop, as a.m and e.g are."""
    return _OPEN_INITIALS.fullmatch(run) is not None
