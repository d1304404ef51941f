"""Word's fields. Word supplies the text of most, but that of a link or a form is the writer's."""

from dataclasses import dataclass

from ..xml import Element
from .styles import is_on, value_of

_TYPED_IN = ("HYPERLINK", "FORMTEXT")
_NAME_LENGTH = 200  # Characters of an instruction that are kept.


def is_typed_in(instruction: str) -> bool:
    words = instruction.upper().replace('"', " ").split()
    return bool(words) and words[0] in _TYPED_IN


@dataclass
class _Field:
    may_be_read: bool  # It is not a form's number or date, nor within a field that is left.
    locked: bool
    instruction: str = ""
    is_read: bool = False  # Its instruction has ended, and what follows was typed in.


class OpenFields:
    """The fields that have begun and not ended. They nest, and may span paragraphs."""

    def __init__(self) -> None:
        self._fields: list[_Field] = []

    def __bool__(self) -> bool:
        return bool(self._fields)

    @property
    def hide_text(self) -> bool:
        return bool(self._fields) and not self._fields[-1].is_read

    @property
    def lock_text(self) -> bool:
        return bool(self._fields) and self._fields[-1].locked

    def follow(self, mark: Element) -> None:
        """Take in a `w:fldChar` or a `w:instrText`."""
        kind = mark.get("w:fldCharType")
        if kind == "begin":
            self._begin(mark)
            return
        if not self._fields:
            return
        field = self._fields[-1]
        if kind == "end":
            self._fields.pop()
        elif kind == "separate":
            field.is_read = field.may_be_read and is_typed_in(field.instruction)
        elif len(field.instruction) < _NAME_LENGTH:
            field.instruction += mark.own_text()

    def _begin(self, mark: Element) -> None:
        form = mark.find("w:ffData")
        takes_words = value_of(form, "w:textInput", "w:type") in ("", "regular")
        # A fix might pass the limit.
        is_limited = value_of(form, "w:textInput", "w:maxLength") not in ("", "0")
        is_disabled = not is_on(value_of(form, "w:enabled"))
        locked = is_limited or is_disabled or self.lock_text
        self._fields.append(_Field(takes_words and not self.hide_text, locked))
