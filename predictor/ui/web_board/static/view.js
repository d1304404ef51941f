// Drawing a frame. Every text goes in as a text node, and so is never markup.

import { drawRow, element, keepChildren } from "./cells.js";

const byId = (id) => document.getElementById(id);
const SCALES = [1, 0.75, 0.55]; // Of the message, as it grows.
const SMALLEST_LARGE = 14; // Pixels.
const FOLDS_FROM = { words: 5, edits: 5, replies: 5, plain: 5 }; // Cells, on a narrow screen.
let drawnTexts = "";

export function applySettings(settings) {
  document.documentElement.dataset.theme = settings.theme;
  const paper = getComputedStyle(document.body).backgroundColor;
  document.querySelector("meta[name=theme-color]").content = paper;
  byId("board").toggleAttribute("data-scans", settings.access !== "direct");
  byId("rest").hidden = !settings.dwell;
}

export function draw(frame, { showsHighlight, hint }) {
  byId("board").dataset.page = frame.page;
  drawRows(frame, showsHighlight ? frame.lit : null);
  drawNews(frame, hint);
  const texts = JSON.stringify([frame.page, frame.title, frame.pieces, frame.large, frame.problems]);
  byId("large").classList.toggle("turned", frame.isTurned);
  if (texts !== drawnTexts) {
    drawnTexts = texts;
    drawTexts(frame);
    fitTexts();
  }
}

export function fitTexts() {
  const message = byId("message");
  for (const scale of SCALES) {
    message.style.setProperty("--scale", scale);
    if (message.scrollHeight <= message.clientHeight + 4) break;
  }
  const focus = message.querySelector(".caret") ?? message.querySelector(".marked");
  if (focus) {
    message.scrollTop += focus.getBoundingClientRect().bottom - message.getBoundingClientRect().bottom;
  }
  if (!byId("large").hidden) fitLarge(byId("large"));
}

function drawRows(frame, lit) {
  const numbered = frame.rows.map((row, number) => ({ ...row, number }));
  const stop = numbered.find((row) => row.role === "stop");
  drawRow(byId("stop"), stop ?? { cells: [] }, stop?.number, lit);
  const rows = numbered.filter((row) => row !== stop);
  const parents = keepChildren(byId("rows"), rows.length, () => element("div"));
  const keyRows = rows.filter((row) => row.role === "letters" || row.role === "marks");
  byId("rows").style.setProperty("--span", Math.floor(20 / Math.max(keyRows.length, 1)));
  rows.forEach((row, place) => {
    const parent = parents[place];
    parent.className = `row ${row.role}`;
    parent.classList.toggle("folds", row.slots >= FOLDS_FROM[row.role]);
    // The replies that stand in the second row leave two places empty.
    const slots = row.role === "phrases" && row.cells.length > 3 ? row.cells.length : row.slots;
    parent.style.setProperty("--slots", Math.max(slots, 1));
    parent.style.setProperty("--half", Math.max(Math.ceil(slots / 2), 1));
    drawRow(parent, row, row.number, lit);
  });
}

function drawNews({ status, notice, isProblem, notes }, hint) {
  const line = byId("status");
  if (line.textContent !== (status ? `${status.state}: ${status.text}` : "")) {
    line.replaceChildren(...(status ? [element("b", "", `${status.state}:`), ` ${status.text}`] : []));
  }
  line.classList.toggle("problem", status?.state === "Not spoken");
  setText(byId("notice"), notice || hint);
  byId("notice").classList.toggle("problem", Boolean(notice) && isProblem);
  setText(byId("notes"), notes.join(" · "));
}

function drawTexts(frame) {
  const pieces = frame.pieces.map(([kind, text]) => element("span", kind, text));
  byId("message").replaceChildren(...pieces);
  byId("message").classList.toggle("empty", !frame.message);
  byId("heading").hidden = !frame.title;
  setText(byId("title"), frame.title.replace(/^([^.]*)\.$/, "$1"));
  byId("carer").hidden = frame.page !== "options";
  byId("problems").hidden = !frame.problems.length;
  byId("problems").replaceChildren(...frame.problems.map((text) => element("li", "", text)));
  byId("large").hidden = !frame.large;
  setText(byId("large").firstElementChild, frame.large);
}

/** The largest size at which all of it shows. */
function fitLarge(panel) {
  const overflows = () => panel.scrollHeight > panel.clientHeight || panel.scrollWidth > panel.clientWidth;
  let size = panel.clientHeight / 2;
  do {
    size *= 0.9;
    panel.style.fontSize = `${size}px`;
  } while (overflows() && size > SMALLEST_LARGE);
  panel.style.fontSize = `${size * 0.92}px`;
}

/** Writing the same text again would have a screen reader repeat it. */
function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}
