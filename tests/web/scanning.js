// Runs the cases of scanning.json on a clock of its own, and prints what each step led to.

import { readFileSync } from "node:fs";
import { EXIT, Scanner } from "./scanner.js";

let now = 0;
const timers = new Set();
globalThis.clearTimeout = (timer) => timers.delete(timer);
globalThis.setTimeout = (action, milliseconds) => {
  const timer = { action, due: now + milliseconds };
  timers.add(timer);
  return timer;
};

function wait(seconds) {
  const end = now + seconds * 1000;
  for (;;) {
    const [next] = [...timers].sort((one, other) => one.due - other.due);
    if (!next || next.due > end) break;
    timers.delete(next);
    now = next.due;
    next.action();
  }
  now = end;
}

function describe(lit) {
  if (lit === null) return "asleep";
  if (lit.column === null) return `row ${lit.row}`;
  return lit.column === EXIT ? `exit ${lit.row}` : `cell ${lit.row} ${lit.column}`;
}

function run(settings, sizes, commands) {
  let drawn; // As a page would show it: only what it is told of.
  const scanner = new Scanner(() => settings, () => (drawn = scanner.lit));
  const actions = {
    start: (how) => scanner.start(sizes, { asleep: how === "asleep" }),
    wait: (seconds) => wait(Number(seconds)),
    step: () => scanner.step(),
    select: () => scanner.select(),
    enter: (row) => scanner.enterRow(Number(row)),
    leave: () => scanner.leaveRow(),
  };
  const steps = commands.map((command) => {
    const [name, argument] = command.split(" ");
    const taken = actions[name](argument);
    return [command, taken ? `takes ${taken.row} ${taken.column}` : describe(drawn)];
  });
  scanner.stop();
  if (timers.size || scanner.select() || scanner.lit) throw new Error("it did not stop");
  return steps;
}

const vectors = JSON.parse(readFileSync(0, "utf8"));
const results = vectors.cases.map(({ name, settings, sizes, steps }) => {
  const commands = steps.map(([command]) => command);
  return [name, run({ ...vectors.settings, ...settings }, sizes, commands)];
});
console.log(JSON.stringify(Object.fromEntries(results)));
