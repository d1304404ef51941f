// Touch, mouse and dwell. Times are the device's own, so lag cannot upset them.

const SLIP = 20; // Pixels that a finger may drift off its cell.
const GLANCE = 200; // Milliseconds that a gaze may stray, and still be on its cell.
const FLASH = 140; // Milliseconds for which a cell shows that it was taken.
const OWN_CLICK = 700; // Milliseconds after a pointer in which a click is that pointer's.
const QUESTIONS = ["quit", "forget_all"]; // Pages on which an answer cannot be undone.
const READING = 1000; // Milliseconds in which a second tap was not meant as such an answer.
const PAUSED_DWELL = { factor: 3, least: 2.5 }; // While paused, a look must last so much longer.

/**
 * `aim(cell, time)` is called when a cell is first aimed at, and gives the function that takes it.
 * So what is taken is what was there at the start.
 */
export class Pointing {
  #root;
  #settings;
  #aim;
  #touch = null;
  #gaze = null;
  #spot = null; // Where a hovering pointer is.
  #underSpot = ""; // What was there when it was last looked at.
  #barred = []; // Boxes that a gaze must leave before it takes anything.
  #lastOnBarred = -Infinity;
  #taken = null; // The latest selection's box, page and time.
  #lastPointer = -Infinity;
  #isWatching = false;

