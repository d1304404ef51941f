"""A prompt with a suggestion bar."""

from collections.abc import Callable

from prompt_toolkit import PromptSession
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from predictor.prediction.suggester import Suggestion


def write(suggest: Callable[[str], list[Suggestion]]) -> str:
    keys = KeyBindings()
    session: PromptSession[str] = PromptSession(key_bindings=keys)

    def offers() -> list[Suggestion]:
        return suggest(session.default_buffer.document.text_before_cursor)

    @keys.add("tab")
    def accept(event: KeyPressEvent) -> None:
        for offer in offers()[:1]:
            event.current_buffer.delete_before_cursor(offer.replaces)
            event.current_buffer.insert_text(f"{offer.word} ")

    return session.prompt(bottom_toolbar=lambda: "Tab: " + "  ".join(s.word for s in offers()))
