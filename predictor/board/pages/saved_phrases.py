"""Saving a message as a phrase, and removing one. Undo takes back either."""

from functools import partial

from predictor.board.message.undoing import UndoHistory
from predictor.board.pages.phrase_bank import PhraseBank
from predictor.editing.notices import Notices
from predictor.editing.phrases import SAVED


class SavedPhrases:
    def __init__(self, bank: PhraseBank, undoing: UndoHistory, notices: Notices) -> None:
        self._bank = bank
        self._undoing = undoing
        self._notices = notices

    def save(self, text: str) -> None:
        if text not in self._bank.phrases(SAVED):
            self._bank.save(text)
            self._undoing.add(text, partial(self._take_out, text))
        self._notices.say("Saved for this run." if self._bank.is_private else "Saved in Phrases.")

    def remove(self, text: str) -> None:
        following = self._bank.phrase_after(text)
        self._take_out(text)
        self._undoing.add(text, partial(self._put_back, text, following))

    def _take_out(self, text: str) -> None:
        self._bank.remove(text)
        self._notices.say(f"Removed “{text}”")

    def _put_back(self, text: str, following: str) -> None:
        self._bank.save(text, before=following)
        self._notices.say(f"Put back “{text}”")
