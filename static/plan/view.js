// The window onto the plan. The SVG's units are meters east and south.

import { find, frame } from "./page.js";

/** @typedef {import("./geometry.js").Point} Point */

const [NARROWEST_M, WIDEST_M] = [1, 500_000];

class View {
  /** @type {number[] | null} Once set, a new drawing keeps it. */
  box = null;
  /** @type {number[]} */
  fitted = [];
  /** Meters to a pixel. */
  unit = 1;

  get svg() {
    return find("svg", SVGSVGElement, frame);
  }

  /** Call when the server has sent a new drawing. */
  adopt() {
    this.fitted = (this.svg.getAttribute("viewBox") ?? "").split(" ").map(Number);
    this.apply();
  }

  apply() {
    this.svg.setAttribute("viewBox", (this.box ?? this.fitted).join(" "));
    this.unit = 1 / (this.svg.getScreenCTM()?.a || 1);
    for (const mark of this.svg.querySelectorAll(".fixed")) mark.setAttribute("transform", `scale(${this.unit})`);
  }

  /** The plan must not slide away under someone who is drawing on it. */
  hold() {
    return (this.box ??= [...this.fitted]);
  }

  fit() {
    this.box = null;
    this.apply();
  }

  /**
   * Where the pointer is, in the units of the plan or of one of its elements.
   * @param {MouseEvent} event
   * @param {SVGGraphicsElement} element
   * @returns {Point}
   */
  at(event, element = this.svg) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM()?.inverse());
    return { x, y };
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    const [left, top, width, height] = this.hold();
    this.box = [left + right, top + down, width, height];
    this.apply();
  }

  /**
   * @param {number} factor
   * @param {Point} [around]
   */
  zoom(factor, around) {
    const [left, top, width, height] = this.hold();
    if (width * factor < NARROWEST_M || width * factor > WIDEST_M) return;
    const { x, y } = around ?? { x: left + width / 2, y: top + height / 2 };
    this.box = [x - (x - left) * factor, y - (y - top) * factor, width * factor, height * factor];
    this.apply();
  }
}

export const view = new View();
