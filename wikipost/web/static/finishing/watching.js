// Asks what has become of a page: at once, on coming back to this tab, and ever more rarely.

import { call } from "../api.js";

const FIRST_PAUSE = 5000;
const SLOWING = 1.3;

/**
 * @param {string} path The article's.
 * @param {(found: {stage: string | null, link_url: string, trouble: string}) => unknown} show
 */
export function watch(path, show) {
  let [pause, timer, isAsking] = [FIRST_PAUSE, 0, false];

  async function look() {
    if (document.hidden || isAsking) return;
    clearTimeout(timer);
    isAsking = true;
    const found = await call(`POST ${path}/follow`).catch(() => null);
    isAsking = false;
    if (found) show(found);
    if (found?.stage !== "done") timer = window.setTimeout(look, (pause *= SLOWING));
  }

  document.addEventListener("visibilitychange", look);
  addEventListener("focus", look);
  look();
}
