// Conveniences only: every page works without this file, and it holds no formula or limit.
"use strict";

for (const all of document.querySelectorAll("[data-selects]")) {
  all.hidden = false;
  all.addEventListener("change", () => {
    for (const box of document.getElementsByName(all.dataset.selects)) box.checked = all.checked;
  });
}

// A link to a field must work even where the field is folded away.
function revealTarget() {
  const control = document.getElementById(location.hash.slice(1));
  control?.closest("details")?.setAttribute("open", "");
  control?.focus();
}
window.addEventListener("hashchange", revealTarget);
if (location.hash) revealTarget();

// A terminal's study turns on its elevation and its height, which are otherwise folded away.
document.getElementById("id_installation")?.addEventListener("change", () => {
  const height = document.getElementById("id_centerline_height_m");
  const usualLabel = height?.labels[0].querySelector(".named");
  if (usualLabel && getComputedStyle(usualLabel).display === "none") height.closest("details")?.setAttribute("open", "");
});

for (const slow of document.querySelectorAll("form[data-busy]")) {
  slow.addEventListener("submit", () => slow.setAttribute("aria-busy", "true"));
  window.addEventListener("pageshow", () => slow.removeAttribute("aria-busy"));
}

// A file dropped anywhere on the page is read at once.
const drop = document.querySelector("[data-drop]");
if (drop) {
  const chooser = drop.querySelector("[type=file]");
  const holdsFiles = (event) => event.dataTransfer.types.includes("Files");
  chooser.addEventListener("change", () => chooser.files.length && chooser.form.requestSubmit());
  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      if (!holdsFiles(event)) return;
      event.preventDefault();
      drop.classList.toggle("over", name === "dragover");
      if (name !== "drop") return;
      chooser.files = event.dataTransfer.files;
      chooser.form.requestSubmit();
    });
  }
}

const form = document.querySelector("form[data-live]");
if (form) watchResults(form, document.getElementById("live"));

// Results count as current only if nothing was typed after they were asked for.
function watchResults(form, panel) {
  let edits = 0;
  const editsWhenSent = new WeakMap();
  const isCurrent = (event) => editsWhenSent.get(event.detail.xhr) === edits;

  function markPending() {
    edits += 1;
    panel.dataset.state = "pending";
  }

  form.addEventListener("input", markPending);
  form.addEventListener("dragging", markPending);
  form.addEventListener("htmx:beforeRequest", (event) => editsWhenSent.set(event.detail.xhr, edits));
  panel.addEventListener("htmx:beforeSwap", (event) => {
    if (!isCurrent(event)) event.detail.shouldSwap = false;
  });
  form.addEventListener("htmx:afterRequest", (event) => {
    if (event.target !== form || !isCurrent(event)) return;
    panel.dataset.state = event.detail.successful ? "current" : "failed";
    if (event.detail.successful) reflectFeedback(form, panel);
  });

  // A remedy, a reading of a roof's heights, or one of the firm's antennas, types its values into the form.
  document.addEventListener("click", (event) => {
    const remedy = event.target.closest("[name=remedy]");
    if (!remedy) return;
    event.preventDefault();
    for (const [name, value] of new URLSearchParams(remedy.value)) {
      const control = form.elements[name];
      if (control.value === value) continue;
      control.value = value;
      control.closest("details")?.setAttribute("open", "");
      // On a plan, the verdict must stay in sight.
      control.focus({ preventScroll: form.id === "plan" });
      control.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });

  // Going back can restore typed values under results that were drawn for others.
  window.addEventListener("pageshow", () => {
    if (performance.getEntriesByType("navigation")[0]?.type === "navigate") return;
    markPending();
    setTimeout(() => form.dispatchEvent(new Event("refresh")), 0);
  });
}

function reflectFeedback(form, panel) {
  for (const control of form.querySelectorAll("[aria-describedby]")) {
    const isWrong = document.getElementById(control.getAttribute("aria-describedby")).classList.contains("error");
    control.setAttribute("aria-invalid", isWrong);
    if (isWrong) control.closest("details")?.setAttribute("open", "");
  }
  const announcement = document.getElementById("announcement");
  const verdict = panel.querySelector(".verdict").textContent;
  if (announcement.textContent !== verdict) announcement.textContent = verdict;
}
