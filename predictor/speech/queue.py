"""What is said when: messages in turn, urgent words at once, and cues in the gaps."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from enum import Enum
from typing import Literal, NamedTuple, Protocol

CHECK_WORDS = "Voice ready."
CALL_WORDS = "Help! Please come."
NO_VOICE = "No voice: install espeak-ng (as in `sudo apt install espeak-ng`), then start again."
ALARM_TIMEOUT = 5  # Seconds.
_CALL_GAP = 1.0  # Seconds between the rounds of a call.
_GOODBYE_SECONDS = 10
_START_SECONDS = 20
_SLOWEST_SPEECH = 2  # Characters a second.
_SLOWEST_WAV = 16_000  # Bytes a second.


class Voice(Protocol):
    """Anything that can speak. Each future gives what went wrong, or "" once all was heard."""

    @property
    def is_present(self) -> bool: ...

    def speak(self, text: str, *, loud: bool = False) -> Future[str]: ...

    def alarm(self) -> Future[str]:
        """Sound a loud signal, a second or two long."""

    def stop(self) -> None:
        """Cut short all that has been asked for."""

    def close(self) -> None: ...


class PlayingVoice(Voice, Protocol):
    """A voice that can also play the audio that another has made."""

    def play(self, wav: bytes) -> Future[str]: ...


def speech_timeout(text: str) -> float:
    """The seconds after which a voice is taken to have hung. A digit is a whole word."""
    return _START_SECONDS + len(text) / _SLOWEST_SPEECH


def playback_timeout(wav: bytes) -> float:
    """The seconds after which a player is taken to have hung."""
    return _START_SECONDS + len(wav) / _SLOWEST_WAV


class Kind(Enum):
    MESSAGE = "message"
    CUE = "cue"
    CHECK = "check"
    ALARM = "alarm"
    CALL = "call"


class Utterance(NamedTuple):
    kind: Kind
    text: str


class Status(NamedTuple):
    """How the latest message has fared."""

    state: Literal["Saying", "Said", "Stopped", "Not spoken"]
    text: str


class Speaker:
    """Queues utterances for a voice, and gives it one at a time."""

    def __init__(self, voice: Voice, clock: Callable[[], float]) -> None:
        self.voice = voice
        self._clock = clock
        self.status: Status | None = None
        self.pronounce: Callable[[str], str] = str
        # It is called with the message, or "" for the check, and the reason.
        self.failed: Callable[[str, str], object] = lambda text, reason: None
        self._waiting = deque[Utterance]()
        self._current: tuple[Utterance, Future[str]] | None = None
        self._next_call: float | None = None

    @property
    def is_saying(self) -> bool:
        return self.status is not None and self.status.state == "Saying"

    @property
    def is_calling(self) -> bool:
        return self._next_call is not None

    def is_due(self, text: str) -> bool:
        """Whether this message is being said, or is waiting its turn."""
        return self.status == Status("Saying", text) or (Kind.MESSAGE, text) in self._waiting

    def say(self, text: str, *, at_once: bool = False) -> None:
        """Say a message after those before it; or `at_once`, in place of them."""
        if not self.voice.is_present:
            self.status = Status("Not spoken", text)
            return
        if at_once or not self.is_saying:
            self.stop()
        self._add(Utterance(Kind.MESSAGE, text))

    def cue(self, text: str) -> None:
        """Say a cue. It gives way to whatever comes next, and cuts into nothing but another."""
        busy = self.is_calling or (self._current and self._current[0].kind is not Kind.CUE)
        if self.voice.is_present and not busy:
            self.stop()
            self._add(Utterance(Kind.CUE, text))

    def check(self) -> None:
        """Test the voice aloud, since only a listener can tell that the volume is down."""
        if self.voice.is_present:
            self._add(Utterance(Kind.CHECK, CHECK_WORDS))

    def call(self) -> None:
        """Sound the alarm, again and again until `stop`."""
        self.stop()
        self._next_call = self._clock()
        self.collect()

    def stop(self) -> None:
        self._take_result()
        self._waiting.clear()
        self._next_call = None
        if self._current:
            self._current = None
            self.voice.stop()
        if self.status and self.is_saying:
            self.status = Status("Stopped", self.status.text)

    def collect(self) -> None:
        """Take in what has ended, and start what is due. Call it often."""
        self._take_result()
        idle = not (self._current or self._waiting)
        if idle and self._next_call is not None and self._clock() >= self._next_call:
            self._waiting.append(Utterance(Kind.ALARM, ""))
            if self.voice.is_present:
                self._waiting.append(Utterance(Kind.CALL, CALL_WORDS))
        self._start_next()

    def finish(self, patience: float | None = None) -> None:
        """Wait for all that is under way, each part for `patience` seconds at most."""
        while self._current:
            self._current[1].result(patience)
            self._take_result()
            self._start_next()

    def close(self) -> None:
        """Close the voice, once a message that is being said has had time to end."""
        try:
            if self.is_saying:
                self.finish(patience=_GOODBYE_SECONDS)
        except TimeoutError:
            pass
        finally:
            self.stop()
            self.voice.close()

    def _add(self, utterance: Utterance) -> None:
        self._waiting.append(utterance)
        self._start_next()

    def _start_next(self) -> None:
        if self._current or not self._waiting:
            return
        kind, text = utterance = self._waiting.popleft()
        if kind is Kind.ALARM:
            self._current = utterance, self.voice.alarm()
            return
        self._current = utterance, self.voice.speak(self.pronounce(text), loud=kind is Kind.CALL)
        if kind is Kind.MESSAGE:
            self.status = Status("Saying", text)

    def _take_result(self) -> None:
        if not (self._current and self._current[1].done()):
            return
        (kind, text), ended = self._current
        reason = ended.result()
        self._current = None
        if self.is_calling:
            self._next_call = self._clock() + _CALL_GAP
        if kind is Kind.MESSAGE:
            self.status = Status("Not spoken" if reason else "Said", text)
        if reason and kind in (Kind.MESSAGE, Kind.CHECK):
            self.failed(text if kind is Kind.MESSAGE else "", reason)
