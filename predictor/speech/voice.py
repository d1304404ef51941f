"""What any voice can do, and how long it may take."""

from concurrent.futures import Future
from typing import Protocol

NO_VOICE = "No voice: install espeak-ng (as in `sudo apt install espeak-ng`), then start again."
ALARM_TIMEOUT = 5  # Seconds.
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
