// Drawing and dragging on the plan. Every sum and contour comes from the server.

import { freeName, keepABlankRow, removeRow, takeBlankRow, typed, write } from "./rows.js";
import { View } from "./view.js";

const HINTS = {
  "": "Drag a corner, a side’s middle, an antenna or a point. Double-click a corner to remove it. Drag the ground to pan; Ctrl and the wheel zoom.",
  outline: "Click each corner, then the first one again or Enter. Backspace takes one back, and Esc stops.",
  point: "Click where the point is. Esc stops.",
};
const CLOSE_PX = 10;

const form = document.getElementById("plan");
const frame = document.getElementById("drawing");
const view = new View(frame);
let tool = "";
let corners = []; // of the outline that is being drawn
let drag = null;

for (const element of form.querySelectorAll("#tools, #zoom, [data-remove]")) element.hidden = false;
frame.classList.add("editable");
frame.tabIndex = 0;
frame.setAttribute("role", "group");
frame.setAttribute("aria-label", "Plan. The arrow keys pan it.");
choose("");

function choose(name) {
  [tool, corners] = [name, []];
  for (const button of form.querySelectorAll("[data-tool]")) button.ariaPressed = button.dataset.tool === name;
  document.getElementById("hint").textContent = HINTS[name] ?? HINTS.outline;
  frame.classList.toggle("drawing", Boolean(name));
  sketch();
}

function sketch(pointer) {
  view.svg.querySelector(".sketch")?.remove();
  if (!corners.length) return;
  const line = document.createElementNS(view.svg.namespaceURI, "polyline");
  line.classList.add("sketch");
  trace(line, pointer ? [...corners, pointer] : corners);
  view.svg.append(line);
}

function trace(shape, points) {
  shape.setAttribute("points", points.map(({ x, y }) => `${x} ${y}`).join(" "));
}

function addCorner(point) {
  const isNear = (other) => other && Math.hypot(other.x - point.x, other.y - point.y) < CLOSE_PX * view.unit;
  if (isNear(corners[0]) || isNear(corners.at(-1))) return finishOutline();
  corners.push(point);
  sketch();
}

function finishOutline() {
  if (corners.length < 3) return;
  const [row, kind] = [takeBlankRow(form, "area"), tool];
  const name = freeName(form, kind === "fence" ? "Fence" : "Building");
  write(form, { [`${row}name`]: name, [`${row}kind`]: kind, [`${row}corners_m`]: corners.map(typed).join("\n") });
  choose("");
  if (kind !== "building") return;
  form.elements[`${row}height_m`].focus({ preventScroll: true });
  document.getElementById("hint").textContent = `Now type the height of ${name}, such as 9 or 30 ft.`;
}

function addPoint(point) {
  const row = takeBlankRow(form, "point");
  write(form, { [`${row}name`]: freeName(form, "Point"), [`${row}position`]: typed(point), [`${row}height_m`]: "2" });
  choose("");
}

function outlineOf(row) {
  const polygon = view.svg.querySelector(`[data-row="${row}"] polygon`);
  return [polygon, [...polygon.points].map(({ x, y }) => ({ x, y }))];
}

// A corner that did not move keeps its line as it was typed, in feet or as coordinates.
function changeCorners(row, index, removed, ...added) {
  const text = form.elements[`${row}corners_m`].value.trim();
  const lines = text.split(text.includes("\n") ? "\n" : ";").filter((line) => line.trim());
  lines.splice(index, removed, ...added);
  write(form, { [`${row}corners_m`]: lines.join("\n") });
}

