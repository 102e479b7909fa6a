// The panel beside the plan. Its controls stand in for those of the selected shape's row.

import { markOf, showSelected } from "./marks.js";
import { controlNamed, find, findAll, isControl, valueOf } from "./page.js";
import { removeRow, write } from "./rows.js";
import { view } from "./view.js";

const panel = find("#selection", HTMLElement);
const controls = [...panel.querySelectorAll("[data-key]")].filter(isControl);
/** The prefix of the selected row. The bands of one antenna have several, with spaces between them. */
export let selected = "";

/** @param {string} prefixes */
export function select(prefixes) {
  selected = prefixes;
  showPanel();
  if (selected) panel.scrollIntoView({ block: "nearest" });
}

/** Bring the panel and the handles up to date with the rows. */
export function showPanel() {
  const [prefix, ...otherBands] = selected.split(" ");
  const isAntenna = prefix.startsWith("station");
  const kind = valueOf(`${prefix}kind`);
  panel.hidden = !selected;
  showSelected(selected);
  if (!selected) return;
  for (const control of controls) {
    const own = controlNamed(prefix + control.dataset.key);
    const isUnused = (control.dataset.key === "tier" && kind === "fence") || (control.dataset.key === "name" && otherBands.length > 0);
    if (control.parentElement) control.parentElement.hidden = !own || isUnused;
    if (!own) continue;
    if (control instanceof HTMLSelectElement && !control.length) control.append(...own.cloneNode(true).childNodes);
    if (control.value !== own.value) control.value = own.value;
    control.ariaInvalid = own.ariaInvalid;
  }
  const noun = isAntenna ? "Antenna" : ({ fence: "Fence", building: "Building" }[kind] ?? "Named point");
  find("#selection-title", HTMLElement).textContent = otherBands.length ? `${noun} with ${otherBands.length + 1} bands` : noun;
  find("[for=selected-height]", HTMLElement).textContent = kind === "fence" ? "If on a roof, its height (m)" : "Height (m)";
  find("#usual-heights", HTMLElement).hidden = kind !== "building";
  const link = find("#selection-link", HTMLAnchorElement);
  link.hidden = !isAntenna;
  if (isAntenna) link.href = find(`[data-prefix="${prefix}"] a`, HTMLAnchorElement).href;
  const errors = findAll(`[data-prefix="${prefix}"] .error`, HTMLElement).map((error) => error.textContent);
  find("#selection-error", HTMLElement).textContent = errors.join(" ");
}

/** An antenna is archived when the plan is saved, so that its analyses are kept. */
export function deleteSelected() {
  const prefixes = selected;
  if (!prefixes) return;
  markOf(prefixes)?.remove();
  view.svg.querySelector(`[data-row="${prefixes}"]`)?.remove();
  select("");
  if (!prefixes.startsWith("station")) return removeRow(prefixes);
  for (const prefix of prefixes.split(" ")) find(`[name="${prefix}removed"]`, HTMLInputElement).checked = true;
  write({});
}

// The event goes on to the form, which takes it as a step and asks for the verdict.
panel.addEventListener("input", ({ target }) => {
  if (!isControl(target)) return;
  for (const prefix of selected.split(" ")) {
    const own = controlNamed(prefix + target.dataset.key);
    if (own) own.value = target.value;
  }
  // A building's height, left on a fence, would put that fence on a roof.
  const height = controlNamed(`${selected}height_m`);
  if (target.dataset.key === "kind" && height) height.value = "";
});

for (const button of findAll("[data-height]", HTMLButtonElement, panel)) {
  button.addEventListener("click", () => write({ [`${selected}height_m`]: button.dataset.height ?? "" }));
}
find("#delete", HTMLButtonElement).addEventListener("click", deleteSelected);
