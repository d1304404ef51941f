// A small board on which to try timings before they are saved.

import { drawRow, element, placeOf } from "./cells.js";
import { Pointing } from "./pointing.js";
import { Scanner } from "./scanner.js";
import { keyName, Switches } from "./switches.js";

const WORDS = [["one", "two", "three"], ["four", "five", "six"]];
const ROWS = WORDS.map((words) => ({ cells: words.map((label) => ({ label, kind: "word" })) }));

export class Practice {
  #root;
  #settings;
  #report;
  #scanner;
  #switches;

  constructor(root, settings, report) {
    this.#root = root;
    this.#settings = settings;
    this.#report = report;
    this.#scanner = new Scanner(settings, () => this.#draw());
    this.#switches = new Switches(settings);
    root.append(...ROWS.map(() => element("div")));
    const pointerSettings = () => ({ ...settings(), clickIsSwitch: Boolean(this.#roleOf("click")) });
    new Pointing(root, pointerSettings, (cell) => () => this.#take(placeOf(cell)));
    root.addEventListener("click", (event) => event.preventDefault()); // Or it would send the form.
    root.addEventListener("pointerdown", (event) => this.#press("click", event));
    addEventListener("keydown", (event) => {
      if (!event.target.closest("input, select, textarea, a, footer")) this.#press(keyName(event), event);
    });
  }

  get isOpen() {
    return !this.#root.hidden;
  }

  open() {
    this.#root.hidden = false;
    this.#scanner.start(WORDS.map((words) => words.length));
  }

  close() {
    this.#root.hidden = true;
    this.#scanner.stop();
  }

  #roleOf(name) {
    return this.isOpen && this.#settings().access !== "direct" ? this.#switches.roleOf(name) : null;
  }

  #press(name, event) {
    const role = this.#roleOf(name);
    if (!role) return;
    event.preventDefault();
    if (!this.#switches.isMeant(role, event)) return;
    const { lit } = this.#scanner;
    if (role === "step") this.#scanner.step();
    else if (lit.column === null) this.#scanner.enterRow(lit.row);
    else this.#take(lit);
  }

  #take({ row, column }) {
    this.#report(`Selected “${WORDS[row][column]}”.`);
    this.open();
  }

  #draw() {
    const lit = this.#settings().access === "direct" ? null : this.#scanner.lit;
    ROWS.forEach((row, number) => drawRow(this.#root.children[number], row, number, lit));
  }
}