// What dragging this does as the pointer moves, and when it is let go.
function gestureFor(target, start) {
  const handle = tool ? null : target.closest("[data-corner], [data-side], [data-moves], [data-spot]");
  if (!handle) return { move: (point) => view.pan(start.x - point.x, start.y - point.y) };
  const { corner, side, moves, spot } = handle.dataset;
  const follow = (point) => {
    handle.setAttribute("transform", `translate(${point.x} ${point.y})`);
    form.dispatchEvent(new Event("dragging"));
  };
  if (moves) {
    const positions = (point) => moves.split(" ").map((row) => [`${row}position`, typed(point)]);
    return { move: follow, drop: (point) => write(form, Object.fromEntries(positions(point))) };
  }
  if (spot) {
    const drop = (_, event) => {
      const { x, y } = view.at(event, document.getElementById("underlay"));
      write(form, { [`pixel_${spot}`]: `${Math.round(x)}, ${Math.round(y)}` });
    };
    return { move: follow, drop };
  }
  const row = handle.closest("[data-row]").dataset.row;
  const [polygon, points] = outlineOf(row);
  const [index, removed] = corner ? [Number(corner), 1] : [Number(side) + 1, 0];
  return {
    move(point) {
      follow(point);
      trace(polygon, points.toSpliced(index, removed, point));
    },
    drop: (point) => changeCorners(row, index, removed, typed(point)),
  };
}

frame.addEventListener("pointerdown", (event) => {
  if (event.button || !event.target.closest("svg")) return;
  view.hold();
  drag = { ...gestureFor(event.target, view.at(event)), from: event, hasMoved: false };
});

window.addEventListener("pointermove", (event) => {
  const point = view.at(event);
  if (frame.contains(event.target)) document.getElementById("cursor").textContent = `Pointer at ${typed(point)}`;
  if (!drag) return sketch(point);
  drag.hasMoved ||= Math.hypot(event.clientX - drag.from.clientX, event.clientY - drag.from.clientY) > 3;
  if (drag.hasMoved) drag.move(point);
});

window.addEventListener("pointerup", (event) => {
  const ended = drag;
  drag = null;
  if (ended?.hasMoved) ended.drop?.(view.at(event), event);
  else if (ended && tool) (tool === "point" ? addPoint : addCorner)(view.at(event));
});

window.addEventListener("pointercancel", () => {
  if (drag?.drop) write(form, {});
  drag = null;
});

frame.addEventListener("dblclick", (event) => {
  const handle = event.target.closest("[data-corner]");
  const row = handle?.closest("[data-row]").dataset.row;
  if (row && outlineOf(row)[1].length > 3) changeCorners(row, Number(handle.dataset.corner), 1);
});

frame.addEventListener("wheel", (event) => {
  // A plain wheel scrolls the page, unless the plan was clicked last.
  if (!event.ctrlKey && !event.metaKey && document.activeElement !== frame) return;
  event.preventDefault();
  view.zoom(event.deltaY > 0 ? 1.15 : 1 / 1.15, view.at(event));
}, { passive: false });

document.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (event.target.matches("input, textarea, select")) return;
  if (step && event.target === frame) view.pan(...step.map((way) => way * 40 * view.unit));
  else if (tool && event.key === "Escape") choose("");
  else if (corners.length && event.key === "Enter") finishOutline();
  else if (corners.length && event.key === "Backspace") (corners.pop(), sketch());
  else return;
  event.preventDefault();
});

form.addEventListener("click", (event) => {
  const { tool: name, zoom, remove } = event.target.dataset ?? {};
  if (name) choose(name === tool ? "" : name);
  if (zoom) zoom === "fit" ? view.fit() : view.zoom(Number(zoom));
  if (remove !== undefined) removeRow(form, event.target.closest("[data-rows]"));
});

form.addEventListener("input", (event) => {
  form.dataset.unsaved = "";
  const row = event.target.closest("[data-rows]");
  if (row) keepABlankRow(row);
  if (event.target.type === "file") form.requestSubmit(document.getElementById("update"));
});

form.addEventListener("htmx:afterSettle", () => {
  view.adopt();
  sketch();
});

let isSubmitting = false;
form.addEventListener("submit", (event) => {
  finishOutline();
  isSubmitting = event.submitter?.value !== "export";
});
window.addEventListener("beforeunload", (event) => {
  if ("unsaved" in form.dataset && !isSubmitting && document.activeElement?.value !== "export") event.preventDefault();
});
