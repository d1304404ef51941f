// The fields of the carer's form: what they hold, and what is wrong with it.

import { element } from "./dom.js";

export function valueOf(field) {
  if (field.type === "checkbox") return field.checked;
  if ("isNumber" in field.dataset) return Number(field.value);
  return field.type === "number" ? field.valueAsNumber : field.value;
}

export function setValue(field, value) {
  field[field.type === "checkbox" ? "checked" : "value"] = value;
}

export const titleOf = (field) => field.closest("label").firstChild.textContent.trim();
export const isHidden = (field) => field.closest("label").hidden;

/** Why the field's value cannot be used, or "". A timing has a `limit`, from the server. */
export function faultIn(field, limit) {
  if (field.type !== "number") return "";
  if (!limit) return field.validity.valid ? "" : `Give a whole number from ${field.min} to ${field.max}.`;
  const seconds = valueOf(field);
  if (!(seconds >= 0)) return `Give a number of seconds, from ${limit.can_be_off ? 0 : limit.least} to ${limit.most}.`;
  if (seconds > limit.most) return `The most is ${limit.most} seconds, or ${limit.too_long}.`;
  const isOff = seconds === 0 && limit.can_be_off;
  return seconds < limit.least && !isOff ? `The least is ${limit.least} seconds, or ${limit.too_short}.` : "";
}

export function showFault(field, fault) {
  const label = field.closest("label");
  label.querySelector(".fault")?.remove();
  if (fault) field.before(element("small", "fault", fault));
  field.setAttribute("aria-invalid", Boolean(fault));
}
