// The device's voice and loudspeaker. Each sound has `ended`, which gives what went wrong,
// or "" once all was heard; and `stop`.

import { chooseVoice } from "./voice_choice.js";

const USUAL_RATE = 170; // Words a minute, taken for a voice at its own speed.
const PITCHES = [960, 720, 960, 720, 960, 720]; // Of the alarm, a quarter of a second each.
const NO_VOICE = "This device has no voice of its own.";
const LOCKED = "The browser makes no sound until the screen has been touched, or a key pressed.";
const STOPPED = "It was stopped.";
const WAKING = 1000; // Milliseconds that the loudspeaker may take.
const speaking = new Set(); // Chrome never ends an utterance that has been garbage collected.
let context = null;
let isUnlocked = false;

/** Other voices would send the message to their makers. Chrome on Android calls all local. */
export function localVoices() {
  return window.speechSynthesis?.getVoices().filter((voice) => voice.localService) ?? [];
}

export function onVoicesChanged(listener) {
  window.speechSynthesis?.addEventListener?.("voiceschanged", listener);
}

export function isLocked() {
  return navigator.userActivation ? !navigator.userActivation.hasBeenActive : false;
}

/** Safari lets a page make sound only if its first one was made during a touch or a key. */
export function unlock() {
  loudspeaker().resume();
  const [voice] = localVoices();
  if (isUnlocked || !voice || isLocked()) return;
  isUnlocked = true;
  speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(""), { voice, volume: 0 }));
}

export function speak(text, settings) {
  const voice = chooseVoice(localVoices(), settings);
  if (!voice) return { ended: Promise.resolve(NO_VOICE), stop() {} };
  // Some voices take [[…]] and <…> for commands.
  const utterance = new SpeechSynthesisUtterance(text.replace(/\[(?=\[)|<(?=\S)/g, "$& "));
  Object.assign(utterance, { voice, lang: voice.lang, rate: settings.rate / USUAL_RATE });
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  let hasStarted = false;
  utterance.onstart = () => (hasStarted = true);
  utterance.onend = () => end(hasStarted ? "" : "The device’s voice did not start.");
  utterance.onerror = ({ error }) => end(error === "not-allowed" ? LOCKED : `The device gave “${error}”.`);
  speaking.add(utterance);
  ended.then(() => speaking.delete(utterance));
  speechSynthesis.speak(utterance);
  const stop = () => {
    end(STOPPED); // First, since Safari reports a cancelled utterance as ended.
    if (speaking.delete(utterance)) speechSynthesis.cancel();
  };
  return { ended, stop };
}

export function play(wav) {
  return sound(async (output) => {
    const source = new AudioBufferSourceNode(output, { buffer: await output.decodeAudioData(wav) });
    return { source, seconds: source.buffer.duration };
  });
}

export function alarm() {
  return sound((output) => {
    const source = new OscillatorNode(output, { type: "square" });
    PITCHES.forEach((pitch, n) => source.frequency.setValueAtTime(pitch, output.currentTime + n / 4));
    return { source, seconds: PITCHES.length / 4 };
  });
}

function loudspeaker() {
  // Or an iPhone's silent switch would mute it.
  if (navigator.audioSession) navigator.audioSession.type = "playback";
  context ??= new AudioContext();
  return context;
}

function sound(make) {
  let end;
  const ended = new Promise((resolve) => (end = resolve));
  let playing = null;
  let isStopped = false;
  async function start() {
    const output = loudspeaker();
    await Promise.race([output.resume(), new Promise((resolve) => setTimeout(resolve, WAKING))]);
    if (output.state !== "running") return end(LOCKED);
    const { source, seconds } = await make(output);
    if (isStopped) return;
    source.onended = () => end("");
    source.connect(output.destination);
    source.start();
    source.stop(output.currentTime + seconds + 0.05);
    playing = source;
  }
  start().catch(() => end("The device could not play it."));
  const stop = () => {
    isStopped = true;
    end(STOPPED);
    playing?.stop();
  };
  return { ended, stop };
}
