// The parts of the page that the editor's modules share.

/**
 * The element that a selector finds, which must be there and of this type.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`The page has no ${selector}.`);
  return element;
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T[]}
 */
export function findAll(selector, type, within = document) {
  return /** @type {T[]} */ ([...within.querySelectorAll(selector)].filter((element) => element instanceof type));
}

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/**
 * @param {unknown} element
 * @returns {element is Control}
 */
export function isControl(element) {
  return [HTMLInputElement, HTMLSelectElement, HTMLTextAreaElement].some((type) => element instanceof type);
}

export const form = find("#plan", HTMLFormElement);
export const frame = find("#drawing", HTMLElement);

/** @param {string} name */
export function controlNamed(name) {
  const control = form.elements.namedItem(name);
  return isControl(control) ? control : null;
}

/** @param {string} name */
export function valueOf(name) {
  return controlNamed(name)?.value ?? "";
}

export function isPlacingPicture() {
  return valueOf("is_placing") !== "";
}
