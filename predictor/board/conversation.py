"""The state of the board: the message, what has been said, and which page is on show."""

from collections.abc import Callable, Iterable
from typing import Any

from predictor.board.message.composing import Message
from predictor.board.message.history import History
from predictor.board.message.offers import Offers
from predictor.board.message.sharing import Copy, Sharing
from predictor.board.pages.page import Page
from predictor.board.pages.phrase_bank import PhraseBank
from predictor.board.setup.saving import save_setting
from predictor.editing.assistant import Assistant
from predictor.editing.drafts import Drafts
from predictor.editing.phrases import Abbreviations, read_pronunciations
from predictor.personal.passwords import holds_password
from predictor.speech.pronouncing import Pronouncer
from predictor.speech.queue import NO_VOICE, Speaker, Voice


class Conversation:
    def __init__(
        self,
        assistant: Assistant,
        voice: Voice,
        clock: Callable[[], float],
        copy: Copy = lambda text: False,
        problems: Iterable[str] = (),
    ) -> None:
        self.assistant = assistant
        self.notices = assistant.notices
        self.settings = assistant.settings.aac
        self._problems = list(problems)
        self._voice_problem = ""
        english = not self.settings.alphabet  # Our short forms may be words in another language.
        self.bank = PhraseBank(self.report, private=assistant.private)
        self.message = Message(assistant, Abbreviations(self.report, shipped=english))
        self.history = History(self.bank.everything)
        self.offers = Offers(assistant, self.message, self.history, self.notices.problem)
        self.sharing = Sharing(self.settings, self.notices, copy)
        self.speaker = Speaker(voice, clock)
        sounds = read_pronunciations(self.report, shipped=english)
        self.speaker.pronounce = Pronouncer(sounds).spoken
        self.speaker.failed = self._voice_failed
        self.page = Page.MAIN
        self.topic = ""  # The category of phrases on show.
        self.first = 0  # How far a list has been paged.
        self.word = 0, 0  # Where the word being changed is in the message.
        self.last_message = self.shown_large = ""
        self.done = False
        self._drafts = Drafts("aac", clock, self.notices, private=assistant.private)
        assistant.recall(self.history.add_earlier)
        if left_behind := self._drafts.left_behind():
            latest = left_behind[0]
            self.message.restore(latest.text)
            self._drafts.take_over(latest, self._draft)
            self.notices.say("This message was never spoken. Clear removes it.")

    @property
    def problems(self) -> list[str]:
        """What a carer should mend, the voice first."""
        found = [self._voice_problem] if self._voice_problem else []
        found += self._problems
        found += self.assistant.problems
        # A warning may be one of those again, with its source before it.
        warnings = []
        for warning in self.notices.logged:
            if not any(problem in warning for problem in found):
                warnings.append(warning)
        return list(dict.fromkeys(found + warnings))

    @property
    def title(self) -> str:
        return self.topic if self.page is Page.PHRASES else self.page.value

    def marked_places(self) -> set[int]:
        """The characters of the message to underline: the word being changed, or else the slips."""
        if self.page is Page.WORD:
            return set(range(*self.word))
        return {place for fix in self.offers.fixes() for place in range(fix.start, fix.end)}

    def report(self, problem: str) -> None:
        if problem not in self._problems:
            self._problems.append(problem)

    def check(self) -> None:
        """Try the voice and the corrector now, while the carer is still there."""
        self.assistant.prepare_corrections()
        if self.speaker.voice.is_present:
            self.speaker.check()
        elif self.assistant.settings.speech.engine != "none":
            self._voice_problem = NO_VOICE

    def go(self, page: Page = Page.MAIN, topic: str = "", first: int = 0) -> None:
        """Turn to a page, which ends any call."""
        if self.speaker.is_calling:
            self.speaker.stop()
        self.page = page
        self.topic = topic
        self.first = first

    def speak(self) -> None:
        """Say the message and learn from it. With nothing written, say the last one again."""
        if text := self.message.finished():
            # Mending a message and speaking it again must not make a slip in it recur.
            earlier = self.last_message if self.message.was_recalled else ""
            self.assistant.learn(text, earlier, is_message=True)
            if not (self.assistant.private or holds_password(text)):
                self.history.add(text)
                self.offers.add_said(text)
            self.last_message = text
            self.message.send()
        if self.last_message:
            self._say(self.last_message, at_once=False)
        else:
            self.notices.say("Write a message first.")

    def say_at_once(self, text: str) -> None:
        """Say `text`, cutting into other speech. The message in hand is left alone."""
        self._say(text, at_once=True)

    def call(self) -> None:
        self.go(Page.CALLING)
        self.shown_large = "Help"
        self.speaker.call()

    def show_large(self, text: str) -> None:
        self.shown_large = text
        self.go(Page.LARGE)

    def list_words(self) -> None:
        """Show the words of the message in hand, or else bring back the last one spoken."""
        if not self.message.text.strip():
            self.message.restore(self.last_message)
        self.go(Page.WORDS)

    def choose_word(self, start: int, end: int) -> None:
        self.word = start, end
        self.go(Page.WORD)

    def share(self, way: Callable[[str], object]) -> None:
        """Call `way` with the message in hand, or else with the last one spoken."""
        self.go()
        if text := self.message.finished() or self.last_message:
            way(text)
        else:
            self.notices.say("Write a message first.")

    def save_phrase(self, text: str) -> None:
        self.bank.save(text)
        self.notices.say("Saved for this run." if self.assistant.private else "Saved in Phrases.")

    def remove_phrase(self, text: str) -> None:
        """Remove a saved phrase. It stays in Earlier for this run, so a slip can be put right."""
        self.bank.remove(text)
        if not self.assistant.private:
            self.history.add(text)
        self.go()
        self.notices.say(f"Removed “{text}”")

    def forget(self, word: str | None) -> None:
        """Forget a word, or with None everything."""
        self.history.forget(word)
        self.offers.forget(word)
        if word:
            self.assistant.forget(word)
        else:
            self.assistant.forget_all()
        self.go()

    def change(self, name: str, value: Any) -> None:
        """Change one of the board's settings, and keep it for later runs."""
        self.settings = self.settings._replace(**{name: value})
        if not self.assistant.private:
            save_setting(name, value)

    def tick(self) -> None:
        self.assistant.collect()
        self.offers.collect()
        self.sharing.tasks.collect()
        self.speaker.collect()
        if self.speaker.status and self.speaker.status.state == "Said":
            self._voice_problem = ""
        self._drafts.keep(self._draft)

    def close(self) -> None:
        self._drafts.close(self._draft)
        self.offers.close()
        self.assistant.close()
        self.speaker.close()
        self.sharing.tasks.finish()
        self.sharing.tasks.close()

    @property
    def _draft(self) -> tuple[str, str] | None:
        return ("", self.message.without_gap) if self.message.text.strip() else None

    def _say(self, text: str, *, at_once: bool) -> None:
        self.go()
        self.speaker.say(text, at_once=at_once)
        if not self.speaker.voice.is_present:
            self.show_large(text)
            if self.assistant.settings.speech.engine != "none":
                self.notices.say(NO_VOICE)

    def _voice_failed(self, text: str, reason: str) -> None:
        self._voice_problem = f"The voice failed. {reason}"
        if text:
            self.show_large(text)
            self.notices.problem(self._voice_problem)
