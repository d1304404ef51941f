"""What the carer's page reads and changes. It cannot set any path or program."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from predictor.board.access.switch_keys import switch_keys
from predictor.board.pages.letters import letter_groups
from predictor.board.setup.lenient import rechecked
from predictor.board.setup.saving import save_setting
from predictor.board.setup.timings import LIMITS, check_timings
from predictor.editing.phrases import PHRASES, category_of
from predictor.errors import PredictorError, describe
from predictor.settings import AacSettings, SpeechSettings
from predictor.support.validation import build
from predictor.text.display import printable
from predictor.ui.web_board import practice
from predictor.ui.web_board.lists import Edit, SharedList
from predictor.ui.web_board.screen import COMMON_SETTINGS, WebScreen
from predictor.ui.web_board.voice import chosen_engine

_SETTINGS = (*COMMON_SETTINGS, "letters", "rate")
_FOR_THE_TRIAL = ("passes", "row_exit", "wait_for_press")  # Only config.toml sets these.
_NAMES = "classes.txt"
_LONGEST_NAME = 200  # Of a voice.


@dataclass(frozen=True)
class _Changes:
    settings: dict[str, Any] = field(default_factory=dict)
    lists: dict[str, Edit] = field(default_factory=dict)


class Carer:
    def __init__(self, screen: WebScreen, reload_names: Callable[[], object]) -> None:
        self._screen = screen
        self._talk = screen.talk
        self._reload_names = reload_names
        self._lists = {"phrases": SharedList(PHRASES, category_of), "names": SharedList(_NAMES)}

    def read(self) -> dict[str, Any]:
        """All that the page shows, as JSON."""
        aac = self._talk.settings
        values = aac._asdict() | {"rate": self._screen.speech.rate}
        lists = {}
        problems = self._talk.problems
        for key, shared in self._lists.items():
            try:
                lists[key] = shared.show()
            except (PredictorError, OSError) as error:
                problems.append(str(error))
        # The trial may be of two switches, whatever the board has now.
        select, step = switch_keys(aac._replace(access="guided", switches=2), lambda _: None)
        return {
            "settings": {name: values[name] for name in _SETTINGS},
            "limits": {name: limit._asdict() for name, limit in LIMITS.items()},
            "scanning": {name: values[name] for name in _FOR_THE_TRIAL},
            "lists": lists,
            "problems": list(map(printable, problems)),
            "keys": {"select": select, "step": step},
            "alphabet": aac.alphabet,
            "groups": letter_groups(aac),
            "is_private": self._talk.assistant.private,
            "engine": chosen_engine(self._screen.speech),
        }

    def save(self, request: dict[str, Any]) -> None:
        """Apply and keep the page's changes. Nothing is written unless all of them are sound."""
        changes = build(_Changes, request)
        aac, speech = self.with_changes(changes.settings)
        for key, edit in changes.lists.items():
            self._check_list(key, edit)
        for key, edit in changes.lists.items():
            self._lists[key].save(edit)
        if "phrases" in changes.lists:
            self._talk.bank.read()
        if "names" in changes.lists:
            self._read_names()
        self._talk.settings = aac
        if aac.letters != "groups":
            self._talk.message.drop_groups()
        if speech != self._screen.speech:
            self._screen.change_speech(speech)
        self._screen.refresh()
        if changes.settings and not self._talk.assistant.private:
            self._keep(changes.settings)

    def trial_marks(self, request: dict[str, Any]) -> dict[str, Any]:
        trial = build(practice.MarksRequest, request)
        settings, _ = self.with_changes(trial.settings)
        return practice.marks_for(trial, settings)

    def trial_words(self, request: dict[str, Any]) -> dict[str, Any]:
        trial = build(practice.WordsRequest, request)
        return practice.words_for(trial, self._talk.settings, self._talk.assistant)

    def with_changes(self, changes: dict[str, Any]) -> tuple[AacSettings, SpeechSettings]:
        """The settings as they would be after `changes`, which are checked."""
        for name in changes:
            if name not in _SETTINGS:
                raise PredictorError(f"'{name}' cannot be set from this page")
        values = self._talk.settings._asdict() | changes
        rate = values.pop("rate", self._screen.speech.rate)
        try:
            aac = build(AacSettings, values)
        except OverflowError:
            raise PredictorError("that number is too large") from None
        check_timings(self._talk.settings, aac)
        if len(aac.device_voice) > _LONGEST_NAME or not aac.device_voice.isprintable():
            raise PredictorError("that is not the name of a voice")
        return aac, build(SpeechSettings, self._screen.speech._asdict() | {"rate": rate})

    def _keep(self, settings: dict[str, Any]) -> None:
        """Write settings that the board already has to config.toml."""
        try:
            for name, value in settings.items():
                save_setting(name, value, "speech" if name == "rate" else "aac")
        except OSError as error:
            raise PredictorError(f"{describe(error)}, so the change is for this run only") from None
        self._talk.setting_problems = rechecked(self._talk.setting_problems)

    def _read_names(self) -> None:
        """Load the names again, which warns anew of any fault that is left in them."""
        notices = self._talk.notices
        if notices.is_problem and f"{_NAMES}:" in notices.text:
            notices.say("")
        notices.logged = [warning for warning in notices.logged if f"{_NAMES}:" not in warning]
        self._reload_names()

    def _check_list(self, key: str, edit: Edit) -> None:
        """Raise PredictorError unless the edited list may be written."""
        if key not in self._lists:
            raise PredictorError(f"there is no list '{key}'")
        if self._talk.assistant.private:
            raise PredictorError("the board is private, so it writes no files")
        self._lists[key].show()  # It raises if the file cannot be read.
        lines = (line.strip() for line in edit.text.splitlines())
        first = next((line for line in lines if line and not line.startswith("#")), ":")
        if key == "names" and ":" not in first:
            raise PredictorError(f"start the names with their kind, as in “family: {first}”")
