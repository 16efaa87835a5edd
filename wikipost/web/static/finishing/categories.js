// Adds and removes a page's categories. Each change is saved at once.

import { call } from "../api.js";
import { button, find, make, messageOf, say } from "../dom.js";
import { TitleSearch } from "../titles.js";

const list = find("#categories");
const outcome = find("#outcome");
/** @type {string[]} */
let names = JSON.parse(list.dataset.names ?? "[]");
let saving = Promise.resolve();

const search = new TitleSearch(find(".search"), (name) => {
  search.search("");
  change((all) => [...new Set([...all, name])]);
});

function show() {
  const item = (/** @type {string} */ name) =>
    make("li", {}, make("bdi", {}, name), button(say("remove"), () => change((all) => all.filter((other) => other !== name)), name));
  list.replaceChildren(...(names.length ? names.map(item) : [make("li", {}, say("none"))]));
}

/** @param {(names: string[]) => string[]} edit */
function change(edit) {
  outcome.textContent = "";
  search.input.focus();
  saving = saving.then(async () => {
    try {
      await call(`PUT ${list.dataset.path}`, { names: edit(names) });
      names = edit(names);
      show();
      Object.assign(outcome, { className: "faint", textContent: say("saved") });
    } catch (error) {
      Object.assign(outcome, { className: "notice bad", textContent: messageOf(error) });
    }
  });
}

show();
