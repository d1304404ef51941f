// A highlight for when the server cannot move one: on the spare board, and in the carer's trial.

export class Scanner {
  lit = null;
  #settings;
  #moved;
  #sizes = [];
  #passes = 0;
  #timer = 0;

  constructor(settings, moved) {
    this.#settings = settings;
    this.#moved = moved;
  }

  get #byRows() {
    return this.#settings().pattern === "row-column" && this.#sizes.length > 1;
  }

  /** Begin on a board with so many cells in each row. */
  start(sizes = this.#sizes) {
    this.#sizes = sizes;
    this.#enter(0, this.#byRows ? null : 0, this.#settings().after_selection);
  }

  stop() {
    clearTimeout(this.#timer);
    this.lit = null;
  }

  enterRow(row) {
    this.#enter(row, 0, 0);
  }

  step() {
    const { row, column } = this.lit;
    if (column !== null && column + 1 < this.#sizes[row]) {
      this.lit = { row, column: column + 1 };
    } else if (column === null || !this.#byRows) {
      this.lit = { row: (row + 1) % this.#sizes.length, column: this.#byRows ? null : 0 };
    } else if (++this.#passes < this.#settings().passes) {
      this.lit = { row, column: 0 };
    } else {
      this.#enter(0, null, 0);
      return;
    }
    this.#wait(this.#settings().interval);
  }

  #enter(row, column, extra) {
    const { interval, first_extra: firstExtra, guard } = this.#settings();
    this.lit = { row, column };
    this.#passes = 0;
    this.#wait(interval + Math.max(firstExtra, guard) + extra);
  }

  #wait(seconds) {
    clearTimeout(this.#timer);
    if (this.#settings().access === "auto") this.#timer = setTimeout(() => this.step(), seconds * 1000);
    this.#moved();
  }
}
