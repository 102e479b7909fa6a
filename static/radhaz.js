// Conveniences only: every page works without this file, and it holds no formula or limit.
"use strict";

/** @typedef {CustomEvent<{xhr: XMLHttpRequest, successful: boolean, shouldSwap: boolean}>} HtmxEvent */

const TOO_BUSY = 429;
const RETRY_MS = 400;

for (const all of document.querySelectorAll("input[data-selects]")) {
  if (!(all instanceof HTMLInputElement)) continue;
  all.hidden = false;
  all.addEventListener("change", () => {
    for (const box of document.querySelectorAll(`[type=checkbox][name$="${all.dataset.selects}"]`)) {
      if (box instanceof HTMLInputElement) box.checked = all.checked;
    }
  });
}

/** @param {Element | null} element */
function unfold(element) {
  element?.closest("details")?.setAttribute("open", "");
}

// A link to a field must work even where the field is folded away.
function revealTarget() {
  const control = document.getElementById(location.hash.slice(1));
  unfold(control);
  control?.focus();
}
window.addEventListener("hashchange", revealTarget);
if (location.hash) revealTarget();

// A terminal's study turns on its elevation and its height, which are otherwise folded away.
document.getElementById("id_installation")?.addEventListener("change", () => {
  const usualLabel = document.querySelector("[for=id_centerline_height_m] .named");
  if (usualLabel && getComputedStyle(usualLabel).display === "none") unfold(usualLabel);
});

for (const slow of document.querySelectorAll("form[data-busy]")) {
  slow.addEventListener("submit", () => slow.setAttribute("aria-busy", "true"));
  window.addEventListener("pageshow", () => slow.removeAttribute("aria-busy"));
}

// The second click of a double click would only cut the first one's answer off.
document.addEventListener("click", (event) => {
  const button = event.target instanceof Element && event.target.closest("button");
  if (event.detail > 1 && button && button.type === "submit" && button.name !== "remedy") event.preventDefault();
});

// A server cuts off an upload that is far too large, and the browser then shows only its own error.
for (const chooser of document.querySelectorAll("input[data-most-bytes]")) {
  if (!(chooser instanceof HTMLInputElement)) continue;
  chooser.addEventListener("input", () => {
    const most = Number(chooser.dataset.mostBytes);
    const bytes = [...(chooser.files ?? [])].reduce((sum, file) => sum + file.size, 0);
    chooser.setCustomValidity(bytes > most ? `That is ${Math.ceil(bytes / 2 ** 20)} MB; the most is ${most / 2 ** 20} MB.` : "");
  });
}

const dropZone = document.querySelector("[data-drop]");
const dropChooser = dropZone?.querySelector("[type=file]");
if (dropZone && dropChooser instanceof HTMLInputElement) watchDrops(dropZone, dropChooser);

const liveForm = document.querySelector("form[data-live]");
const livePanel = document.getElementById("live");
if (liveForm instanceof HTMLFormElement && livePanel) watchResults(liveForm, livePanel);

// On a slow connection the page takes input before its scripts listen, and its results would be for other values.
document.addEventListener("DOMContentLoaded", () => {
  if (!isFreshVisit()) return;
  for (const control of [...document.querySelectorAll("input, select, textarea")].filter(isEdited)) {
    for (const name of ["input", "change"]) control.dispatchEvent(new Event(name, { bubbles: true }));
  }
});

/** Whether the page was reached by a link or a form, and so has no values that the browser restored. */
function isFreshVisit() {
  const [visit] = performance.getEntriesByType("navigation");
  return visit instanceof PerformanceNavigationTiming && visit.type === "navigate";
}

/**
 * Whether a control holds something other than what the server sent.
 * @param {Element} control
 */
