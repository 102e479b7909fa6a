// The plan's editor: it hands the pointer, the keys and the buttons to the other modules.
// Every sum and contour comes from the server.

import { typed } from "./geometry.js";
import { gestureFor, removeCornerAt } from "./gestures.js";
import { carryHistory, record, startHistory, travel } from "./history.js";
import { find, findAll, form, frame, isControl, isPlacingPicture } from "./page.js";
import { keepABlankRow, removeRow, write } from "./rows.js";
import { deleteSelected, select, selected, showPanel } from "./selection.js";
import * as tools from "./tools.js";
import { view } from "./view.js";

const LEAST_DRAG_PX = 3;
const PAN_STEP_PX = 40;
const WHEEL_ZOOM = 1.15;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {{gesture: import("./gestures.js").Gesture, press: MouseEvent, hasMoved: boolean} | null} */
let drag = null;
// After an undo or a typed corner, the drawing shows corners that the rows no longer have, and must not be edited.
let isDrawingBehind = false;
let wasPlacing = isPlacingPicture();
let isSubmitting = false;

/** @param {"undo" | "redo"} way */
function step(way) {
  if (tools.isDrawing()) {
    if (way === "undo") tools.takeBackACorner();
  } else if (!drag && travel(way)) {
    isDrawingBehind = true;
    select("");
    write({});
  }
}

function watchPointer() {
  frame.addEventListener("pointerdown", (event) => {
    if (event.button || !view.svg.contains(/** @type {Node} */ (event.target))) return;
    if (isDrawingBehind && (!tools.tool || wasPlacing)) return;
    view.hold();
    drag = { gesture: gestureFor(event), press: event, hasMoved: false };
  });
  window.addEventListener("pointermove", (event) => {
    const isOver = frame.contains(/** @type {Node} */ (event.target));
    find("#cursor", HTMLElement).textContent = isOver && !isPlacingPicture() ? typed(view.at(event)) : "";
    if (!drag) return tools.tool && tools.sketch(tools.pointAt(event));
    drag.hasMoved ||= Math.hypot(event.clientX - drag.press.clientX, event.clientY - drag.press.clientY) > LEAST_DRAG_PX;
    if (drag.hasMoved) drag.gesture.move(event);
  });
  window.addEventListener("pointerup", (event) => {
    const ended = drag;
    drag = null;
    if (ended) (ended.hasMoved ? ended.gesture.drop : ended.gesture.click)?.(event);
  });
  window.addEventListener("pointercancel", abandonDrag);
  // The handles are drawn afresh at each click, so the browser would see no double click on one.
  frame.addEventListener("mousedown", (event) => {
    if (event.detail !== 2 || tools.tool || isDrawingBehind || isPlacingPicture()) return;
    drag = null;
    removeCornerAt(event);
  });
  frame.addEventListener("wheel", (event) => {
    // A plain wheel scrolls the page, unless the plan was clicked last.
    if (!event.ctrlKey && !event.metaKey && document.activeElement !== frame) return;
    event.preventDefault();
    view.zoom(event.deltaY > 0 ? WHEEL_ZOOM : 1 / WHEEL_ZOOM, view.at(event));
    showPanel();
  }, { passive: false });
}

function abandonDrag() {
  if (drag?.hasMoved && drag.gesture.drop) {
    isDrawingBehind = true;
    form.dispatchEvent(new Event("refresh"));
  }
  drag = null;
}

/**
 * Act on a key, and say whether it was one of ours.
 * @param {KeyboardEvent} event
 */
function pressKey({ key, target, ctrlKey, metaKey, shiftKey }) {
  if ((ctrlKey || metaKey) && ["z", "y"].includes(key.toLowerCase())) step(shiftKey || key === "y" ? "redo" : "undo");
  else if (key === "Enter" && target instanceof HTMLInputElement && target.dataset.key) frame.focus();
  else if (isControl(target)) return false;
  else if (key in ARROWS && target === frame) view.pan(ARROWS[key][0] * PAN_STEP_PX * view.unit, ARROWS[key][1] * PAN_STEP_PX * view.unit);
  else if (key === "Escape" && drag) abandonDrag();
  else if (key === "Escape" && tools.tool) tools.choose("");
  else if (key === "Escape" && selected) select("");
  else if (key === "Enter" && tools.isDrawing()) tools.finishOutline();
  else if (key === "Backspace" && tools.isDrawing()) tools.takeBackACorner();
  else if (["Delete", "Backspace"].includes(key) && selected) deleteSelected();
  else return false;
  return true;
}

function watchForm() {
  form.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const { tool, zoom, remove } = target.dataset;
    if (tool) tools.choose(tool === tools.tool ? "" : tool);
    if (target.id === "undo" || target.id === "redo") step(target.id);
    if (zoom === "fit") view.fit();
    else if (zoom) view.zoom(Number(zoom));
    if (zoom) showPanel();
    if (remove !== undefined) {
      isDrawingBehind = true;
      select("");
      removeRow(target.parentElement?.dataset.prefix ?? "");
    }
  });
  form.addEventListener("input", ({ target }) => {
    form.dataset.unsaved = "";
    if (isControl(target) && target.type === "file") return form.requestSubmit(find("#update", HTMLButtonElement));
    if (isControl(target) && /corners_m|position/.test(target.name)) isDrawingBehind = true;
    keepABlankRow("area");
    keepABlankRow("point");
    record(target);
    showPanel();
  });
  form.addEventListener("redrawn", () => {
    isDrawingBehind = false;
    if (wasPlacing !== isPlacingPicture()) {
      wasPlacing = isPlacingPicture();
      view.box = null;
      tools.choose("");
    }
    view.adopt();
    tools.sketch();
    showPanel();
  });
}

const isChoosingShapes = "choosing" in form.dataset;
if (!isChoosingShapes) {
  for (const element of findAll("#tools, #zoom, [data-remove]", HTMLElement, form)) element.hidden = false;
  frame.classList.add("editable");
  frame.tabIndex = 0;
  frame.setAttribute("role", "group");
  frame.setAttribute("aria-label", "Plan. The arrow keys pan it.");
  view.adopt();
  new ResizeObserver(() => view.apply()).observe(frame);
  tools.choose("");
  startHistory();
  watchPointer();
  watchForm();
  document.addEventListener("keydown", (event) => pressKey(event) && event.preventDefault());
}

form.addEventListener("submit", ({ submitter }) => {
  const action = submitter?.getAttribute("value") ?? "";
  isSubmitting = action !== "export";
  if (isChoosingShapes || !isSubmitting) return;
  tools.finishOutline();
  carryHistory(action === "save" || action === "exhibit");
});
window.addEventListener("beforeunload", (event) => {
  const isDownload = document.activeElement?.getAttribute("value") === "export";
  if (("unsaved" in form.dataset || tools.isDrawing()) && !isSubmitting && !isDownload) event.preventDefault();
});
