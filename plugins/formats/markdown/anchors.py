"""Which of a Markdown text's headings it links to."""

from ..shared.patterns import regex
from ..shared.targets import FRAGMENT, is_target, label_keys, without_tags

_BRACKETED = regex(r"\[#?([^\[\]|]{1,200}+)(?:\||\](?![(\[][^\]]))")
# As in [[Page#Part#Some words]] and (<#Some words>).
_SPACED_FRAGMENT = regex(r"#(?<=[^#\n]#)([^#\[\]|<>\n]{1,200}+)(?=\]\]|\||#|>\))")
_DESTINATION = regex(r"\]\([^()]*+\)|\]\[[^\[\]]*+\]|\[\^[^\[\]]*+\]")
_ATTRIBUTES = regex(r"(?:\{[^{}]*+\}|\[\[[^\[\]]*+\]\])\s*$")
_OWN_ID = regex(r"(?m)^#[^\[\n]*+\[\[[\w-]++\]\] *+$")  # Hugging Face writes an anchor so.
_OWN_ANCHOR = regex(r"\{[:\s]*+#|\[\[")


class Links:
    """The `targets` are the keys of all that a text may link to."""

    def __init__(self, text: str) -> None:
        text = _OWN_ID.sub("", text)
        self._by_words = label_keys([_BRACKETED, _SPACED_FRAGMENT], text)
        self.targets = self._by_words | label_keys([FRAGMENT], text)

    def reach(self, title: str) -> bool:
        """Whether a link reaches a heading by its words, or by the slug that is made of them."""
        words = without_tags(_DESTINATION.sub("", _ATTRIBUTES.sub("", title)))
        if _OWN_ANCHOR.search(title):  # It has no slug.
            return is_target(words, self._by_words)
        return is_target(words, self.targets) or is_target(title, self.targets)
