// Opens the spare board on a frame, touches cells by their labels, and prints what came of it.

import { readFileSync } from "node:fs";
import { SpareBoard } from "./static/spare.js";

const { settings, frame, labels } = JSON.parse(readFileSync(0, "utf8"));
const heard = [];
globalThis.window = globalThis;
globalThis.navigator ??= { language: "en-US" };
globalThis.SpeechSynthesisUtterance = class {
  constructor(text) {
    this.text = text;
  }
};
globalThis.speechSynthesis = {
  getVoices: () => [{ name: "Ada", lang: "en-US", localService: true }],
  cancel() {},
  speak(utterance) {
    heard.push(utterance.text);
    utterance.onstart();
    utterance.onend();
  },
};

let shown;
const spare = new SpareBoard(() => ({ ...settings, access: "direct" }), (drawn) => (shown = drawn));
spare.open(frame, "No connection.", null);
for (const label of labels) {
  const places = shown.rows.map(({ cells }) => cells.findIndex((cell) => cell.label === label));
  const row = places.findIndex((column) => column >= 0);
  spare.press({ type: "point", row, column: places[row] }, shown);
  await new Promise((resolve) => setTimeout(resolve));
}
console.log(JSON.stringify({ heard, shown, kept: spare.kept }));
