// The window onto the plan. The SVG's units are meters east and south.

export class View {
  constructor(frame) {
    this.frame = frame;
    this.box = null; // once set, a new drawing keeps it
    new ResizeObserver(() => this.apply()).observe(frame);
    this.adopt();
  }

  get svg() {
    return this.frame.querySelector("svg");
  }

  // Call when the server has sent a new drawing.
  adopt() {
    this.fitted = this.svg.getAttribute("viewBox").split(" ").map(Number);
    this.apply();
  }

  apply() {
    this.svg.setAttribute("viewBox", (this.box ?? this.fitted).join(" "));
    this.unit = 1 / this.svg.getScreenCTM().a;
    for (const mark of this.svg.querySelectorAll(".fixed")) mark.setAttribute("transform", `scale(${this.unit})`);
  }

  // The plan must not slide away under someone who is drawing on it.
  hold() {
    this.box ??= [...this.fitted];
  }

  fit() {
    this.box = null;
    this.apply();
  }

  at(event, element = this.svg) {
    return new DOMPoint(event.clientX, event.clientY).matrixTransform(element.getScreenCTM().inverse());
  }

  pan(right, down) {
    this.hold();
    this.box[0] += right;
    this.box[1] += down;
    this.apply();
  }

  zoom(factor, around) {
    this.hold();
    const [left, top, width, height] = this.box;
    if (width * factor < 1 || width * factor > 500000) return;
    const { x, y } = around ?? { x: left + width / 2, y: top + height / 2 };
    this.box = [x - (x - left) * factor, y - (y - top) * factor, width * factor, height * factor];
    this.apply();
  }
}
