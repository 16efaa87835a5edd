// A short tour of the editor, shown until it has once been closed.

import { find } from "../dom.js";

const SEEN = "wikipost-tour";

/** @param {() => void} onClose */
export function startTour(onClose) {
  const tour = find("#tour");
  const steps = [...tour.querySelectorAll("li")];
  let current = 0;

  /** @param {number} step */
  function show(step) {
    current = step;
    document.querySelector(".toured")?.classList.remove("toured");
    for (const [at, each] of steps.entries()) each.hidden = at !== step;
    tour.hidden = step >= steps.length;
    const about = tour.hidden ? null : document.querySelector(steps[step]?.dataset.about ?? "");
    about?.classList.add("toured");
    about?.scrollIntoView({ block: "nearest" });
    if (!tour.hidden) return;
    attempt(() => localStorage.setItem(SEEN, "seen"));
    onClose();
  }

  find(".next", tour).addEventListener("click", () => show(current + 1));
  find(".close", tour).addEventListener("click", () => show(steps.length));
  if (location.hash === "#tour" || !attempt(() => localStorage.getItem(SEEN))) show(0);
}

/**
 * A browser may refuse its storage.
 * @param {() => unknown} action
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}
