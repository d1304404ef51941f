// The carer's page. Only what was changed here is sent, so the rest stays as it is in the files.

import { element } from "./cells.js";
import { Practice } from "./practice.js";
import { localVoices, onVoicesChanged, play, speak, unlock } from "./sound.js";
import { idOf, namedVoice, rankVoices } from "./voice_choice.js";

const SAMPLE = "Hello. This is how I will sound.";
const VOICE_NOTES = {
  "": "Only voices that are on this device are listed, so nothing that is said leaves it.",
  piper: "The settings name a Piper voice, which is played on the device. The voice below stands by.",
  computer: "The settings name a voice on the computer, so the sound comes from there.",
  none: "The settings turn speech off, so messages are shown in large letters.",
};
const byId = (id) => document.getElementById(id);
const form = document.querySelector("form");
let setup = null;
let sound = null;

function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  return field.type === "number" ? Number(field.value) : field.value;
}

function chosen() {
  const names = Object.keys(setup.settings);
  return Object.fromEntries(names.map((name) => [name, valueOf(form.elements[name])]));
}

function changes() {
  const settings = Object.entries(chosen()).filter(([name, value]) => value !== setup.settings[name]);
  const lists = Object.entries(setup.lists)
    .filter(([name, { text }]) => form.elements[name].value !== text)
    .map(([name, { stamp }]) => [name, { text: form.elements[name].value, stamp }]);
  return { settings: Object.fromEntries(settings), lists: Object.fromEntries(lists) };
}

function hasChanges() {
  return Boolean(setup) && Object.values(changes()).some((part) => Object.keys(part).length);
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

function fill(fresh) {
  setup = fresh;
  listVoices(setup.settings.device_voice);
  for (const [name, value] of Object.entries(setup.settings)) {
    form.elements[name][typeof value === "boolean" ? "checked" : "value"] = value;
  }
  for (const section of form.querySelectorAll("[data-list]")) {
    const list = setup.lists[section.dataset.list];
    section.hidden = !list;
    Object.assign(section.querySelector("textarea"), { value: list?.text ?? "", readOnly: setup.is_private });
  }
  showProblems(setup.problems);
  form.hidden = false;
  follow();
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
  const { access, theme } = chosen();
  document.documentElement.dataset.theme = theme;
  for (const label of form.querySelectorAll("[data-for]")) {
    label.hidden = !label.dataset.for.split(" ").includes(access);
  }
  if (practice.isOpen) practice.open();
}

async function save(event) {
  event.preventDefault();
  try {
    fill(await (await request("setup", changes())).json());
    byId("saved").textContent = setup.is_private ? "Changed for this run only." : "Saved. The board has it now.";
  } catch (error) {
    byId("saved").textContent = `Not saved: ${error.message}.`;
  }
}

async function say(text, news) {
  unlock();
  sound?.stop();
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

function togglePractice({ target }) {
  if (practice.isOpen) practice.close();
  else practice.open();
  target.setAttribute("aria-expanded", practice.isOpen);
  target.textContent = practice.isOpen ? "Stop trying" : "Try the timing";
  byId("timing-news").textContent = practice.isOpen ? "Select a number." : "";
}

const practice = new Practice(
  byId("practice"),
  () => ({ ...chosen(), keys: setup.keys, passes: 2 }),
  (news) => (byId("timing-news").textContent = news),
);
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
form.addEventListener("submit", save);
form.addEventListener("change", follow);
form.addEventListener("input", () => (byId("saved").textContent = "Not saved yet."));
addEventListener("beforeunload", (event) => hasChanges() && event.preventDefault());
onVoicesChanged(() => setup && listVoices(form.elements.device_voice.value));
try {
  fill(await (await request("setup")).json());
} catch (error) {
  showProblems([`The settings could not be read: ${error.message}.`]);
}
