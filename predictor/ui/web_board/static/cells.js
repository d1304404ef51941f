// Rows of cells in the page. Elements are reused, so that focus and a countdown outlast a frame.

import { iconFor } from "./icons.js";

export const EXIT = -1; // The column of the way out of a row.
const EXIT_CELL = { label: "Leave this row", kind: "action" };
const URGENT = new Set(["Urgent", "Help", "Call", "Stop"]);
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `600 100px ${getComputedStyle(document.body).fontFamily}`;

export function element(tag, className = "", text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** Make `parent` have so many children. */
export function keepChildren(parent, count, make) {
  while (parent.children.length > count) parent.lastElementChild.remove();
  while (parent.children.length < count) parent.append(make());
  return [...parent.children];
}

export function drawRow(parent, row, number, lit) {
  const isLit = lit !== null && lit.row === number;
  const cells = isLit && lit.column === EXIT ? [...row.cells, EXIT_CELL] : row.cells;
  const buttons = keepChildren(parent, cells.length, () => element("button", "cell"));
  cells.forEach((cell, place) => {
    const button = buttons[place];
    const column = cell === EXIT_CELL ? EXIT : place;
    fill(button, cell);
    Object.assign(button.dataset, { row: number, column });
    button.classList.toggle("exit", column === EXIT);
    button.classList.toggle("wide", cell.label === "Space" && place > 0 && place === cells.length - 1);
    button.classList.toggle("lit", isLit && (lit.column === null || lit.column === column));
  });
}

export function placeOf(button) {
  return { row: Number(button.dataset.row), column: Number(button.dataset.column) };
}

function fill(button, { id = "", label, kind, cue }) {
  if (button.dataset.label === label && button.dataset.kind === kind) return;
  Object.assign(button.dataset, { id, label, kind });
  const isOwnText = kind === "word" || kind === "fix";
  const icon = isOwnText ? null : iconFor(label);
  const capital = label.toUpperCase();
  const shown = kind === "letter" && capital.length === 1 ? capital : label;
  const face = element("span", "face");
  face.append(...(icon ? [icon] : []), element("span", "label", shown));
  face.style.setProperty("--on-one-line", widthOf(shown));
  face.style.setProperty("--on-two-lines", widthOnTwoLines(shown));
  face.style.setProperty("--longest-word", Math.max(...shown.slice(0, 200).split(" ").map(widthOf)));
  button.replaceChildren(face);
  button.className = `cell ${kind}`;
  button.classList.toggle("has-icon", Boolean(icon));
  button.classList.toggle("urgent", !isOwnText && URGENT.has(label));
  button.classList.toggle("primary", !isOwnText && label === "Speak");
  if (kind === "letter" && cue) button.setAttribute("aria-label", cue);
  else button.removeAttribute("aria-label");
}

/** In ems. */
function widthOf(text) {
  return ruler.measureText(text).width / 100;
}

function widthOnTwoLines(text) {
  const breaks = [...text.slice(0, 200).matchAll(/ /g)].map(({ index }) => index);
  const widths = breaks.map((at) => Math.max(widthOf(text.slice(0, at)), widthOf(text.slice(at + 1))));
  return Math.min(widthOf(text), ...widths);
}
