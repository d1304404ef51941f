// What room a cell's label needs, and how large it is set in the room that it gets.

import { textOf } from "./cells.js";
import { setStyle } from "./dom.js";
import { GROUP } from "./groups.js";
import { hasIcon } from "./icons.js";
import { Lettering, SMALLEST, wordsOf } from "./lettering.js";

const TINY = 11; // Pixels. Down to this, smaller type is easier to read than a broken word.
const AIRY = 0.9; // Of its room, type that is larger than the smallest takes so much at most.
const LEADING = 5; // Pixels above and below the letters of a text, which it can do without.
const ICON = { share: 0.38, least: 16, most: 38 }; // Of the cell's height, and in pixels.
// The most that a label may be: in pixels, as a share of the cell's height, and as a share of its
// width. The last keeps short labels as small as their neighbours.
const LIMITS = {
  letter: { size: 48, ofHeight: 0.58, ofWidth: 0.6 },
  group: { size: 48, ofHeight: 0.36, ofWidth: 0.25 }, // On two lines.
  word: { size: 34, ofHeight: 0.46, ofWidth: 0.22 },
  fix: { size: 34, ofHeight: 0.46, ofWidth: 0.22 },
  reply: { size: 29, ofHeight: 0.4, ofWidth: 0.21 },
  action: { size: 24, ofHeight: 0.4, ofWidth: 0.21 },
  initial: { size: 34, ofHeight: 0.46, ofWidth: 0.45 },
  withIcon: { size: 24, ofHeight: 0.26, ofWidth: 0.21 },
};

export class Label {
  #lettering;
  #lineHeight;
  #edge;
  #hasIcon;
  #limits;
  #mark;
  #scale;

  /**
   * `edge` is the room between a cell's box and its text, on each side, and `mark` is the height that
   * a mark takes from its corner. `scale` raises the limits in pixels.
   */
  constructor(cell, { type, edge, mark, scale }) {
    this.#lettering = new Lettering(wordsOf(textOf(cell)), type);
    this.#lineHeight = type.lineHeight;
    this.#edge = edge;
    this.#mark = cell.id.startsWith(GROUP) ? 0 : mark; // Those letters never reach the corner.
    this.#scale = scale;
    this.#hasIcon = hasIcon(cell.id);
    this.#limits = limitsFor(cell);
  }

  /** The least width of a cell in which no word is broken. */
  get width() {
    return Math.ceil(this.#lettering.narrowest()) + 2 * this.#edge + 1;
  }

  /** The least width at which it shows whole on two lines. */
  get widthOnTwoLines() {
    let width = this.width;
    while (this.#lettering.heightAt(width - 2 * this.#edge - 1) > 2.5 * SMALLEST * this.#lineHeight) {
      width = Math.ceil(width * 1.05);
    }
    return width;
  }

  heightAt(width) {
    return Math.ceil(this.#lettering.heightAt(width - 2 * this.#edge)) + 2 * this.#edge + 1;
  }

  /** Size the type and the icon of a button. Where both do not fit, the icon is left out. */
  fit(button, box) {
    const room = { width: box.width - 2 * this.#edge, height: box.height - 2 * this.#edge };
    const icon = Math.round(Math.min(Math.max(ICON.share * room.height, ICON.least), ICON.most * this.#scale));
    const underIcon = { ...room, height: room.height - icon };
    const showsIcon = this.#hasIcon && this.#lettering.fits(underIcon);
    const belowMark = { ...room, height: room.height - 2 * this.#mark }; // The text stays centred.
    const size = this.#sizeIn(showsIcon ? underIcon : belowMark, room);
    const lines = Math.max(Math.floor((room.height + LEADING) / (size * this.#lineHeight)), 1);
    const isCut = this.#lettering.heightAt(room.width, size) > room.height + LEADING;
    button.classList.toggle("cut", isCut);
    setStyle(button, "--share", size > SMALLEST ? `${100 * AIRY}%` : "");
    setStyle(button, "font-size", `${size}px`);
    setStyle(button, "--icon", this.#hasIcon ? `${showsIcon ? icon : 0}px` : "");
    setStyle(button, "--lines", isCut ? String(lines) : "");
  }

  #sizeIn(box, room) {
    const unbroken = Math.floor((SMALLEST * box.width) / this.#lettering.narrowest());
    if (unbroken < SMALLEST) return unbroken >= TINY ? unbroken : SMALLEST;
    const { size, ofHeight, ofWidth } = this.#limits;
    const airy = { width: box.width * AIRY, height: box.height * AIRY };
    return this.#lettering.sizeIn(airy, Math.min(size * this.#scale, ofHeight * room.height, ofWidth * room.width));
  }
}

function limitsFor({ id, label, kind }) {
  if (hasIcon(id)) return LIMITS.withIcon;
  if (id.startsWith(GROUP)) return LIMITS.group;
  const isInitial = kind === "action" && label.length <= 2; // As "a…", which leads to its accents.
  return isInitial ? LIMITS.initial : LIMITS[kind];
}
