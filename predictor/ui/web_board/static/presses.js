// Presses, each with the frame that was on screen. None that the server missed is lost.

import { litAlone } from "./marks.js";
import { cellForKey } from "./spare.js";

const SETTLING = 1000; // Milliseconds after the boards swap, in which a press was meant for the other.
const LONGEST_SETTLING = 5000; // However the presses go on, Help must come within reach.
const FRAMES_KEPT = 20;
const URGENT = ["help", "call"];

export class Presses {
  #link;
  #spare;
  #latest;
  #painted = []; // Recent frames, the latest last, each with the time when it reached the screen.
  #swap = { time: -Infinity, frame: null, helpBox: null, isGuided: false };
  #lastIgnored = -Infinity;
  #sent = 0; // On this connection.
  #unanswered = []; // The ids of the cells that the latest of those were on.
  serverTime = 0;

  /** `latest` gives the frame that was last drawn. */
  constructor(link, spare, latest) {
    this.#latest = latest;
    this.#link = link;
    this.#spare = spare;
  }

  notePainted(frame) {
    this.#painted = [...this.#painted.slice(-FRAMES_KEPT), { frame, time: performance.now() }];
  }

  /** The other board is about to be drawn in place of this one, which has Help in `helpBox`. */
  noteSwap(helpBox, isGuided) {
    this.#swap = { time: performance.now(), frame: this.#latest(), helpBox, isGuided };
    this.#painted = [];
  }

  /** The page itself may have been busy, and have drawn more since the press. */
  frameAt(time) {
    return this.#painted.findLast((each) => each.time <= time)?.frame ?? null;
  }

  /** Pass on a press made at `time`, on `frame`, if that board is still the one on show. */
  make(press, frame, time) {
    const latest = this.#latest();
    const cells = cellsOf(press, frame);
    const isForOtherAccess = this.#isForOtherAccess(press, time);
    if (time - this.#swap.time < SETTLING && press.type !== "key") {
      const meant = press.type === "select" ? cellsOf(press, this.#swap.frame) : [];
      if (idOf(meant) === "help") return this.#send({ type: "help" }, latest, "help");
      if (!cells.some(({ id }) => id === "help")) return;
    }
    if (isForOtherAccess || !frame || Boolean(frame.isSpare) !== Boolean(latest.isSpare)) return;
    this.#send(press, frame, press.type === "key" ? cellForKey(press.name) : idOf(cells));
  }

  /** A touch where Help stood a moment ago was meant for it. Returns whether this was one. */
  helpsAt({ clientX: x, clientY: y, timeStamp }) {
    const { time, helpBox: box } = this.#swap;
    const isOnIt = box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    if (!isOnIt || timeStamp - time >= SETTLING) return false;
    this.#send({ type: "help" }, this.#latest(), "help");
    return true;
  }

  /** The server has had so many presses on this connection. */
  noteAnswered(count) {
    this.#unanswered = this.#unanswered.slice(this.#unanswered.length - (this.#sent - count));
  }

  /** The connection has gone. The spare board takes the letters and calls for help that it missed. */
  handToSpare(frame) {
    let isInStep = !frame?.hasKeysInHand; // After a word that it cannot write, later letters would go wrong.
    for (const id of this.#unanswered.filter(Boolean)) {
      const isWriting = id.startsWith("key:") || id === "delete-letter";
      if (URGENT.includes(id) || (isWriting && isInStep)) this.#spare.take(id);
      else isInStep = false;
    }
    this.#unanswered = [];
    this.#sent = 0;
  }

  /** A switch means one thing to marks and another to scanning, so a run of presses must end first. */
  #isForOtherAccess({ type }, time) {
    const swap = this.#swap;
    if (!swap.isGuided || (type !== "select" && type !== "step")) return false;
    const isInRun = time - Math.max(swap.time, this.#lastIgnored) < SETTLING;
    if (!isInRun || time - swap.time >= LONGEST_SETTLING) return false;
    this.#lastIgnored = time;
    return true;
  }

  #send(press, frame, id) {
    if (frame.isSpare) {
      this.#spare.press(press, frame);
      return;
    }
    this.#sent += 1;
    this.#unanswered.push(id);
    this.#link.send({ ...press, frame: frame.number, time: this.serverTime });
  }
}

/** The cell that a press takes, or those of the row that it enters. Among marks, only one that it confirms. */
function cellsOf(press, frame) {
  if (press.type === "select" && frame?.marks?.isRepeated) return [litAlone(frame)];
  const place = { point: press, select: frame?.lit }[press.type];
  if (!place || !frame) return [];
  const { cells } = frame.rows[place.row];
  return place.column === null ? cells : [cells[place.column]].filter(Boolean);
}

function idOf(cells) {
  return cells.length === 1 ? cells[0].id : "";
}
