// Points on the plan, in meters east and south, and snapping to corners and right angles.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{through: Point, along: Point}} Line `along` is one meter long. */

const METERS_PER_FOOT = 0.3048;
// Lines that are nearer to parallel than this sine have no useful crossing.
const LEAST_CROSSING = 0.2;

/** @type {(one: Point, other: Point) => number} */
export const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

/** @type {(one: Point, other: Point) => Point} */
export const middle = (one, other) => ({ x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 });

/** @type {(one: Point, other: Point) => Point[]} */
export const rectangle = (one, other) => [one, { x: other.x, y: one.y }, other, { x: one.x, y: other.y }];

/**
 * Each corner with the next, and the last with the first.
 * @param {Point[]} corners
 * @returns {[Point, Point][]}
 */
export function sidesOf(corners) {
  return corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);
}

/**
 * 1 if the corners run clockwise on the screen, and otherwise -1.
 * @param {Point[]} corners
 */
export function turnOf(corners) {
  return sidesOf(corners).reduce((sum, [one, next]) => sum + one.x * next.y - next.x * one.y, 0) < 0 ? -1 : 1;
}

/**
 * A point as it is typed: east and north, to a centimeter.
 * @param {Point} point
 */
export function typed(point) {
  return `${Math.round(point.x * 100) / 100}, ${Math.round(-point.y * 100) / 100}`;
}

/** @param {number} meters */
export function lengthInWords(meters, withFeet = false) {
  const words = `${meters.toFixed(1)} m`;
  return withFeet ? `${words} (${Math.round(meters / METERS_PER_FOOT)} ft)` : words;
}

/** @type {(point: Point, start: Point, end: Point) => number} */
export function distanceToSide(point, start, end) {
  const [across, down] = [end.x - start.x, end.y - start.y];
  const share = ((point.x - start.x) * across + (point.y - start.y) * down) / (across ** 2 + down ** 2 || 1);
  const within = Math.min(1, Math.max(0, share));
  return distance(point, { x: start.x + within * across, y: start.y + within * down });
}

/**
 * The line through a corner at a right angle to its side, and the side's own line.
 * With no side yet, the lines north and east.
 * @param {Point} corner
 * @param {Point | undefined} before
 * @returns {Line[]}
 */
export function squareTo(corner, before) {
  const length = before ? distance(before, corner) : 0;
  const along = before && length ? { x: (corner.x - before.x) / length, y: (corner.y - before.y) / length } : { x: 1, y: 0 };
  return [{ through: corner, along: { x: -along.y, y: along.x } }, { through: corner, along }];
}

/**
 * A point drawn to a corner within reach, or else to the crossing of two lines, or else to one line.
 * @param {Point} point
 * @param {Point[]} corners
 * @param {Line[]} lines
 * @param {number} reach
 * @returns {Point}
 */
export function snapped(point, corners, lines, reach) {
  const crossings = lines.flatMap((one, index) => lines.slice(index + 1).flatMap((other) => crossing(one, other)));
  for (const candidates of [corners, crossings, lines.map((line) => foot(point, line))]) {
    const [nearest] = candidates.toSorted((one, other) => distance(point, one) - distance(point, other));
    if (nearest && distance(point, nearest) <= reach) return nearest;
  }
  return point;
}

/** @type {(point: Point, line: Line) => Point} */
function foot(point, { through, along }) {
  const meters = (point.x - through.x) * along.x + (point.y - through.y) * along.y;
  return { x: through.x + meters * along.x, y: through.y + meters * along.y };
}

/** @type {(one: Line, other: Line) => Point[]} */
function crossing(one, other) {
  const sine = one.along.x * other.along.y - one.along.y * other.along.x;
  if (one.through === other.through || Math.abs(sine) < LEAST_CROSSING) return [];
  const [across, down] = [other.through.x - one.through.x, other.through.y - one.through.y];
  const meters = (across * other.along.y - down * other.along.x) / sine;
  return [{ x: one.through.x + meters * one.along.x, y: one.through.y + meters * one.along.y }];
}
