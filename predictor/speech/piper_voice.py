"""Speaking aloud in a Piper voice, with the system's voice standing by."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from threading import Lock
from typing import Any

from predictor.errors import PredictorError, log
from predictor.settings import SpeechSettings
from predictor.speech.piper import Piper
from predictor.speech.piper_program import wants_piper
from predictor.speech.queue import CHECK_WORDS
from predictor.speech.system_voice import SystemVoice
from predictor.speech.voice import PlayingVoice, Voice

PATIENCE = 1.5  # Seconds to wait for a Piper that is loading, or busy with what was stopped.
# Only sure ends: a cut after "St." or "Prof." could change how that is read.
_SENTENCE_END = re.compile(r"(?:(?<=[a-z]{4}\.)|(?<=\w[!?])) +(?=[A-Z])")


class PiperVoice:
    """Plays each sentence while the next is made. Speech is done when the player has ended."""

    is_present = True

    def __init__(self, piper: Piper, system: PlayingVoice) -> None:
        self._piper = piper
        self._system = system
        self._worker = ThreadPoolExecutor(1)
        self._stopped = Future[None]()  # Shared by all that was asked for since the last stop.
        self._lock = Lock()

    def speak(self, text: str, *, loud: bool = False) -> Future[str]:
        return self._worker.submit(self._speak, text, loud, self._stopped)

    def alarm(self) -> Future[str]:
        return self._system.alarm()

    def stop(self) -> None:
        with self._lock:
            self._stopped.set_result(None)
            self._stopped = Future()
            self._system.stop()

    def close(self) -> None:
        self._piper.close()
        self._worker.shutdown()
        self._system.close()

    def _speak(self, text: str, loud: bool, stopped: Future[None]) -> str:
        if stopped.done():
            return "it was stopped"
        sentences = sentences_of(text)
        sounds = [self._piper.wav(sentence) for sentence in sentences]
        # The check at the start is there to try Piper, so it waits for the voice to load.
        may_hurry = self._system.is_present and text != CHECK_WORDS
        played = 0
        try:
            for sound in sounds:
                if may_hurry and not played:
                    self._wait_for_turn(sound, stopped)
                self._play(sound, stopped)
                played += 1
            return ""
        except PredictorError as error:
            fault = str(error)
        finally:
            for sound in sounds:
                sound.cancel()
        if not self._system.is_present:
            return f"Piper: {fault}"
        rest = " ".join(sentences[played:])
        return self._unless_stopped(stopped, lambda: self._system.speak(rest, loud=loud))

    def _wait_for_turn(self, sound: Future[bytes], stopped: Future[None]) -> None:
        _wait_for_either(sound, stopped, PATIENCE)
        # Only what has not been started can be cancelled.
        if not stopped.done() and sound.cancel():
            log.warning("Piper was not ready in time, so the system's voice spoke.")
            raise PredictorError("it was not ready")

    def _play(self, sound: Future[bytes], stopped: Future[None]) -> None:
        _wait_for_either(sound, stopped)
        fault = self._unless_stopped(stopped, lambda: self._system.play(sound.result()))
        if fault and not stopped.done():
            log.warning("Piper could not be played, so the system's voice takes over: %s", fault)
        if fault:
            raise PredictorError(fault)

    def _unless_stopped(self, stopped: Future[None], start: Callable[[], Future[str]]) -> str:
        """Start a sound and wait for it. The lock keeps one from starting just after a stop."""
        with self._lock:
            if stopped.done():
                return "it was stopped"
            ended = start()
        return ended.result()


def voice_for(settings: SpeechSettings, urgent: Sequence[str] = ()) -> Voice:
    """The voice that speaks on this computer. A slow one prepares the `urgent` sentences ahead."""
    system = SystemVoice(settings)
    return PiperVoice(Piper(settings, urgent), system) if wants_piper(settings) else system


def sentences_of(text: str) -> list[str]:
    return _SENTENCE_END.split(text)


def _wait_for_either(one: Future[Any], other: Future[Any], seconds: float | None = None) -> None:
    wait([one, other], seconds, FIRST_COMPLETED)
