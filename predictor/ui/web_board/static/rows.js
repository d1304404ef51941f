// Drawing the board's rows. They are arranged anew only when their cells or the screen have changed.

import { arrange } from "./arrange.js";
import { drawRow, EXIT_CELL } from "./cells.js";
import { element, keepChildren, setAttribute, setBox } from "./dom.js";
import { Label } from "./labels.js";
import { typeOf } from "./lettering.js";

const SPACE_BAR = 3; // Keys wide, where it ends its row, as in QWERTY.
const TEXT_MARGIN = 2; // Pixels between the edge of a cell's face and its text, with the border.

export class Rows {
  #root;
  #screen = null;
  #rows = [];
  #lit = null;
  #marks = null;
  #arranged = ""; // The rows and the screen that were last arranged.
  #placed = [];

  constructor(root) {
    this.#root = root;
  }

  /** Each row has its `number` in the frame. */
  draw(rows, lit, marks) {
    this.#rows = rows;
    this.#lit = lit;
    this.#marks = marks;
    this.#screen ??= this.#measure();
    const wanted = JSON.stringify([rows, this.#screen]);
    const isNew = wanted !== this.#arranged;
    if (isNew) {
      this.#arranged = wanted;
      const measured = rows.map((row) => this.#measured(row));
      this.#placed = arrange(measured, this.#screen, this.#screen.shape);
    }
    const parents = keepChildren(this.#root, rows.length, () => element("div"));
    rows.forEach((row, place) => {
      const parent = parents[place];
      const buttons = drawRow(parent, row, row.number, lit, marks);
      if (isNew) this.#place(parent, buttons, this.#placed[place]);
      if (buttons.length > row.cells.length) this.#placeExit(buttons.at(-1), this.#placed[place]);
    });
  }

  /** The room for the rows may have changed. It is measured at the next drawing. */
  forgetScreen() {
    this.#screen = null;
  }

  refit() {
    this.forgetScreen();
    this.draw(this.#rows, this.#lit, this.#marks);
  }

  #measure() {
    const style = getComputedStyle(this.#root);
    return {
      width: this.#root.clientWidth,
      height: this.#root.clientHeight,
      screenHeight: innerHeight,
      shape: style.getPropertyValue("--shape").trim(),
      edge: parseFloat(style.getPropertyValue("--inset")) + TEXT_MARGIN,
      mark: parseFloat(style.getPropertyValue("--mark")),
      scale: parseFloat(style.getPropertyValue("--scale")),
      type: typeOf(this.#root),
    };
  }

  #label(cell) {
    return new Label(cell, this.#screen);
  }

  #measured({ role, slots, cells }) {
    const measured = cells.map((cell, place) => {
      const label = this.#label(cell);
      const isSpaceBar = cell.id === "key: " && place > 0 && place === cells.length - 1;
      const isPhrase = role === "phrases" && cell.kind !== "action";
      return {
        label,
        weight: isSpaceBar ? SPACE_BAR : 1,
        width: isPhrase ? label.widthOnTwoLines : label.width,
        heightAt: (width) => label.heightAt(width),
      };
    });
    // The replies that stand in the second row leave two places empty.
    const isShortcuts = role === "phrases" && cells.length > 3;
    return { role, slots: isShortcuts ? cells.length : slots, cells: measured };
  }

  #place(parent, buttons, placed) {
    setAttribute(parent, "class", `row ${placed.row.role}`);
    setBox(parent, placed);
    placed.cells.forEach((box, column) => {
      setBox(buttons[column], box);
      placed.row.cells[column].label.fit(buttons[column], box);
    });
  }

  #placeExit(button, { width, height }) {
    const box = { left: 0, top: 0, width, height };
    setBox(button, box);
    this.#label(EXIT_CELL).fit(button, box);
  }
}
