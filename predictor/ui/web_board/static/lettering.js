// How much room a text needs. It is measured on a canvas, so the page is never laid out to find out.

export const SMALLEST = 14; // Pixels of type.
const LONG_WORD = 12; // Characters. A longer one may be an address, and is broken as one.
const LONG_PART = 20; // Characters of an address. A longer part may be broken after a hyphen too.
const SHRINK = 0.94; // From one size that is tried to the next.
const ruler = document.createElement("canvas").getContext("2d");
ruler.textRendering = "geometricPrecision";

/** The words of a text, each as the parts between which a line may end. */
export function wordsOf(text) {
  return text.split(" ").map((word) => {
    if (word.length <= LONG_WORD) return [word];
    const parts = word.split(/(?=[@./][\p{L}\p{N}])/u);
    return parts.flatMap((part) => (part.length > LONG_PART ? part.match(/[^-_]+[-_]*|[-_]+/g) : part));
  });
}

/** The weight, family and line height in which an element's text is set. */
export function typeOf(element) {
  const { fontWeight, fontFamily, fontSize, lineHeight } = getComputedStyle(element);
  // Some faces are wider when small, so that is the safe size to measure at.
  const font = `${fontWeight} ${SMALLEST}px ${fontFamily}`;
  return { font, lineHeight: parseFloat(lineHeight) / parseFloat(fontSize) };
}

export class Lettering {
  #parts = []; // The width of each in ems, and that of the space before it.
  #lineHeight;

  /** Each of the `words` is a list of parts, as from `wordsOf`. */
  constructor(words, { font, lineHeight }) {
    if (ruler.font !== font) ruler.font = font;
    this.#lineHeight = lineHeight;
    const space = emsOf(" ");
    for (const word of words) {
      word.forEach((part, place) => this.#parts.push({ width: emsOf(part), space: place ? 0 : space }));
    }
  }

  /** The least width, in pixels, at which no word is broken. */
  narrowest(size = SMALLEST) {
    return size * this.#parts.reduce((widest, part) => Math.max(widest, part.width), 0);
  }

  heightAt(width, size = SMALLEST) {
    const room = width / size;
    let lines = 0;
    let used = Infinity;
    for (const part of this.#parts) {
      used += part.space + part.width;
      if (used <= room) continue;
      lines += Math.max(Math.ceil(part.width / room), 1);
      used = part.width > room ? room : part.width;
    }
    return lines * size * this.#lineHeight;
  }

  fits({ width, height }, size = SMALLEST) {
    return this.narrowest(size) <= width && this.heightAt(width, size) <= height;
  }

  /** The largest size at which all of it shows in the box, or failing that the smallest. */
  sizeIn(box, largest, smallest = SMALLEST) {
    for (let size = Math.floor(largest); size > smallest; size = Math.floor(size * SHRINK)) {
      if (this.fits(box, size)) return size;
    }
    return smallest;
  }
}

function emsOf(text) {
  return ruler.measureText(text).width / SMALLEST;
}
