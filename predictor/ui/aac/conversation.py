"""The state of the board: the message, what has been said, and which page is on show."""

from collections.abc import Callable
from dataclasses import replace
from itertools import chain
from typing import Any

from predictor.text.tokens import holds_word
from predictor.ui.aac import speech
from predictor.ui.aac.history import History
from predictor.ui.aac.message import Message
from predictor.ui.aac.remembering import remember
from predictor.ui.assistant import Assistant
from predictor.ui.drafts import Drafts
from predictor.ui.phrases import read_phrases

MAIN, LARGE = "main", "large"
_CONTEXT = 30  # Earlier messages that prediction reads.


class Conversation:
    def __init__(
        self, assistant: Assistant, speaker: speech.Speaker, clock: Callable[[], float]
    ) -> None:
        self.assistant, self.notices, self.speaker = assistant, assistant.notices, speaker
        self.settings = assistant.settings.aac
        self.message, self.bank = Message(assistant), read_phrases()
        self.history = History(chain.from_iterable(self.bank.values()))
        self.page, self.topic, self.first = MAIN, "", 0  # `first`: how far a list has been paged.
        self.spoken = self.last_message = ""  # The first may also be a Yes or a No.
        self.done = False
        self._said: list[str] = []
        self._drafts = Drafts("aac", clock, self.notices, private=assistant.private)
        speaker.failed = self._show_instead
        assistant.recall(self.history.add_earlier)
        for draft in self._drafts.left_behind()[:1]:
            self.message.editor.set_text(draft.text)
            self._drafts.take_over(draft, self._draft)
            self.notices.say("This message was never spoken. Clear removes it.")

    def go(self, page: str = MAIN, topic: str = "", first: int = 0) -> None:
        self.page, self.topic, self.first = page, topic, first

    def words(self) -> list[tuple[str, int]]:
        found = self.assistant.suggest(self._context, self.settings.words)
        return [(suggestion.word, suggestion.replaces) for suggestion in found]

    def phrases(self) -> list[tuple[str, int]]:
        message, found = self.message, dict[str, tuple[str, int]]()
        whole = self.history.completing(message.text, message.sentence, self.assistant.may_offer)
        predicted = chain(whole, self.assistant.phrases(self._context, self.settings.words))
        expansion = filter(None, [message.expansion])
        for offer in chain(expansion, predicted if self.settings.words else ()):
            found.setdefault(offer[0].lower().rstrip(".?!"), offer)
            if len(found) == 2:
                break
        return list(found.values())

    def speak(self) -> None:
        """With nothing written, say the last message again."""
        self.message.finish_word()
        if text := self.message.text.strip():
            # Mending a message and speaking it again must not make a slip in it recur.
            earlier = self.last_message if self.message.was_recalled else ""
            self.assistant.learn(text, earlier, is_message=True)
            self.history.add(text)
            self._said, self.last_message = [*self._said[-_CONTEXT:], text], text
            self.message.send()
        if self.last_message:
            self.say(self.last_message)

    def say(self, text: str) -> None:
        self.spoken = text
        self.go()
        if self.speaker.has_voice:
            self.speaker.say(text)
        else:
            self.go(LARGE)
            self.notices.say(speech.ADVICE * (self.assistant.settings.speech.engine != "none"))

    def forget(self, word: str | None) -> None:
        """With None, everything."""
        self.history.forget(word)
        self._said = [text for text in self._said if word and not holds_word(text, word)]
        if word:
            self.assistant.forget(word)
        else:
            self.assistant.forget_all()
        self.go()

    def change(self, name: str, value: Any) -> None:
        self.settings = replace(self.settings, **{name: value})
        if not self.assistant.private:
            remember(name, value)

    def tick(self) -> None:
        self.assistant.collect()
        self.speaker.collect()
        self._drafts.keep(self._draft)

    def close(self) -> None:
        self._drafts.close(self._draft)
        self.speaker.close()
        self.assistant.close()

    @property
    def _context(self) -> str:
        return "\n".join([*self._said, self.message.text])

    @property
    def _draft(self) -> tuple[str, str] | None:
        return ("", self.message.text) if self.message.text.strip() else None

    def _show_instead(self, text: str, reason: str) -> None:
        self.spoken = text or self.spoken
        self.go(LARGE)
        self.notices.problem(f"The voice failed. {reason}")
