// Guided access's marks, and the words that go with them. The server decides what is lit.

import { hasSecondSwitch, titleOfKey } from "./switches.js";

export const ASLEEP = "Press the switch to go on.";

export function isMarkedLit(marks, row, column) {
  return marks.lit.some((place) => place[0] === row && place[1] === column);
}

/** The cell that is lit, if only one is. */
export function litAlone({ marks, rows }) {
  if (marks?.lit.length !== 1) return null;
  const [[row, column]] = marks.lit;
  return rows[row].cells[column];
}

/** What a person with guided access is to do next. */
export function promptFor(frame, settings) {
  if (frame.page === "calling") return "";
  if (frame.marks?.isRepeated) return `${settings.words.titles.again} ${litAlone(frame).label}`;
  if (frame.marks) return legendOf(settings);
  if (!frame.lit) return ASLEEP;
  // The spare board scans.
  const [select, step] = titlesOfSwitches(settings);
  return hasSecondSwitch(settings) ? `${step} moves, ${select} selects.` : "Press to select what is lit.";
}

export function legendOf(settings) {
  const [select, step] = titlesOfSwitches(settings);
  return hasSecondSwitch(settings) ? `${select} if yours is ●, ${step} if ○` : "Press if yours is ●, wait if ○";
}

/** For a screen reader: each run of lit cells, by its ends. */
export function describeMarks({ marks, rows }) {
  if (!marks) return "";
  const runs = [[]];
  rows.forEach(({ cells }, row) => {
    cells.forEach((cell, column) => {
      if (isMarkedLit(marks, row, column)) runs.at(-1).push(cell.cue ?? cell.label);
      else runs.push([]);
    });
  });
  const named = runs.filter((run) => run.length).map((run) => (run.length > 1 ? `${run[0]} to ${run.at(-1)}` : run[0]));
  return `${marks.lit.length === 1 ? "Lit alone" : "Lit"}: ${named.join("; ")}`;
}

function titlesOfSwitches({ keys }) {
  return [keys.select[0], keys.step[0] ?? ""].map(titleOfKey);
}
