"""The board's pages."""

from enum import Enum


class Page(Enum):
    """The value is the title."""

    MAIN = ""
    SYMBOLS = "Digits and symbols."
    URGENT = "Urgent: spoken at once."
    CATEGORIES = "Phrases."
    PHRASES = "Choose a phrase."
    REMOVE = "Remove which saved phrase?"
    EARLIER = "Earlier messages."
    WORDS = "Change which word?"
    WORD = "Change it how?"
    SHARE = "Share the message."
    OPTIONS = "Options."
    PROBLEMS = "For a carer to mend."
    FORGET = "Forget which word?"
    FORGET_ALL = "Forget every learnt word and message?"
    QUIT = "Quit? Someone may have to start the board again."
    PAUSED = "Paused."
    LARGE = "Shown in place of speech."
    CALLING = "Calling. Any press stops it."
