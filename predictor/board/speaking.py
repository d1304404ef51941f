"""What passes between the message and the voice, in both directions."""

from collections.abc import Callable
from functools import partial

from predictor.board.message.composing import Message, State
from predictor.board.message.draft import Draft
from predictor.board.message.history import History
from predictor.board.message.offers import Offers
from predictor.board.pages.page import Page, View
from predictor.editing.assistant import Assistant
from predictor.speech.queue import Kind, Speaker, Utterance
from predictor.speech.voice import NO_VOICE


class Speaking:
    def __init__(
        self,
        speaker: Speaker,
        assistant: Assistant,
        message: Message,
        draft: Draft,
        offers: Offers,
        history: History,
        show: Callable[[View], object],
    ) -> None:
        self.problem = ""  # With the voice, for a carer to mend.
        self._speaker = speaker
        self._assistant = assistant
        self._notices = assistant.notices
        self._message = message
        self._draft = draft
        self._offers = offers
        self._history = history
        self._show = show
        self._phrase: tuple[Utterance, State] | None = None  # The latest, with the message then.
        speaker.failed = self._voice_failed

    def check(self) -> None:
        """Try the voice aloud."""
        if self._speaker.voice.is_present:
            self._speaker.check()
        elif self._assistant.settings.speech.engine != "none":
            self.problem = NO_VOICE

    def speak(self) -> None:
        """Say the message and learn from it. With nothing written, say the last one again."""
        self._show(View())
        self._message.require_chosen()
        if text := self._message.finished():
            self._send(text)
        elif self._draft.last:
            self._speaker.say(self._draft.last)
        else:
            self._notices.say("Write a message first.")
            return
        self._draft.discard(self._draft.last.__eq__)
        self._show_if_voiceless(self._draft.last)

    def keep(self, text: str, spoken_as: str = "") -> None:
        """Learn from a spoken message, and list it under Earlier; or say why it is not kept."""
        # Mending a message and speaking it again must not make a slip in it recur.
        earlier = spoken_as if spoken_as in self._history.latest() else ""
        self._assistant.learn(text, earlier, is_message=True)
        if self._assistant.private:
            return
        if reason := self._assistant.reason_to_withhold(text):
            self._notices.say(f"Not kept in Earlier: {reason}.")
        else:
            self._history.add(text)
            self._offers.add_said(text)

    def reply(self, text: str) -> None:
        """Say `text`, cutting into other speech. The message in hand is left alone."""
        self._show(View())
        self.interject(text)

    def interject(self, text: str) -> None:
        """Reply without leaving the page."""
        if cut_off := self._speaker.reply(text):
            self._notices.say(f"Cut off: {cut_off}")
        self._show_if_voiceless(text)

    def say_urgent(self, text: str) -> None:
        """Say a phrase at once. Unlike Yes or No, it is then the last message."""
        self._draft.last = text
        self.reply(text)

    def say_answer(self, text: str) -> None:
        """Say a text in its turn, and go back to the message in hand, which is left alone."""
        self._show(View())
        self.say_in_turn(Utterance(Kind.PHRASE, text))

    def say_phrase(self, text: str) -> None:
        """Like an answer, but it is kept as a message is."""
        self._show(View())
        utterance = Utterance(Kind.PHRASE, text, partial(self.keep, text))
        if text in self._draft.unsaid:  # It may be on no other page, so it must come back if cut.
            self._draft.discard(text.__eq__)
            set_aside = partial(self._draft.set_aside, [text])
            utterance = utterance._replace(kind=Kind.MESSAGE, on_stop=set_aside)
        self.say_in_turn(utterance)

    def say_in_turn(self, utterance: Utterance) -> None:
        """Say it without leaving the page. It is then the last message."""
        self._draft.last = utterance.text
        self._phrase = utterance, self._message.state
        self._speaker.take_turn(utterance)
        self._show_if_voiceless(utterance.text)

    def undo(self) -> None:
        """Take back the last selection. If that was a phrase, it is cut off or never said."""
        if self._phrase:
            utterance, message_then = self._phrase
            if message_then is self._message.state and self._speaker.cancel(utterance):
                self._notices.say(f"Taken back: {utterance.text}")
                return
        self._message.undo()

    def stop(self) -> None:
        """Stop speaking, and hand back the messages that were waiting."""
        waiting = self._speaker.waiting
        messages = self._speaker.withdraw()
        self._speaker.hush()
        if phrases := [text for text in waiting if text not in messages]:
            self._notices.say(f"Not said: {' · '.join(phrases)}")
        self.hand_back(messages)

    def escape(self) -> None:
        """Stop speaking, and go back to the main page."""
        self._show(View())
        self.stop()

    def call(self) -> None:
        self.escape()
        self._speaker.start_call()

    def hand_back(self, texts: list[str]) -> None:
        """Set unspoken messages aside. With nothing else written, the first is put in hand."""
        self._draft.set_aside(texts)
        if texts and not (self._message.text or self._message.groups):
            self._message.recall(texts[0])
            self._draft.took_up(texts[0])
            self._notices.say("This was not heard to its end. Speak says it.")

    def collect(self) -> None:
        self._speaker.collect()
        status = self._speaker.status
        if status and status.state == "Said":
            self.problem = ""

    def _send(self, text: str) -> None:
        """Give the message in hand to the voice. It is kept only once its turn has come."""
        keep = partial(self.keep, text, self._message.state.spoken_as)
        self._message.send()
        self._message.undoing.extend_last(
            self._draft.last, partial(self._unsend, text, self._draft.last)
        )
        self._draft.last = text
        self._speaker.say(text, keep)

    def _unsend(self, text: str, last_before: str) -> None:
        self._draft.discard(text.__eq__)
        if self._speaker.take_back(text) and self._draft.last == text:
            self._draft.last = last_before

    def _show_if_voiceless(self, text: str) -> None:
        if not self._speaker.voice.is_present:
            self._show(View(Page.LARGE, text))
            if self._assistant.settings.speech.engine != "none" and not self._notices.text:
                self._notices.say(NO_VOICE)

    def _voice_failed(self, text: str, reason: str) -> None:
        self.problem = f"The voice failed. {reason}"
        if text:
            self._show(View(Page.LARGE, text))
            # The next would fail too, and take this one off the screen.
            self.hand_back(self._speaker.withdraw())
            self._notices.problem(self.problem)