function isEdited(control) {
  if (control instanceof HTMLSelectElement) {
    const sent = [...control.options].findIndex((option) => option.defaultSelected);
    return control.length > 0 && control.selectedIndex !== Math.max(sent, 0);
  }
  if (control instanceof HTMLInputElement && control.matches("[type=checkbox], [type=radio]")) return control.checked !== control.defaultChecked;
  return (control instanceof HTMLInputElement || control instanceof HTMLTextAreaElement) && control.value !== control.defaultValue;
}

/**
 * A file dropped anywhere on the page is read at once.
 * @param {Element} zone
 * @param {HTMLInputElement} chooser
 */
function watchDrops(zone, chooser) {
  chooser.addEventListener("change", () => chooser.files?.length && chooser.form?.requestSubmit());
  for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", name === "dragover");
      if (name !== "drop") return;
      chooser.files = event.dataTransfer.files;
      chooser.dispatchEvent(new Event("input"));
      chooser.form?.requestSubmit();
    });
  }
}

/**
 * Results count as current only if nothing was typed after they were asked for.
 * @param {HTMLFormElement} form
 * @param {HTMLElement} panel
 */
function watchResults(form, panel) {
  let edits = 0;
  const editsWhenSent = new WeakMap();
  /** @param {Event} event */
  const detailOf = (event) => /** @type {HtmxEvent} */ (event).detail;
  /** @param {Event} event */
  const isCurrent = (event) => editsWhenSent.get(detailOf(event).xhr) === edits;
  const refresh = () => form.dispatchEvent(new Event("refresh"));

  function markPending() {
    edits += 1;
    panel.dataset.state = "pending";
  }

  form.addEventListener("input", markPending);
  form.addEventListener("dragging", markPending);
  form.addEventListener("htmx:beforeRequest", (event) => editsWhenSent.set(detailOf(event).xhr, edits));
  panel.addEventListener("htmx:beforeSwap", (event) => {
    if (!isCurrent(event)) detailOf(event).shouldSwap = false;
  });
  form.addEventListener("htmx:afterRequest", (event) => {
    if (event.target !== form || !isCurrent(event)) return;
    const { xhr, successful } = detailOf(event);
    if (xhr.status === TOO_BUSY) {
      setTimeout(refresh, RETRY_MS);
      return;
    }
    panel.dataset.state = successful ? "current" : "failed";
    if (!successful) return;
    reflectFeedback(form, panel);
    form.dispatchEvent(new Event("redrawn"));
  });
  document.addEventListener("click", (event) => {
    const remedy = event.target instanceof Element && event.target.closest("[name=remedy]");
    if (!remedy) return;
    event.preventDefault();
    typeRemedy(form, new URLSearchParams(remedy.getAttribute("value") ?? ""));
  });

  // Going back can restore typed values under results that were drawn for others.
  window.addEventListener("pageshow", () => {
    if (isFreshVisit()) return;
    markPending();
    setTimeout(refresh, 0);
  });
}

/**
 * A remedy, a reading of a roof's heights, or one of the firm's antennas, types its values into the form.
 * @param {HTMLFormElement} form
 * @param {URLSearchParams} values
 */
function typeRemedy(form, values) {
  for (const [name, value] of values) {
    const control = form.elements.namedItem(name);
    if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement) || control.value === value) continue;
    control.value = value;
    // On a plan, the verdict must stay in sight.
    if (form.id === "plan") continue;
    unfold(control);
    control.focus();
  }
  form.dispatchEvent(new Event("input"));
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement} panel
 */
function reflectFeedback(form, panel) {
  for (const control of form.querySelectorAll("[aria-describedby]")) {
    const feedback = document.getElementById(control.getAttribute("aria-describedby") ?? "");
    const isWrong = Boolean(feedback?.classList.contains("error"));
    control.setAttribute("aria-invalid", String(isWrong));
    // A plan lists its faults beside the drawing.
    if (isWrong && form.id !== "plan") unfold(control);
  }
  const announcement = document.getElementById("announcement");
  const verdict = panel.querySelector(".verdict")?.textContent ?? "";
  if (announcement && announcement.textContent !== verdict) announcement.textContent = verdict;
}
