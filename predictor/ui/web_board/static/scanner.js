// A highlight for when the server cannot move one: on the spare board, and in the carer's trial.
// It moves as board/access/scanner.py does. tests/web/scanning.json holds both to that.

export const EXIT = -1; // The column of the way out of a row.

/** `settings` gives the settings as they now are. `moved` is called after each move. */
export class Scanner {
  #settings;
  #moved;
  #sizes = [];
  #state = "stopped"; // Or "scanning"; or "asleep", when a press only wakes it.
  #row = 0;
  #column = null;
  #passes = 0; // How often the cells of the entered row have gone by.
  #timer = 0;

  constructor(settings, moved) {
    this.#settings = settings;
    this.#moved = moved;
  }

  /** What is highlighted, if anything. `column` is null for a whole row. */
  get lit() {
    return this.#state === "scanning" ? { row: this.#row, column: this.#column } : null;
  }

  /** Whether a row is chosen first, and then a cell in it. */
  get #byRows() {
    const { pattern, access } = this.#settings();
    const filledRows = this.#sizes.filter((size) => size > 0).length;
    return pattern === "row-column" && access !== "direct" && filledRows > 1;
  }

  /** Begin on a board with so many cells in each row. Empty rows are passed over. */
  start(sizes, { asleep = false } = {}) {
    this.#sizes = sizes;
    this.#state = asleep ? "asleep" : "scanning";
    this.#enter(this.#rowAfter(-1), this.#byRows ? null : 0, this.#settings().after_selection);
  }

  /** Nothing moves, or can be selected, until the next `start`. */
  stop() {
    clearTimeout(this.#timer);
    this.#state = "stopped";
  }

  /** The cell chosen; or null, if this only woke the scanner, or entered or left a row. */
  select() {
    if (this.#state === "stopped") return null;
    if (this.#state === "asleep") {
      this.start(this.#sizes);
    } else if (this.#column === EXIT) {
      this.leaveRow();
    } else if (this.#column !== null || this.#sizes[this.#row] === 1) {
      return { row: this.#row, column: this.#column ?? 0 };
    } else {
      this.enterRow(this.#row);
    }
    return null;
  }

  enterRow(row) {
    if (this.#state === "stopped") return;
    this.#state = "scanning";
    this.#enter(row, this.#settings().row_exit === "first" ? EXIT : 0);
  }

  leaveRow() {
    if (this.#state !== "stopped" && this.#byRows) this.#enter(this.#rowAfter(-1), null);
  }

  /** Move on to the next row, or the next cell. */
  step() {
    if (this.#state === "stopped") return;
    const { interval, passes } = this.#settings();
    if (this.#state === "asleep") {
      this.start(this.#sizes);
    } else if (this.#column !== null && this.#column + 1 < this.#sizes[this.#row]) {
      this.#moveTo(this.#row, this.#column + 1, interval);
    } else if (this.#column === null || !this.#byRows) {
      this.#moveTo(this.#rowAfter(this.#row), this.#byRows ? null : 0, interval);
    } else if (this.#passes + 1 < passes) {
      this.#passes += 1;
      this.#moveTo(this.#row, EXIT, interval);
    } else {
      this.leaveRow();
    }
  }

  #enter(row, column, extraSeconds = 0) {
    const { interval, first_extra: firstExtra, guard } = this.#settings();
    this.#passes = 0;
    // The first item must outlast the guard, or it could never be chosen.
    this.#moveTo(row, column, interval + Math.max(firstExtra, guard) + extraSeconds);
  }

  #moveTo(row, column, seconds) {
    this.#row = row;
    this.#column = column;
    clearTimeout(this.#timer);
    if (this.#state === "scanning" && this.#settings().access === "auto") {
      this.#timer = setTimeout(() => this.step(), seconds * 1000);
    }
    this.#moved();
  }

  /** The next row that has cells, going round from the last to the first. */
  #rowAfter(row) {
    const later = this.#sizes.findIndex((size, number) => number > row && size > 0);
    return later >= 0 ? later : this.#sizes.findIndex((size) => size > 0);
  }
}
