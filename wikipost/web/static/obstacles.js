// Shows what the wiki has against the volunteer or the title, before the work is done.

import { call } from "./api.js";
import { find, make } from "./dom.js";

const notice = find("#obstacles");

/** A wiki that does not answer stops nobody. */
async function showObstacles() {
  /** @type {{check: string, refuses: boolean, message: string}[]} */
  const found = await call(`GET ${notice.dataset.path}/obstacles`).catch(() => []);
  find("ul", notice).replaceChildren(...found.map(({ message }) => make("li", {}, make("bdi", {}, message))));
  find(".about-the-title", notice).hidden = !found.some(({ check }) => check.startsWith("title"));
  notice.classList.toggle("bad", found.some(({ refuses }) => refuses));
  notice.hidden = !found.length;
}

showObstacles();
addEventListener("title-confirmed", showObstacles);