  constructor(root, settings, aim) {
    this.#root = root;
    this.#settings = settings;
    this.#aim = aim;
    root.addEventListener("pointerdown", (event) => this.#down(event));
    root.addEventListener("pointermove", (event) => this.#move(event));
    root.addEventListener("pointerleave", () => (this.#spot = null));
    root.addEventListener("click", (event) => this.#click(event), { capture: true });
    root.addEventListener("mousedown", (event) => cellOf(event.target) && event.preventDefault());
    root.addEventListener("contextmenu", (event) => event.preventDefault());
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", (event) => this.#isOurs(event) && this.#dropTouch());
    addEventListener("blur", () => {
      this.cancel();
      this.#spot = null;
    });
  }

  /** Nothing under way may go on to select. */
  cancel() {
    this.#dropTouch();
    this.#dropGaze();
    this.#underSpot = "";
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
    this.#touch = { ...this.#target(cell, event.timeStamp), pointer: event.pointerId, spot: spotOf(event) };
    this.#watch();
  }

  #move(event) {
    const spot = spotOf(event);
    if (event.pointerType !== "touch") this.#hover(spot);
    if (!this.#isOurs(event) || holds(this.#touch.box, spot, SLIP)) return;
    this.#dropTouch();
    // With a hold time, a finger can slide to its cell and wait there.
    if (this.#settings().hold) this.#touch = { pointer: event.pointerId, box: NOWHERE };
    const cell = cellAt(spot);
    if (cell && this.#touch) this.#startTouch(cell, event);
  }

  #up(event) {
    this.#lastPointer = event.timeStamp;
    if (!this.#isOurs(event)) return;
    const touch = this.#touch;
    this.#dropTouch();
    const wasHeld = touch.cell && event.timeStamp - touch.since >= this.#settings().hold * 1000;
    if (wasHeld) this.#press(touch, event.timeStamp);
  }

  #click(event) {
    const cell = cellOf(event.target);
    if (!cell) {
      // What has taken the cell's place may listen for clicks, as the panel of a call does.
      if (this.#isRepeat(spotOf(event), null, event.timeStamp)) event.stopPropagation();
    } else if (event.timeStamp - this.#lastPointer >= OWN_CLICK) {
      // From a keyboard, a screen reader or the system's own switch control.
      const target = this.#target(cell, event.timeStamp);
      this.#press({ ...target, spot: middleOf(target.box) }, event.timeStamp);
    }
  }

  #press(touch, time) {
    if (this.#isRepeat(touch.spot, touch.cell, time)) clear(touch.cell);
    else this.#take(touch, time);
  }

  /** Whether a press is only the last selection over again: on its spot, and too soon after it. */
  #isRepeat(spot, cell, time) {
    const taken = this.#taken;
    if (!taken) return false;
    const elapsed = time - taken.time;
    const { guard } = this.#settings();
    const page = this.#root.dataset.page;
    const isAnswer = page !== taken.page && QUESTIONS.includes(page) && cell?.dataset.id !== "help";
    const least = Math.max(guard * 1000, isAnswer ? READING : 0);
    return holds(taken.box, spot) && elapsed < least;
  }

  #target(cell, time) {
    cell.classList.add("aimed");
    const box = cell.getBoundingClientRect();
    return { cell, box, shown: this.#describe(cell), since: time, take: this.#aim(cell, time) };
  }

  #hasChanged({ cell, shown }) {
    return !cell.isConnected || this.#describe(cell) !== shown;
  }

  #take({ cell, box, take }, time) {
    this.#taken = { box, time, page: this.#root.dataset.page };
    this.#barred = [];
    this.#bar(box);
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
      else if (!this.#touch && dwell) this.#countDwell(this.#dwellTime(dwell));
      if ((this.#touch && hold) || (dwell && (this.#spot || this.#gaze || this.#barred.length))) this.#watch();
    });
  }

  #countHold(seconds) {
    const touch = this.#touch;
    const now = performance.now();
    if (this.#hasChanged(touch)) {
      this.#dropTouch();
    } else if (count(touch.cell, now - touch.since, seconds)) {
      this.#dropTouch();
      this.#press(touch, now);
    }
  }

  #hover(spot) {
    if (!this.#settings().dwell) return;
    this.#barNewcomer();
    this.#spot = spot;
    this.#underSpot = this.#describe(cellAt(spot));
    this.#watch();
  }

  /** A cell that came to the gaze, and not the gaze to it, was never chosen. */
  #barNewcomer() {
    if (!this.#spot) return;
    const cell = cellAt(this.#spot);
    const under = this.#describe(cell);
    if (cell && under !== this.#underSpot) {
      this.#dropGaze();
      this.#bar(cell.getBoundingClientRect());
    }
    this.#underSpot = under;
  }

  #describe(cell) {
    if (!cell) return "";
    const { row, column, label } = cell.dataset;
    return JSON.stringify([this.#root.dataset.page, row, column, label]);
  }

  #bar(box) {
    this.#barred = [...this.#barred.filter((each) => this.#isOn(each)), box];
    this.#lastOnBarred = performance.now();
  }

  #isOn(box) {
    return this.#spot !== null && holds(box, this.#spot);
  }

  #dwellTime(seconds) {
    if (this.#root.dataset.page !== "paused") return seconds;
    return Math.max(seconds * PAUSED_DWELL.factor, PAUSED_DWELL.least);
  }

  #countDwell(seconds) {
    const now = performance.now();
    this.#barNewcomer();
    if (this.#barred.some((box) => this.#isOn(box))) this.#lastOnBarred = now;
    if (now - this.#lastOnBarred < GLANCE) return;
    this.#barred = [];
    if (this.#gaze && (this.#hasChanged(this.#gaze) || now - this.#gaze.seen > GLANCE)) this.#dropGaze();
    const cell = this.#spot && cellAt(this.#spot);
    if (cell && !this.#gaze) this.#gaze = this.#target(cell, now);
    const gaze = this.#gaze;
    if (!gaze || gaze.cell !== cell) return;
    gaze.seen = now;
    if (count(cell, now - gaze.since, seconds)) {
      this.#dropGaze();
      // It has shown the same label throughout, so the latest frame names it best.
      this.#take({ ...gaze, take: this.#aim(cell, now) }, now);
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
const cellAt = ({ x, y }) => cellOf(document.elementFromPoint(x, y));
const spotOf = (event) => ({ x: event.clientX, y: event.clientY });
const middleOf = (box) => ({ x: box.left + box.width / 2, y: box.top + box.height / 2 });

function holds(box, { x, y }, margin = 0) {
  const isAcross = x >= box.left - margin && x < box.right + margin;
  return isAcross && y >= box.top - margin && y < box.bottom + margin;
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
