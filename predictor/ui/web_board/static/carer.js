// The carer's page. Only what was changed here is sent, so the rest stays as it is in the files.

import { element } from "./dom.js";
import { faultIn, isHidden, setValue, showFault, titleOf, valueOf } from "./fields.js";
import { Practice } from "./practice.js";
import { localVoices, onVoicesChanged, play, speak, unlock } from "./sound.js";
import { hasSecondSwitch } from "./switches.js";
import { idOf, namedVoice, rankVoices } from "./voice_choice.js";

const SAMPLE = "Hello. This is how I will sound.";
const LOCAL_VOICES =
  "Only voices that the browser says are on this device are listed. Chrome on Android says so of all, " +
  "and its speech engine may send messages over the internet: check the device’s text-to-speech settings.";
const VOICE_NOTES = {
  "": LOCAL_VOICES,
  piper: `The settings name a Piper voice, which is played on the device. The voice below stands by. ${LOCAL_VOICES}`,
  computer: "The settings name a voice on the computer, so the sound comes from there.",
  none: "The settings turn speech off, so messages are shown in large letters.",
};
const byId = (id) => document.getElementById(id);
const form = document.querySelector("form");
let setup = null; // What the board last said that it has.
const bases = {}; // For each list, the text from which its field was edited, and any stamp of that.
let saving = Promise.resolve();
let sound = null;

const settingFields = () => Object.keys(setup.settings).map((name) => form.elements[name]);
const isChanged = (field) => valueOf(field) !== setup.settings[field.name];
const faultOf = (field) => faultIn(field, setup.limits[field.name]);
const isRefused = (field) => isChanged(field) && Boolean(faultOf(field));

/** The settings on the page. A field that is refused counts as unchanged. */
function chosen() {
  const usable = settingFields().filter((field) => !isRefused(field));
  return { ...setup.settings, ...Object.fromEntries(usable.map((field) => [field.name, valueOf(field)])) };
}

/** With those that only config.toml sets. */
function trialSettings() {
  return { ...chosen(), ...setup.scanning, keys: setup.keys, groups: setup.groups };
}

function changes() {
  const settings = Object.entries(chosen()).filter(([name, value]) => value !== setup.settings[name]);
  const lists = Object.entries(bases)
    .filter(([name, { text }]) => form.elements[name].value !== text)
    .map(([name, { text, stamp }]) => [name, { text: form.elements[name].value, stamp, base: text }]);
  return { settings: Object.fromEntries(settings), lists: Object.fromEntries(lists) };
}

function hasChanges() {
  return Boolean(setup) && (settingFields().some(isChanged) || Object.keys(changes().lists).length > 0);
}

/** What each field holds, by its name. */
function snapshot() {
  const fields = [...form.querySelectorAll("[name]")];
  return Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));
}

