// Undo and redo. A step is the whole form, so it covers drawing, typing, and what the server's buttons change.

import { find, form, isControl } from "./page.js";
import { readRows, restoreRows } from "./rows.js";

/** @typedef {import("./rows.js").Values} Values */
/** @typedef {{areas: Values[], points: Values[], others: Values}} State */

const MOST_STEPS = 100;
const STORED_AS = `radhaz history of ${location.pathname}`;
const NOT_OF_THE_PLAN = "[data-rows] *, [type=file], [name=basis], [name=csrfmiddlewaretoken]";

/** @type {string[]} States as JSON. The last is the present one. */
let past = [];
/** @type {string[]} */
let future = [];
/** @type {EventTarget | null} Letters that are typed into one control make one step. */
let typingIn = null;

/** Begin, with the steps that led here if one of the plan's own buttons did. */
export function startHistory() {
  const stored = sessionStorage.getItem(STORED_AS);
  sessionStorage.removeItem(STORED_AS);
  if (stored) {
    /** @type {{steps: string[], isSaving: boolean}} */
    const { steps, isSaving } = JSON.parse(stored);
    // Saving only respells what was typed.
    past = isSaving ? steps.slice(0, -1) : steps;
  }
  record(null);
  form.addEventListener("focusout", () => (typingIn = null));
}

/**
 * Keep the steps for the page that the form's button leads to.
 * @param {boolean} isSaving
 */
export function carryHistory(isSaving) {
  for (const count of [MOST_STEPS, 5]) {
    try {
      sessionStorage.setItem(STORED_AS, JSON.stringify({ steps: past.slice(-count), isSaving }));
      return;
    } catch {
      // The browser has no room for so many.
    }
  }
}

/** @param {EventTarget | null} source What was typed into, if anything was. */
export function record(source) {
  const state = capture();
  if (state !== past.at(-1)) {
    if (source && source === typingIn) past.pop();
    past = [...past, state].slice(-MOST_STEPS);
    future = [];
    typingIn = source instanceof HTMLTextAreaElement || (source instanceof HTMLInputElement && source.type === "text") ? source : null;
  }
  showButtons();
}

/**
 * Go a step back or forward, and say whether there was one.
 * @param {"undo" | "redo"} way
 */
export function travel(way) {
  if (way === "undo" ? past.length < 2 : !future.length) return false;
  if (way === "undo") future.push(...past.splice(-1));
  else past.push(...future.splice(-1));
  restore(JSON.parse(past[past.length - 1]));
  // A station may have left the plan since this step.
  past[past.length - 1] = capture();
  typingIn = null;
  return true;
}

function otherControls() {
  return [...form.querySelectorAll("[name]")].filter(isControl).filter((control) => !control.matches(NOT_OF_THE_PLAN));
}

/**
 * @param {Element} control
 * @returns {control is HTMLInputElement & {type: "radio" | "checkbox"}}
 */
function isToggle(control) {
  return control.matches("[type=radio], [type=checkbox]");
}

function capture() {
  const others = otherControls().map((one) => (isToggle(one) ? [one.name + one.value, String(one.checked)] : [one.name, one.value]));
  return JSON.stringify({ areas: readRows("area"), points: readRows("point"), others: Object.fromEntries(others) });
}

/** @param {State} state */
function restore({ areas, points, others }) {
  restoreRows("area", areas);
  restoreRows("point", points);
  for (const control of otherControls()) {
    if (isToggle(control)) control.checked = others[control.name + control.value] === "true";
    else control.value = others[control.name] ?? control.value;
  }
}

function showButtons() {
  find("#undo", HTMLButtonElement).disabled = past.length < 2;
  find("#redo", HTMLButtonElement).disabled = !future.length;
}
