// A small board on which to try timings before they are saved.

import { drawRow, placeOf } from "./cells.js";
import { element } from "./dom.js";
import { Pointing } from "./pointing.js";
import { EXIT, Scanner } from "./scanner.js";
import { keyName, Switches } from "./switches.js";

const WORDS = [["one", "two", "three"], ["four", "five", "six"]];
const ROWS = WORDS.map((words) => ({ cells: words.map((label) => ({ label, kind: "word" })) }));
const SIZES = WORDS.map((words) => words.length);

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
    root.addEventListener("pointerdown", (event) => {
      root.focus({ preventScroll: true });
      this.#press("click", event);
    });
    // Only here: anywhere else on the page, a key does what it usually does.
    root.addEventListener("keydown", (event) => this.#press(keyName(event), event));
  }

  get isOpen() {
    return !this.#root.hidden;
  }

  open() {
    this.#root.hidden = false;
    this.restart();
    this.focus();
  }

  restart() {
    if (this.isOpen) this.#scanner.start(SIZES);
  }

  focus() {
    if (this.isOpen) this.#root.focus();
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
    if (role === "step") {
      this.#scanner.step();
      return;
    }
    if (!this.#scanner.lit) this.#report("Select a number.");
    const place = this.#scanner.select();
    if (place) this.#take(place);
  }

  #take({ row, column }) {
    if (column === EXIT) {
      this.#scanner.leaveRow();
      return;
    }
    const { access, wait_for_press: waitsForPress } = this.#settings();
    const asleep = access === "auto" && waitsForPress;
    this.#report(`Selected “${WORDS[row][column]}”.${asleep ? " Press the switch to go on." : ""}`);
    this.#scanner.start(SIZES, { asleep });
  }

  #draw() {
    const lit = this.#settings().access === "direct" ? null : this.#scanner.lit;
    ROWS.forEach((row, number) => drawRow(this.#root.children[number], row, number, lit));
    // Or Enter in any field would press the first cell, as the form's first submit button.
    for (const cell of this.#root.querySelectorAll("button")) cell.type = "button";
  }
}
