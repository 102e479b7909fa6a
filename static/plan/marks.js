// What the script draws itself, so that the plan follows the pointer before the server has answered.

import { distance, lengthInWords, middle, sidesOf, turnOf } from "./geometry.js";
import { findAll } from "./page.js";
import { view } from "./view.js";

/** @typedef {import("./geometry.js").Point} Point */

// A shorter side has no room for its length, or for a handle in its middle.
export const LEAST_SIDE_PX = 44;
const LENGTH_OFFSET_PX = 17;

/** The corners of each outline, by the prefix of its row. */
export function outlines() {
  const polygons = findAll("[data-row] > polygon", SVGPolygonElement, view.svg);
  return new Map(polygons.map((one) => [one.parentElement?.dataset.row ?? "", [...one.points].map(({ x, y }) => ({ x, y }))]));
}

/**
 * Draw an outline, in the place of the one that its row had.
 * @param {string} prefix
 * @param {Point[]} corners
 */
export function showOutline(prefix, corners, kind = "building") {
  const group = view.svg.querySelector(`[data-row="${prefix}"]`) ?? add(view.svg, "g", { class: kind, "data-row": prefix });
  group.replaceChildren();
  add(group, "polygon", { points: pointsOf(corners) });
}

/**
 * The antenna or the named point that these rows belong to.
 * @param {string} prefixes
 */
export function markOf(prefixes) {
  return findAll(`[data-moves="${prefixes}"]`, SVGGElement, view.svg).at(0);
}

/**
 * @param {SVGGElement} mark
 * @returns {Point}
 */
export function placeOf(mark) {
  const { e, f } = mark.transform.baseVal.getItem(0).matrix;
  return { x: e, y: f };
}

/**
 * @param {Element | null | undefined} mark
 * @param {Point} point
 */
export function moveMark(mark, { x, y }) {
  mark?.setAttribute("transform", `translate(${x} ${y})`);
}

/**
 * Draw a line that is not part of the plan yet, with the length of each side.
 * @param {Point[]} points
 */
export function showSketch(points, { isClosed = false, withFeet = false } = {}) {
  const layer = freshLayer("sketch-layer");
  if (!points.length) return;
  add(layer, isClosed ? "polygon" : "polyline", { class: "sketch", points: pointsOf(points) });
  const sides = isClosed ? sidesOf(points) : sidesOf(points).slice(0, -1);
  for (const [start, end] of sides) showLength(layer, start, end, turnOf(points), withFeet);
}

/**
 * Mark what is selected. An outline gets its handles and its lengths.
 * @param {string} prefixes
 */
export function showSelected(prefixes) {
  const [layer, corners, mark] = [freshLayer("selection-layer"), outlines().get(prefixes), markOf(prefixes)];
  if (mark) add(fixedAt(layer, placeOf(mark)), "circle", { class: "chosen", r: 12 });
  if (!corners) return;
  add(layer, "polygon", { class: "chosen", points: pointsOf(corners) });
  for (const [start, end] of sidesOf(corners)) {
    if (distance(start, end) < LEAST_SIDE_PX * view.unit) continue;
    add(fixedAt(layer, middle(start, end), { "data-side": "" }), "circle", { r: 6 });
    showLength(layer, start, end, turnOf(corners), false);
  }
  for (const corner of corners) add(fixedAt(layer, corner, { "data-corner": "" }), "circle", { r: 5.5 });
}

/** @type {(layer: Element, start: Point, end: Point, turn: number, withFeet: boolean) => void} */
function showLength(layer, start, end, turn, withFeet) {
  const meters = distance(start, end);
  if (!meters) return;
  // Text is wider than it is tall, so it stands farther from an upright side.
  const outward = (turn * LENGTH_OFFSET_PX) / meters;
  const [x, y] = [1.7 * outward * (end.y - start.y), outward * (start.x - end.x)];
  const text = add(fixedAt(layer, middle(start, end)), "text", { class: "length", x, y: y + 4 });
  text.textContent = lengthInWords(meters, withFeet);
  if (!coversALabel(text)) return;
  text.setAttribute("x", String(-x));
  text.setAttribute("y", String(4 - y));
}

/** @param {Element} text */
function coversALabel(text) {
  const own = text.getBoundingClientRect();
  return findAll("text:not(.length)", SVGTextElement, view.svg)
    .map((label) => label.getBoundingClientRect())
    .some((box) => box.left < own.right && own.left < box.right && box.top < own.bottom && own.top < box.bottom);
}

/** @param {string} id */
function freshLayer(id) {
  document.getElementById(id)?.remove();
  return add(view.svg, "g", { id });
}

/**
 * A group whose units are pixels, at a point of the plan.
 * @param {Element} parent
 * @param {Point} point
 */
function fixedAt(parent, point, attributes = {}) {
  const group = add(parent, "g", attributes);
  moveMark(group, point);
  return add(group, "g", { class: "fixed", transform: `scale(${view.unit})` });
}

/** @type {(parent: Element, tag: string, attributes: Record<string, string | number>) => Element} */
function add(parent, tag, attributes) {
  const element = document.createElementNS(view.svg.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return parent.appendChild(element);
}

/** @param {Point[]} points */
function pointsOf(points) {
  return points.map(({ x, y }) => `${x} ${y}`).join(" ");
}