async function request(name, body) {
  const options = body && { method: "POST", body: JSON.stringify(body) };
  const response = await fetch(name, options).catch(() => {
    throw new Error("the board is not running");
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({ fault: response.statusText }));
  throw new Error(answer.fault);
}

/** Show what the board has, but leave alone any field that was edited since the snapshot `sent`. */
function fill(fresh, sent) {
  const now = snapshot();
  const isEdited = (name) => !Object.is(now[name], sent[name]);
  setup = fresh;
  listVoices(isEdited("device_voice") ? now.device_voice : setup.settings.device_voice);
  for (const field of settingFields()) {
    if (!isEdited(field.name)) setValue(field, setup.settings[field.name]);
  }
  for (const section of form.querySelectorAll("[data-list]")) {
    const name = section.dataset.list;
    const field = form.elements[name];
    section.hidden = !setup.lists[name];
    field.readOnly = setup.is_private;
    if (isEdited(name)) {
      bases[name] = { text: sent[name], stamp: "" };
    } else {
      bases[name] = setup.lists[name] ?? { text: "", stamp: "" };
      replaceText(field, bases[name].text);
    }
  }
  showProblems(setup.problems);
  form.hidden = false;
  follow();
}

/** Setting the value alone would send the cursor to the end. */
function replaceText(field, text) {
  const { selectionStart, selectionEnd, scrollTop } = field;
  Object.assign(field, { value: text, selectionStart, selectionEnd, scrollTop });
}

function showProblems(problems) {
  byId("problems").hidden = !problems.length;
  byId("problems").replaceChildren(...problems.map((text) => element("li", "", text)));
}

function listVoices(stored) {
  const voices = rankVoices(localVoices(), setup);
  const inUse = namedVoice(voices, { device_voice: stored, alphabet: setup.alphabet });
  // The voice in use keeps the value that is stored, which may be only its name.
  const options = voices.map((voice) => {
    return new Option(`${voice.name} (${voice.lang})`, voice === inUse ? stored : idOf(voice));
  });
  // It may be a voice of the person's tablet, with this page open elsewhere.
  if (stored && !inUse) options.push(new Option(`${stored} (not on this device)`, stored));
  form.elements.device_voice.replaceChildren(new Option("Its usual voice", ""), ...options);
  form.elements.device_voice.value = stored;
  const hasNone = !setup.engine && !voices.length;
  byId("voice-note").textContent = hasNone ? "This browser has no voice of its own." : VOICE_NOTES[setup.engine];
}

/** Show the effect of what is chosen so far. */
function follow() {
  const settings = trialSettings();
  const { access, letters, switches, theme } = settings;
  document.documentElement.dataset.theme = theme;
  const guided = hasSecondSwitch(settings) ? "guided-two" : "guided-timed";
  const choices = [access === "guided" ? guided : access, letters];
  for (const part of form.querySelectorAll("[data-for]")) {
    part.hidden = !part.dataset.for.split(" ").some((choice) => choices.includes(choice));
  }
  byId("no-second-key").hidden = switches !== 2 || hasSecondSwitch(settings);
  nameTrial();
  for (const field of settingFields()) showFault(field, faultOf(field));
  practice.restart();
}

/** Returns what to tell the carer. */
async function save() {
  const refused = settingFields().filter(isRefused);
  const inView = refused.find((field) => !isHidden(field));
  if (inView) {
    inView.focus();
    return `Not saved. ${titleOf(inView)}: ${faultOf(inView)}`;
  }
  const sent = snapshot();
  byId("saved").textContent = "Saving…";
  try {
    fill(await (await request("setup", changes())).json(), sent);
  } catch (error) {
    return `Not saved: ${error.message}.`;
  }
  if (hasChanges()) return "What was changed during the save is not saved yet.";
  const news = [setup.is_private ? "Changed for this run only." : "Saved. The board has it now."];
  for (const field of refused) {
    news.push(`“${titleOf(field)}” stays at ${setup.settings[field.name]}: its new value could not be used.`);
  }
  return news.join(" ");
}

function submit(event) {
  event.preventDefault();
  // Enter in a timing may be the switch, whose next press is meant for the trial.
  if (document.activeElement.name in setup.limits) practice.focus();
  // One at a time, since each starts from the answer to the last.
  saving = saving.then(async () => (byId("saved").textContent = await save()));
}

async function say(text, news) {
  unlock();
  sound?.stop();
  const { rate } = form.elements;
  if (isRefused(rate)) {
    news.textContent = `Not spoken. ${titleOf(rate)}: ${faultOf(rate)}`;
    return;
  }
  news.textContent = "Speaking…";
  try {
    sound = await startSaying(text);
    news.textContent = (await sound?.ended) || "Spoken. If you heard nothing, check the volume.";
  } catch (error) {
    news.textContent = `Not spoken: ${error.message}.`;
  }
}

async function startSaying(text) {
  const settings = { ...chosen(), alphabet: setup.alphabet };
  if (!setup.engine && localVoices().length) return speak(text, settings);
  const wav = await (await request("trial", { text, rate: settings.rate })).arrayBuffer();
  return wav.byteLength ? play(wav) : null;
}

function lineAtCursor({ value, selectionStart }) {
  const number = value.slice(0, selectionStart).split("\n").length - 1;
  return value.split("\n")[number].trim();
}

function togglePractice() {
  if (practice.isOpen) practice.close();
  else practice.open();
  nameTrial();
}

function nameTrial() {
  const { access, letters } = chosen();
  const subject = access === "guided" ? "marks" : letters === "groups" ? "large keys" : "timing";
  byId("try-timing").setAttribute("aria-expanded", practice.isOpen);
  byId("try-timing").textContent = practice.isOpen ? "Stop trying" : `Try the ${subject}`;
}

/** Marks are timed by the settings on this page. */
async function askForTrial(name, body) {
  const response = await request(name, name === "marks" ? { ...body, settings: chosen() } : body);
  return response.json();
}

const practice = new Practice(byId("practice"), byId("timing-news"), trialSettings, askForTrial);
byId("try-timing").addEventListener("click", togglePractice);
byId("try-voice").addEventListener("click", () => say(SAMPLE, byId("voice-news")));
for (const section of form.querySelectorAll("[data-list]")) {
  section.querySelector("button").addEventListener("click", () => {
    const line = lineAtCursor(section.querySelector("textarea"));
    const news = section.querySelector("[role=status]");
    if (line) say(line, news);
    else news.textContent = "Put the cursor in a line first.";
  });
}
form.addEventListener("submit", submit);
form.addEventListener("input", () => {
  follow();
  byId("saved").textContent = hasChanges() ? "Not saved yet." : "";
});
addEventListener("beforeunload", (event) => hasChanges() && event.preventDefault());
onVoicesChanged(() => setup && listVoices(form.elements.device_voice.value));
byId("auto-lock").hidden = Boolean(navigator.wakeLock);
try {
  fill(await (await request("setup")).json(), snapshot());
} catch (error) {
  showProblems([`The settings could not be read: ${error.message}.`]);
}
