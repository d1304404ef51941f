"""The web board's voice: the device's own, or Piper's played there, or one of this computer's."""

import asyncio
from base64 import b64encode
from concurrent.futures import Future

from predictor.board.pages.phrase_bank import urgent_sentences
from predictor.errors import PredictorError
from predictor.settings import Settings, SpeechSettings
from predictor.speech.piper import Piper
from predictor.speech.piper_program import wants_piper
from predictor.speech.piper_voice import PiperVoice
from predictor.speech.system_voice import SystemVoice
from predictor.speech.voice import ALARM_TIMEOUT, Voice, playback_timeout, speech_timeout
from predictor.ui.web_board.device import Device

_SOUNDS = ("speak", "play", "alarm")


class DeviceVoice:
    """A `PlayingVoice` in the browser.

    It leaves to this computer only what the settings give it, or what the device cannot do.
    """

    def __init__(self, device: Device, settings: SpeechSettings) -> None:
        self.is_present = settings.engine != "none"
        self._device = device
        self._computer = SystemVoice(settings)
        self._computer_is_chosen = _chooses_computer(settings)

    def speak(self, text: str, *, loud: bool = False) -> Future[str]:
        device = self._device
        # Unasked, a tablet's words must not come out of a computer in another room.
        stands_in = device.is_this_computer and not device.abilities.speaks
        if self._computer.is_present and (self._computer_is_chosen or stands_in):
            return self._computer.speak(text, loud=loud)
        return device.ask("speak", speech_timeout(text), text=text)

    def play(self, wav: bytes) -> Future[str]:
        return self._device.ask("play", playback_timeout(wav), wav=b64encode(wav).decode())

    def alarm(self) -> Future[str]:
        return self._device.ask("alarm", ALARM_TIMEOUT)

    def stop(self) -> None:
        self._device.cancel(_SOUNDS)
        self._computer.stop()

    def close(self) -> None:
        self._computer.stop()
        self._computer.close()


def open_voice(device: Device, settings: Settings) -> Voice:
    """The voice that the settings ask for. Piper starts to load at once."""
    own = DeviceVoice(device, settings.speech)
    if not wants_piper(settings.speech):
        return own
    piper = Piper(settings.speech, urgent_sentences(settings))
    piper.start()
    return PiperVoice(piper, own)


def chosen_engine(settings: SpeechSettings) -> str:
    """What the settings name in place of the device's voice, if anything."""
    if settings.engine == "none":
        return "none"
    if wants_piper(settings):
        return "piper"
    return "computer" if _chooses_computer(settings) else ""


async def try_out(settings: SpeechSettings, text: str, *, is_this_computer: bool) -> bytes:
    """Piper's audio, for the page to play; or nothing, once this computer has spoken."""
    if wants_piper(settings):
        piper = Piper(settings)
        try:
            return await asyncio.wrap_future(piper.wav(text))
        finally:
            piper.close()
    voice = SystemVoice(settings)
    try:
        if not (voice.is_present and (is_this_computer or _chooses_computer(settings))):
            raise PredictorError("there is no voice, so messages are shown in large letters")
        if fault := await asyncio.wrap_future(voice.speak(text)):
            raise PredictorError(fault)
        return b""
    finally:
        voice.stop()
        voice.close()


def _chooses_computer(settings: SpeechSettings) -> bool:
    return bool(settings.command) or settings.engine not in ("auto", "piper", "none")
