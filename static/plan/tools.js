// The tools that add to the plan, and the ruler.

import { distance, rectangle, snapped, squareTo, typed } from "./geometry.js";
import { outlines, showOutline, showSketch } from "./marks.js";
import { find, findAll, form, frame, isPlacingPicture } from "./page.js";
import { addRow, freeName } from "./rows.js";
import { select } from "./selection.js";
import { view } from "./view.js";

/** @typedef {import("./geometry.js").Point} Point */

export const REACH_PX = 8;
const OUTLINE_HINT = "Click each corner, then the first again or Enter. Backspace takes one back. Hold Alt not to snap.";
/** @type {Record<string, string>} */
const HINTS = {
  "": "Click a shape to select it, then drag it or its handles. Drag the ground to pan.",
  fence: OUTLINE_HINT,
  building: OUTLINE_HINT,
  rectangle: "Drag from one corner to the opposite one. It is a building until you change its kind.",
  point: "Click where the point is. Esc stops.",
  ruler: "Drag from one place to another. Esc stops.",
};

export let tool = "";
/** @type {Point[]} What has been clicked so far. */
let corners = [];

/** @param {string} name */
export function choose(name) {
  [tool, corners] = [name, []];
  for (const button of findAll("[data-tool]", HTMLElement, form)) button.ariaPressed = String(button.dataset.tool === name);
  find("#hint", HTMLElement).textContent = isPlacingPicture() ? "Zoom in to set each spot closely." : HINTS[name];
  frame.classList.toggle("drawing", Boolean(name));
  if (name) select("");
  sketch();
}

export function isDrawing() {
  return corners.length > 0 && tool !== "ruler";
}

/** Whether a drag draws from one point to another. With any other tool it pans. */
export function drawsByDragging() {
  return tool === "rectangle" || tool === "ruler";
}

/**
 * Where the pointer is, drawn to any corner or right angle that is near.
 * @param {MouseEvent} event
 */
export function pointAt(event) {
  if (event.altKey) return view.at(event);
  const [last, before] = corners.toReversed();
  const lines = last && !drawsByDragging() ? squareTo(last, before) : [];
  if (corners.length > 2) lines.push(...squareTo(corners[0], corners[1]));
  return snapped(view.at(event), [...corners.slice(0, 1), ...[...outlines().values()].flat()], lines, REACH_PX * view.unit);
}

/** @param {Point} [pointer] */
export function sketch(pointer) {
  if (tool === "rectangle" && corners.length && pointer) return showSketch(rectangle(corners[0], pointer), { isClosed: true });
  const isUnderWay = pointer && corners.length > 0 && !(tool === "ruler" && corners.length === 2);
  showSketch(isUnderWay ? [...corners, pointer] : corners, { withFeet: tool === "ruler" });
}

/** @param {Point} point */
export function startAt(point) {
  corners = [point];
}

/** @param {Point} point */
export function click(point) {
  /** @param {Point | undefined} other */
  const isNear = (other) => other !== undefined && distance(other, point) < REACH_PX * view.unit;
  if (tool === "point") {
    const prefix = addRow("point", { name: freeName("Point"), position: typed(point), height_m: "2" });
    choose("");
    select(prefix);
  } else if (tool === "ruler") {
    corners = corners.length === 1 ? [corners[0], point] : [point];
  } else if (tool === "rectangle" && corners.length) {
    if (!rectangle(corners[0], point).filter((_, index) => index !== 2).some(isNear)) addOutline("building", rectangle(corners[0], point));
  } else if (isNear(corners[0]) || isNear(corners.at(-1))) {
    finishOutline();
  } else {
    corners.push(point);
  }
  sketch();
}

export function takeBackACorner() {
  corners.pop();
  sketch();
}

export function finishOutline() {
  if (corners.length > 2) addOutline(tool, corners);
}

/** @type {(kind: string, points: Point[]) => void} */
function addOutline(kind, points) {
  const name = freeName(kind === "fence" ? "Fence" : "Building");
  const prefix = addRow("area", { name, kind, corners_m: points.map(typed).join("\n") });
  showOutline(prefix, points, kind);
  choose("");
  select(prefix);
  if (kind === "building") find("#selected-height", HTMLElement).focus({ preventScroll: true });
}
