// The board's page: it draws frames, and names the one that was on screen in each press.

import { placeOf } from "./cells.js";
import { Link } from "./link.js";
import { Orders } from "./orders.js";
import { Pointing } from "./pointing.js";
import { isLocked, localVoices, onVoicesChanged, unlock } from "./sound.js";
import { SpareBoard } from "./spare.js";
import { keyName, Switches } from "./switches.js";
import { applySettings, draw, fitTexts } from "./view.js";

const DROPPED = "No connection. Your message is kept, and the board will come back by itself.";
const ELSEWHERE = "The board is open on another page.";
const LOCKED = "Touch the screen or press a key once, so that it can speak.";
const SETTLING = 1000; // Milliseconds after the boards swap, in which a press was meant for the other.
const FRAMES_KEPT = 20;
const ARROWS = { up: [-1, 0], down: [1, 0], left: [0, -1], right: [0, 1] };
const narrow = matchMedia("(max-width: 519px), (max-width: 719px) and (max-height: 559px)");

let settings = null;
let latest = null; // The frame that was last drawn.
let painted = []; // Recent frames, the latest last, each with the time when it reached the screen.
let greeting = null;
let serverTime = 0;
let swapped = -Infinity;
let abilitiesTold = "";

const board = document.getElementById("board");
const orders = new Orders(() => settings);
const switches = new Switches(() => settings);
const spare = new SpareBoard(() => ({ ...settings, isNarrow: narrow.matches }), show);
const pointing = new Pointing(board, () => ({ ...settings, clickIsSwitch: clickIsSwitch() }), aim);
const link = new Link({ hello, isBusy: () => spare.isBusy, opened, received, dropped });

function hello() {
  greeting = spare.kept;
  return { run: settings?.run ?? "", ...greeting };
}

function opened() {
  abilitiesTold = "";
  tellAbilities();
}

function tellAbilities() {
  const abilities = {
    type: "abilities",
    speaks: localVoices().length > 0,
    shares: Boolean(navigator.share),
    is_narrow: narrow.matches,
  };
  if (JSON.stringify(abilities) !== abilitiesTold) link.send(abilities);
  abilitiesTold = JSON.stringify(abilities);
}

function received(order) {
  serverTime = order.time;
  if (order.type === "settings") {
    settings = order;
    applySettings(settings);
  } else if (order.type === "frame") {
    takeFrame(order);
  } else if (order.type === "beat") {
    tellAbilities(); // Not every browser says when its voices have loaded.
  } else if (order.type === "cancel") {
    orders.cancel(order.number);
  } else {
    const reply = link.replier();
    orders.carryOut(order).then((fault) => reply({ type: "answer", number: order.number, fault }));
  }
}

function takeFrame(frame) {
  if (latest?.isSpare) {
    // The spare board was used while the server was being greeted. Nothing of that may be lost.
    if (spare.isBusy || JSON.stringify(spare.kept) !== JSON.stringify(greeting)) {
      link.drop();
      return;
    }
    spare.close();
  }
  show(frame);
}

function dropped(isElsewhere) {
  orders.cancelAll();
  if (settings) spare.open(latest, isElsewhere ? ELSEWHERE : DROPPED, isElsewhere ? () => link.claim() : null);
  else document.getElementById("notice").textContent = "Connecting…";
}

function show(frame) {
  if (latest && Boolean(latest.isSpare) !== Boolean(frame.isSpare)) {
    swapped = performance.now();
    painted = [];
    pointing.cancel();
    document.activeElement.blur();
  }
  latest = frame;
  redraw();
  requestAnimationFrame(() => {
    if (latest === frame) painted = [...painted.slice(-FRAMES_KEPT), { frame, time: performance.now() }];
  });
}

function redraw() {
  if (!latest) return;
  const isAsleep = !latest.lit && settings.access !== "direct";
  const hint = isAsleep ? "Press the switch to go on." : isLocked() ? LOCKED : "";
  draw(latest, { showsHighlight: settings.access !== "direct", hint });
}

/** The page itself may have been busy, and have drawn more since the press. */
function frameAt(time) {
  if (time - swapped < SETTLING) return null;
  return painted.findLast((each) => each.time <= time)?.frame ?? null;
}

function send(press, frame) {
  if (!frame || Boolean(frame.isSpare) !== Boolean(latest.isSpare)) return;
  if (frame.isSpare) spare.press(press, frame);
  else link.send({ ...press, frame: frame.number, time: serverTime });
}

function aim(cell, time) {
  const place = placeOf(cell);
  const frame = frameAt(time);
  // The cell is where the latest frame put it. On another page, its place means something else.
  const isSound = frame?.page === latest.page && frame.rows[place.row]?.cells.length > place.column;
  return () => isSound && send({ type: "point", ...place }, frame);
}

function clickIsSwitch() {
  return Boolean(settings) && settings.access !== "direct" && Boolean(switches.roleOf("click"));
}

function pressSwitch(role, event) {
  if (switches.isMeant(role, event)) send({ type: role }, frameAt(event.timeStamp));
}

function onKey(event) {
  if (!latest || (event.key === "Enter" && event.target.closest("a"))) return;
  const name = keyName(event);
  const role = switches.roleOf(name);
  const isTyped = [...name].length === 1 || ["space", "backspace", "escape"].includes(name);
  if (role && settings.access !== "direct") {
    pressSwitch(role, event);
  } else if (role && latest.page !== "calling") {
    if (!event.repeat) document.activeElement.closest(".cell")?.click();
  } else if (Object.hasOwn(ARROWS, name) && settings.access === "direct") {
    moveFocus(...ARROWS[name]);
  } else if (isTyped || role) {
    const key = role ? "escape" : name.replace(/^space$/, " ");
    if (!event.repeat) send({ type: "key", name: key }, latest);
  } else {
    return;
  }
  event.preventDefault();
}

function moveFocus(down, across) {
  const rows = [...board.querySelectorAll("#stop, .row")].filter((row) => row.children.length);
  const cell = document.activeElement.closest(".cell");
  if (!cell) {
    rows[0].firstElementChild.focus();
    return;
  }
  const from = cell.parentElement;
  const { children } = rows.at((rows.indexOf(from) + down) % rows.length);
  const column = Math.floor(((placeOf(cell).column + 0.5) / from.children.length) * children.length);
  [...children].at((column + across) % children.length).focus();
}

function onPointerDown(event) {
  if (!latest || event.target.closest("a")) return;
  if (clickIsSwitch()) pressSwitch(switches.roleOf("click"), event);
}

function onActivation() {
  unlock();
  redraw();
}

/** A screen that has gone to sleep cannot be woken by gaze. */
function stayAwake() {
  if (!document.hidden) navigator.wakeLock?.request("screen").catch(() => {});
}

addEventListener("keydown", onKey);
addEventListener("pointerdown", onPointerDown);
addEventListener("keydown", onActivation);
addEventListener("pointerup", onActivation);
addEventListener("resize", fitTexts);
document.addEventListener("visibilitychange", stayAwake);
document.getElementById("large").addEventListener("click", () => {
  if (latest.page === "calling" && !clickIsSwitch()) send({ type: "key", name: "escape" }, latest);
});
narrow.addEventListener("change", () => {
  tellAbilities();
  spare.layOut();
});
onVoicesChanged(tellAbilities);
localVoices(); // Asking sets the browser to load them.
stayAwake();
link.connect();
