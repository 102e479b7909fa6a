// What pressing on the plan does, by what is under the pointer.

import { distance, distanceToSide, middle, sidesOf, snapped, squareTo, typed } from "./geometry.js";
import { LEAST_SIDE_PX, markOf, moveMark, outlines, placeOf, showOutline, showSelected } from "./marks.js";
import { find, form, isPlacingPicture } from "./page.js";
import { changeCorners, write } from "./rows.js";
import { select, selected } from "./selection.js";
import * as tools from "./tools.js";
import { view } from "./view.js";

/** @typedef {import("./geometry.js").Point} Point */
/** @typedef {(event: MouseEvent) => void} Handler */
/** @typedef {{move: Handler, drop?: Handler, click?: Handler}} Gesture A press that never moves is a click. */

/**
 * @param {MouseEvent} press
 * @returns {Gesture}
 */
export function gestureFor(press) {
  const [start, target] = [view.at(press), /** @type {Element} */ (press.target)];
  if (isPlacingPicture()) return placingGesture(target) ?? panning(start);
  if (tools.tool) return toolGesture(press);
  const handle = handleAt(start);
  const prefixes = target.closest("[data-moves]")?.getAttribute("data-moves");
  if (prefixes && handle?.prefix !== selected) return movingMark(prefixes, start);
  if (handle) return reshaping(handle.prefix, handle.index, handle.removed);
  const prefix = sideAt(start) ?? target.closest("[data-row]")?.getAttribute("data-row") ?? "";
  // Only what is already selected moves, so that panning across a building cannot shift it.
  return prefix && prefix === selected ? movingOutline(prefix, start) : { ...panning(start), click: () => select(prefix) };
}

/** @param {MouseEvent} event */
export function removeCornerAt(event) {
  const handle = handleAt(view.at(event));
  const corners = (handle && outlines().get(handle.prefix)) ?? [];
  if (!handle?.removed || corners.length <= 3) return;
  showOutline(handle.prefix, corners.toSpliced(handle.index, 1));
  changeCorners(handle.prefix, handle.index, 1, []);
}

/**
 * A corner of any outline, or the middle of a side of the selected one, which becomes a new corner.
 * @param {Point} point
 */
function handleAt(point) {
  /** @param {Point} other */
  const isNear = (other) => distance(point, other) <= tools.REACH_PX * view.unit;
  for (const [prefix, corners] of selectedFirst()) {
    const index = corners.findIndex(isNear);
    if (index >= 0) return { prefix, index, removed: 1 };
    const side = sidesOf(corners).findIndex((ends) => distance(...ends) >= LEAST_SIDE_PX * view.unit && isNear(middle(...ends)));
    if (side >= 0 && prefix === selected) return { prefix, index: side + 1, removed: 0 };
  }
  return null;
}

/** @param {Point} point */
function sideAt(point) {
  /** @param {[Point, Point]} ends */
  const isNear = (ends) => distanceToSide(point, ...ends) <= tools.REACH_PX * view.unit;
  return selectedFirst().find(([, corners]) => sidesOf(corners).some(isNear))?.[0];
}

function selectedFirst() {
  return [...outlines()].sort(([one], [other]) => Number(other === selected) - Number(one === selected));
}

/** @type {(start: Point) => Gesture} */
function panning(start) {
  return { move: (event) => view.pan(start.x - view.at(event).x, start.y - view.at(event).y) };
}

/** @type {(press: MouseEvent) => Gesture} */
function toolGesture(press) {
  /** @type {Handler} */
  const click = (event) => tools.click(tools.pointAt(event));
  if (!tools.drawsByDragging() || tools.isDrawing()) return { ...panning(view.at(press)), click };
  const start = tools.pointAt(press);
  /** @type {Handler} */
  const move = (event) => {
    tools.startAt(start);
    tools.sketch(tools.pointAt(event));
  };
  return { move, drop: click, click };
}

/**
 * A drag that changes the plan. The verdict on the page is out of date from its first movement.
 * @template T
 * @param {string} prefixes
 * @param {(event: MouseEvent) => T} where
 * @param {(place: T) => void} show
 * @param {(place: T) => void} keep
 * @returns {Gesture}
 */
function editing(prefixes, where, show, keep) {
  return {
    click: () => select(prefixes),
    move(event) {
      if (selected !== prefixes) select(prefixes);
      show(where(event));
      showSelected(prefixes);
      form.dispatchEvent(new Event("dragging"));
    },
    drop: (event) => keep(where(event)),
  };
}

/** @type {(point: Point, start: Point, event: MouseEvent) => Point} */
function carried(point, start, event) {
  const pointer = view.at(event);
  return { x: point.x + pointer.x - start.x, y: point.y + pointer.y - start.y };
}

/** @type {(prefixes: string, start: Point) => Gesture} */
function movingMark(prefixes, start) {
  const mark = markOf(prefixes);
  const place = mark ? placeOf(mark) : start;
  return editing(
    prefixes,
    (event) => carried(place, start, event),
    (point) => moveMark(markOf(prefixes), point),
    (point) => write(Object.fromEntries(prefixes.split(" ").map((prefix) => [`${prefix}position`, typed(point)]))),
  );
}

/** @type {(prefix: string, start: Point) => Gesture} */
function movingOutline(prefix, start) {
  const corners = outlines().get(prefix) ?? [];
  return editing(
    prefix,
    (event) => corners.map((corner) => carried(corner, start, event)),
    (moved) => showOutline(prefix, moved),
    (moved) => write({ [`${prefix}corners_m`]: moved.map(typed).join("\n") }),
  );
}

/** @type {(prefix: string, index: number, removed: number) => Gesture} */
function reshaping(prefix, index, removed) {
  const corners = outlines().get(prefix) ?? [];
  const others = [...outlines()].flatMap(([own, points]) => (own === prefix ? [] : points));
  // The corners that stay, from the one after this around to the one before it.
  const rest = [...corners.slice(index + removed), ...corners.slice(0, index)];
  const lines = rest.length > 1 ? [...squareTo(rest[0], rest[1]), ...squareTo(rest[rest.length - 1], rest.at(-2))] : [];
  return editing(
    prefix,
    (event) => (event.altKey ? view.at(event) : snapped(view.at(event), others, lines, tools.REACH_PX * view.unit)),
    (point) => showOutline(prefix, corners.toSpliced(index, removed, point)),
    (point) => changeCorners(prefix, index, removed, [typed(point)]),
  );
}

/**
 * Dragging a spot on the picture, or turning its north arrow.
 * @param {Element} target
 * @returns {Gesture | null}
 */
function placingGesture(target) {
  /** @param {string} selector */
  const groupOf = (selector) => /** @type {SVGGElement} */ (find(selector, SVGElement).closest(".spot"));
  if (target.closest("[data-north]")) {
    const origin = placeOf(groupOf("[data-north]"));
    return editing(
      "",
      (event) => ((Math.atan2(view.at(event).x - origin.x, origin.y - view.at(event).y) * 180) / Math.PI).toFixed(1),
      (degrees) => find("[data-north]", SVGElement).setAttribute("transform", `rotate(${degrees})`),
      (degrees) => write({ north_deg: degrees }),
    );
  }
  const spot = target.closest("[data-spot]")?.getAttribute("data-spot");
  if (!spot) return null;
  return editing(
    "",
    (event) => event,
    (event) => moveMark(groupOf(`[data-spot="${spot}"]`), view.at(event)),
    (event) => {
      const { x, y } = view.at(event, find("#underlay", SVGImageElement));
      write({ [`pixel_${spot}`]: `${x.toFixed(1)}, ${y.toFixed(1)}` });
    },
  );
}
