"""Which voice the settings ask for."""

from collections.abc import Sequence

from predictor.settings import SpeechSettings
from predictor.speech.piper import Piper
from predictor.speech.piper_voice import PiperVoice
from predictor.speech.queue import Voice
from predictor.speech.system_voice import SystemVoice


def voice_for(settings: SpeechSettings, urgent: Sequence[str] = ()) -> Voice:
    """The voice that speaks on this computer. A slow one prepares the `urgent` sentences ahead."""
    system = SystemVoice(settings)
    return PiperVoice(Piper(settings, urgent), system) if wants_piper(settings) else system


def wants_piper(settings: SpeechSettings) -> bool:
    return settings.engine == "piper" or (settings.engine == "auto" and bool(settings.piper_voice))
