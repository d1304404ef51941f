"""Speaking through the system's voice. Text is only ever data to it."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from typing import NamedTuple

from predictor.settings import SpeechSettings
from predictor.text.display import printable
from predictor.ui.chores import Chores

ADVICE = "No voice: install espeak-ng (as in `sudo apt install espeak-ng`), then start again."
_PROGRAMS = {
    "espeak-ng": "espeak-ng",
    "speech-dispatcher": "spd-say",
    "say": "say",
    "sapi": "powershell",
}
_USUAL = {"darwin": ["say"], "win32": ["sapi"]}.get(sys.platform, [])
_SAPI = (
    "[Console]::InputEncoding = [Text.Encoding]::UTF8; Add-Type -AssemblyName System.Speech;"
    " $s = New-Object Speech.Synthesis.SpeechSynthesizer; $s.Rate = [int]$env:PREDICTOR_RATE;"
    " if ($env:PREDICTOR_VOICE) { $s.SelectVoice($env:PREDICTOR_VOICE) };"
    " $s.Speak([Console]::In.ReadToEnd())"
)


class Call(NamedTuple):
    arguments: list[str]
    input: str
    environment: dict[str, str] | None = None


def call_for(engine: str, settings: SpeechSettings, text: str) -> Call:
    # espeak-ng and say take [[…]] for commands, and espeak-ng some control characters too.
    text = re.sub(r"\[(?=\[)", "[ ", printable(text))
    voice, rate = settings.voice, settings.rate
    if settings.command:
        return Call(list(settings.command), text)
    if engine == "espeak-ng":
        return Call(
            [engine, "--stdin", "-b", "1", "-s", str(rate), *["-v", voice] * bool(voice)], text
        )
    if engine == "say":
        return Call([engine, "-f", "-", "-r", str(rate), *["-v", voice] * bool(voice)], text)
    speed = min(max((rate - 170) / 170, -1), 1)
    if engine == "sapi":
        environment = {"PREDICTOR_RATE": str(round(10 * speed)), "PREDICTOR_VOICE": voice}
        return Call(["powershell", "-NoProfile", "-Command", _SAPI], text, os.environ | environment)
    # Its pipe mode would read some lines as commands, so here the text is an argument.
    options = ["-w", "-r", str(round(100 * speed)), *["-y", voice] * bool(voice)]
    return Call(["spd-say", *options, "--", text], "")


class Speaker:
    """Messages are spoken in turn. A cue gives way to whatever comes next, and never cuts in."""

    def __init__(self, settings: SpeechSettings) -> None:
        wanted = (
            [*_USUAL, "espeak-ng", "speech-dispatcher"]
            if settings.engine == "auto"
            else [settings.engine]
        )
        found = [name for name in wanted if name in _PROGRAMS and shutil.which(_PROGRAMS[name])]
        self._engine, self._settings = "".join(found[:1]), settings
        self.has_voice = settings.engine != "none" and bool(found or settings.command)
        self.failed: Callable[[str, str], object] = lambda text, reason: None
        self._chores = Chores(lambda error: self.failed("", str(error)))
        self._latest = self._unspoken = 0
        self._cue: subprocess.Popen[bytes] | None = None

    def say(self, text: str) -> None:
        def ended(reason: str) -> None:
            self._unspoken -= 1
            if reason:
                self.failed(text, reason)

        self._hush_cues()
        self._unspoken += 1
        self._chores.start(lambda: self._speak(text, None), ended)

    def cue(self, text: str) -> None:
        if self.has_voice and not self._unspoken:
            self._hush_cues()
            number = self._latest
            self._chores.start(lambda: number == self._latest and self._speak(text, number))

    def collect(self) -> bool:
        return self._chores.collect()

    def finish(self) -> None:
        self._chores.finish()

    def close(self) -> None:
        self._hush_cues()
        self._chores.close()

    def _hush_cues(self) -> None:
        self._latest += 1
        if cue := self._cue:
            cue.terminate()

    def _speak(self, text: str, cue: int | None) -> str:
        """Returns what went wrong, if anything did."""
        arguments, data, environment = call_for(self._engine, self._settings, text)
        pipe = subprocess.PIPE
        try:
            process = subprocess.Popen(
                arguments, stdin=pipe, stdout=subprocess.DEVNULL, stderr=pipe, env=environment
            )
        except OSError as error:
            return f"{arguments[0]}: {error.strerror}"
        self._cue = None if cue is None else process
        try:
            # A voice that hangs must not silence every later message.
            errors = process.communicate(data.encode(), 20 + len(text) / 4)[1]
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
            return f"{arguments[0]} did not finish"
        last = "".join(errors.decode(errors="replace").strip().splitlines()[-1:])
        # espeak-ng exits with 0 even when it has no sound device.
        if process.returncode or last.lower().startswith("error"):
            cause = "there is no sound device" if b"ALSA" in errors else last or "it failed"
            return f"{arguments[0]}: {cause}"
        return ""
