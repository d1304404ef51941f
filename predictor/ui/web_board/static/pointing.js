// Touch, mouse and dwell. Times are the device's own, so lag cannot upset them.

const SLIP = 20; // Pixels that a finger may drift off its cell.
const GLANCE = 200; // Milliseconds that a gaze may stray, and still be on its cell.
const FLASH = 140; // Milliseconds for which a cell shows that it was taken.
const OWN_CLICK = 700; // Milliseconds after a pointer in which a click is that pointer's.

/** Presses less than `seconds` apart are one press. */
export class Guard {
  #last = -Infinity;

  allows(time, seconds) {
    const gap = time - this.#last;
    this.#last = time;
    return gap >= seconds * 1000;
  }
}

/**
 * `aim(cell, time)` is called when a cell is first aimed at, and gives the function that takes it.
 * So what is taken is what was there at the start.
 */
export class Pointing {
  #settings;
  #aim;
  #guard = new Guard();
  #touch = null;
  #gaze = null;
  #spot = null; // Where a hovering pointer is.
  #spent = null; // The place last taken, which a gaze must leave before it takes another.
  #lastPointer = -Infinity;
  #isWatching = false;

  constructor(root, settings, aim) {
    this.#settings = settings;
    this.#aim = aim;
    root.addEventListener("pointerdown", (event) => this.#down(event));
    root.addEventListener("pointermove", (event) => this.#move(event));
    root.addEventListener("pointerleave", () => (this.#spot = null));
    root.addEventListener("click", (event) => this.#click(event));
    root.addEventListener("mousedown", (event) => cellOf(event.target) && event.preventDefault());
    root.addEventListener("contextmenu", (event) => event.preventDefault());
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", (event) => this.#isOurs(event) && this.#dropTouch());
    addEventListener("blur", () => this.cancel());
  }

  /** Nothing under way may go on to select. */
  cancel() {
    this.#dropTouch();
    this.#dropGaze();
    this.#spot = null;
  }

  #isOurs(event) {
    return this.#touch?.pointer === event.pointerId;
  }

  #down(event) {
    this.#lastPointer = event.timeStamp;
    const cell = cellOf(event.target);
    if (!cell || event.button !== 0 || this.#touch || this.#settings().clickIsSwitch) return;
    this.#dropGaze();
    this.#startTouch(cell, event);
  }

  #startTouch(cell, event) {
    this.#touch = { ...this.#target(cell, event.timeStamp), pointer: event.pointerId };
    this.#watch();
  }

  #move(event) {
    if (event.pointerType !== "touch") {
      this.#spot = { x: event.clientX, y: event.clientY };
      this.#watch();
    }
    if (!this.#isOurs(event) || holds(this.#touch.box, event.clientX, event.clientY, SLIP)) return;
    this.#dropTouch();
    // With a hold time, a finger can slide to its cell and wait there.
    if (this.#settings().hold) this.#touch = { pointer: event.pointerId, box: NOWHERE };
    const cell = cellAt(event.clientX, event.clientY);
    if (cell && this.#touch) this.#startTouch(cell, event);
  }

  #up(event) {
    this.#lastPointer = event.timeStamp;
    if (!this.#isOurs(event)) return;
    const touch = this.#touch;
    const { hold, guard } = this.#settings();
    this.#dropTouch();
    const wasHeld = touch.cell && event.timeStamp - touch.since >= hold * 1000;
    if (wasHeld && this.#guard.allows(event.timeStamp, guard)) this.#take(touch);
  }

  /** From a keyboard, a screen reader or the system's own switch control. */
  #click(event) {
    const cell = cellOf(event.target);
    if (!cell || event.timeStamp - this.#lastPointer < OWN_CLICK) return;
    if (this.#guard.allows(event.timeStamp, this.#settings().guard)) {
      this.#take(this.#target(cell, event.timeStamp));
    }
  }

  #target(cell, time) {
    cell.classList.add("aimed");
    const box = cell.getBoundingClientRect();
    return { cell, box, label: cell.dataset.label, since: time, take: this.#aim(cell, time) };
  }

  #take({ cell, box, take }) {
    this.#spent = { box, seen: performance.now() };
    clear(cell);
    cell.classList.add("taken");
    setTimeout(() => cell.classList.remove("taken"), FLASH);
    take();
  }

  #watch() {
    if (this.#isWatching) return;
    this.#isWatching = true;
    requestAnimationFrame(() => {
      this.#isWatching = false;
      const { hold, dwell } = this.#settings();
      if (this.#touch?.cell && hold) this.#countHold(hold);
      else if (!this.#touch && dwell) this.#countDwell(dwell);
      if ((this.#touch && hold) || (dwell && (this.#spot || this.#gaze))) this.#watch();
    });
  }

  #countHold(seconds) {
    const touch = this.#touch;
    const now = performance.now();
    if (hasChanged(touch)) {
      this.#dropTouch();
    } else if (count(touch.cell, now - touch.since, seconds)) {
      this.#dropTouch();
      if (this.#guard.allows(now, this.#settings().guard)) this.#take(touch);
    }
  }

  #countDwell(seconds) {
    const now = performance.now();
    const isOn = (box) => this.#spot && holds(box, this.#spot.x, this.#spot.y, 0);
    if (this.#spent && (isOn(this.#spent.box) || now - this.#spent.seen < GLANCE)) {
      if (isOn(this.#spent.box)) this.#spent.seen = now;
      return;
    }
    this.#spent = null;
    if (this.#gaze && (hasChanged(this.#gaze) || now - this.#gaze.seen > GLANCE)) this.#dropGaze();
    const cell = this.#spot && cellAt(this.#spot.x, this.#spot.y);
    if (cell && !this.#gaze) this.#gaze = this.#target(cell, now);
    const gaze = this.#gaze;
    if (!gaze || gaze.cell !== cell) return;
    gaze.seen = now;
    if (count(cell, now - gaze.since, seconds)) {
      this.#dropGaze();
      // It has shown the same label throughout, so the latest frame names it best.
      this.#take({ ...gaze, take: this.#aim(cell, now) });
    }
  }

  #dropTouch() {
    if (this.#touch?.cell) clear(this.#touch.cell);
    this.#touch = null;
  }

  #dropGaze() {
    if (this.#gaze) clear(this.#gaze.cell);
    this.#gaze = null;
  }
}

const NOWHERE = new DOMRect(-Infinity, -Infinity, 0, 0);
const cellOf = (target) => target?.closest(".cell") ?? null;
const cellAt = (x, y) => cellOf(document.elementFromPoint(x, y));
const hasChanged = ({ cell, label }) => !cell.isConnected || cell.dataset.label !== label;

function holds(box, x, y, margin) {
  const isAcross = x >= box.left - margin && x <= box.right + margin;
  return isAcross && y >= box.top - margin && y <= box.bottom + margin;
}

/** Show the countdown. Returns whether it has ended. */
function count(cell, elapsed, seconds) {
  const progress = elapsed / (seconds * 1000);
  cell.classList.add("counting");
  cell.style.setProperty("--progress", Math.min(progress, 1));
  return progress >= 1;
}

function clear(cell) {
  cell.classList.remove("aimed", "counting");
}
