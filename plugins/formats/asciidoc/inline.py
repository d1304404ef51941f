"""AsciiDoc's inline markup."""

from ..shared.light_markup import URL, Inline, Kind, Rule
from ..shared.patterns import regex

# Link text ends at its attributes, and a caret after it asks for a new window.
_LINK_TEXT = r'\[(?:"(?=[^\]"]*"))?([^\[\]=^]{1,500}?)\^?"?(?:, *\w+=[^\[\]]*)?\]'
_LINK = r"(?:(?:link|mailto):|(?:https?|ftp|irc)://|\{[\w-]+\})[^\s\[\]]{0,500}+"
_XREF = r"xref:[\w#/.:{][^\[\]]{0,200}+"  # Its target may be a title, with spaces.
_MACRO_NAME = r"[a-z](?>(?:(?!footnote:)[a-z0-9])*)"
_ATTRIBUTES = r"\[[^\[\]]*+\]"
_NOTE_TEXT = rf"\[((?>(?:[^\[\]]|{_ATTRIBUTES})+))\]"


def _constrained(mark: str) -> str:
    """Text between two marks, which have no letter on their outer sides."""
    text = rf"(?:[^{mark}]|(?<=\w)[{mark}](?=\w)){{1,2000}}?"
    return rf"(?<![^\W_])[{mark}](?!\s)({text})(?<!\s)[{mark}](?![^\W_])"


INLINE = Inline(
    [
        Rule(r"\\\S\w*", Kind.OBJECT),
        Rule(r"\+\+\+(?s:.{1,2000}?)\+\+\+", Kind.OBJECT),
        Rule(r"(?<!C)\+\+(?s:.{1,2000}?)\+\+", Kind.OBJECT),
        Rule(r"\$\$(?s:.{1,2000}?)\$\$", Kind.OBJECT),
        Rule(_constrained("+"), Kind.OBJECT),
        Rule(r'"`(?![\s`])([^`]+)`"', Kind.QUOTED),
        Rule(r"'`(?![\s`])([^`]+)`'", Kind.QUOTED),
        Rule(r"(?<=\w)`'", "’"),
        Rule(r"``(?!\s)([^`]+?)''", Kind.QUOTED),
        Rule(r"``(?s:.{1,2000}?)``", Kind.OBJECT),
        Rule(r"`\+(?s:.{1,2000}?)\+`", Kind.OBJECT),
        Rule(r"`[^`]+`", Kind.OBJECT),
        Rule(rf"footnote:[\w-]*{_NOTE_TEXT}", Kind.ASIDE),
        Rule(r"footnote:[\w-]*\[\]", Kind.NOTHING),
        Rule(rf"(?:{_LINK}|{_XREF}){_LINK_TEXT}", Kind.PROSE),
        Rule(_XREF + _ATTRIBUTES, Kind.OBJECT),
        Rule(_MACRO_NAME + r":[^\s\[\]]{0,500}+\[(?>(?:\\\]|[^\]]){0,2000})\]", Kind.OBJECT),
        Rule(rf"(?:{_LINK}{_ATTRIBUTES}|{URL})", Kind.OBJECT),
        Rule(r"<<[^<>,]+, *([^<>]+)>>", Kind.PROSE),
        Rule(r"<<[^<>]+>>", Kind.OBJECT),
        Rule(r"\[\[\[?[^\[\]]+\]\]\]?", Kind.NOTHING),
        Rule(r"\(\(\((?s:.{1,500}?)\)\)\)", Kind.NOTHING),
        Rule(r"\(\(([^()]+)\)\)", Kind.LABEL),
        # A role may stand for anything, such as a file's name.
        Rule(_ATTRIBUTES + r"(?:##?[^#]+##?|\*\*?[^*]+\*\*?|__?[^_]+__?|(?=[`+]))", Kind.OBJECT),
        Rule(r"\{(?:nbsp|sp)\}", " "),
        Rule(r"\{(?:zwsp|wj|empty|blank)\}", Kind.NOTHING),
        Rule(r"\{(?:apos|rsquo)\}", "’"),
        Rule(r"\{[\w:!-]+\}", Kind.OBJECT),
        Rule(r"&#?\w+;", Kind.ENTITY),
        Rule(r"\*\*([^*]+)\*\*", Kind.PROSE),
        Rule(r"__([^_]+)__", Kind.PROSE),
        Rule(r"##([^#]+)##", Kind.PROSE),
        Rule(_constrained("*"), Kind.PROSE),
        Rule(_constrained("_"), Kind.PROSE),
        Rule(_constrained("#"), Kind.PROSE),
        Rule(r"\^[^\s^]+\^|~[^\s~]+~", Kind.OBJECT),
        Rule(r"(?<= )\+(?=\n|\Z)", Kind.NOTHING),
    ]
)
# The ways to refer to a section by its title, or by the ID that is made from it.
REFERENCES = [
    regex(r"<<([^<>,]+)"),
    regex(r"xref:([^\[\]]{1,200}+)\["),
    regex(r"#([\w-]+)"),
]
