// The form's rows are the plan. Drawing only types into them, and the server answers with a new drawing.

import { controlNamed, findAll, form, isControl, valueOf } from "./page.js";

/** @typedef {Record<string, string>} Values */
/** @typedef {"area" | "point"} RowKind */

/**
 * Type into the form, as one step that can be undone.
 * @param {Values} values By the controls' names.
 */
export function write(values) {
  for (const [name, value] of Object.entries(values)) {
    const control = controlNamed(name);
    if (control) control.value = value;
  }
  form.dispatchEvent(new Event("input"));
}

/**
 * Fill a blank row, and return the prefix of its names.
 * @param {RowKind} kind
 * @param {Values} values By key.
 */
export function addRow(kind, values) {
  keepABlankRow(kind);
  const row = rowsOf(kind).filter(isBlank)[0];
  fill(row, values);
  keepABlankRow(kind);
  write({});
  return row.dataset.prefix ?? "";
}

/** @param {string} prefix */
export function removeRow(prefix) {
  for (const row of findAll(`[data-rows][data-prefix="${prefix}"]`, HTMLElement, form)) {
    fill(row, {});
    row.hidden = Boolean(row.nextElementSibling);
  }
  write({});
}

/**
 * The last row of each kind is blank, for typing a new shape into.
 * @param {RowKind} kind
 */
export function keepABlankRow(kind) {
  const [last] = rowsOf(kind).slice(-1);
  if (!isBlank(last)) addRowAfter(last);
}

/**
 * The values of each row that is not blank.
 * @param {RowKind} kind
 * @returns {Values[]}
 */
export function readRows(kind) {
  const filled = rowsOf(kind).filter((row) => !isBlank(row));
  return filled.map((row) => Object.fromEntries(controlsOf(row).map((control) => [keyOf(control), control.value])));
}

/**
 * Make the rows those that `readRows` gave.
 * @param {RowKind} kind
 * @param {Values[]} rows
 */
export function restoreRows(kind, rows) {
  while (rowsOf(kind).length <= rows.length) addRowAfter(rowsOf(kind).slice(-1)[0]);
  for (const [index, row] of rowsOf(kind).entries()) {
    fill(row, rows[index] ?? {});
    row.hidden = index >= rows.length && Boolean(row.nextElementSibling);
  }
}

/**
 * Replace some of an outline's corners. One that did not move keeps its line as typed, in feet or as coordinates.
 * @param {string} prefix
 * @param {number} index
 * @param {number} removed
 * @param {string[]} added
 */
export function changeCorners(prefix, index, removed, added) {
  const text = valueOf(`${prefix}corners_m`).trim();
  const lines = text.split(text.includes("\n") ? "\n" : ";").filter((line) => line.trim());
  write({ [`${prefix}corners_m`]: lines.toSpliced(index, removed, ...added).join("\n") });
}

/** @param {string} stem */
export function freeName(stem) {
  const taken = new Set([...readRows("area"), ...readRows("point")].map((row) => row.name));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
  return name;
}

/** @param {RowKind} kind */
function rowsOf(kind) {
  return findAll(`[data-rows=${kind}]`, HTMLElement, form);
}

/** @param {HTMLElement} row */
function controlsOf(row) {
  return [...row.querySelectorAll("[name]")].filter(isControl);
}

/** @param {{name: string}} control */
function keyOf(control) {
  return control.name.slice(control.name.indexOf("-") + 1);
}

/** @param {HTMLElement} row */
function isBlank(row) {
  return controlsOf(row).every((control) => control instanceof HTMLSelectElement || !control.value.trim());
}

/**
 * @param {HTMLElement} row
 * @param {Values} values
 */
function fill(row, values) {
  row.hidden = false;
  for (const control of controlsOf(row)) {
    control.value = values[keyOf(control)] ?? (control instanceof HTMLSelectElement ? control.options[0].value : "");
  }
}

/** @param {HTMLElement} row */
function addRowAfter(row) {
  const copy = /** @type {HTMLElement} */ (row.cloneNode(true));
  const prefix = row.dataset.prefix ?? "";
  const next = prefix.replace(/\d+/, (number) => String(Number(number) + 1));
  for (const element of [copy, ...copy.querySelectorAll("*")]) {
    for (const attribute of element.attributes) attribute.value = attribute.value.replace(prefix, next);
  }
  fill(copy, {});
  row.after(copy);
}
