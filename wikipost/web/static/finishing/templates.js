// The dialog in which a template is removed or replaced, and its parameters are matched.

import { call } from "../api.js";
import { find, make, messageOf, say } from "../dom.js";
import { onSubmit } from "../forms.js";
import { TitleSearch } from "../titles.js";

/** @typedef {{name: string, example: string, target: string}} Parameter */
/** @typedef {{target: string, parameters: Parameter[], takes: Record<string, string>}} Match */

const { path } = find("#templates").dataset;
const dialog = find("#choice", document, HTMLDialogElement);
const form = find("form", dialog, HTMLFormElement);
const table = find("table", form);
const search = new TitleSearch(find(".search", form), (name) => showMatch(name));
const items = [...document.querySelectorAll("li")].filter((item) => item.dataset.name);
let template = "";
/** The target's template whose parameters are in the table. */
let matched = "";

const fate = () => find("[name=fate]:checked", form, HTMLInputElement).value;

/**
 * A template that says nothing of its parameters may take any name.
 * @param {Parameter} parameter
 * @param {Match["takes"]} takes
 */
function control({ name, target }, takes) {
  const ariaLabel = `${name}: ${say("goesInto")}`;
  if (!Object.keys(takes).length) return make("input", { name, ariaLabel, value: target, placeholder: say("nowhere"), dir: "auto" });
  const names = [...new Set([...Object.keys(takes), target].filter(Boolean))];
  const label = (/** @type {string} */ each) => (takes[each] && takes[each].toLowerCase() !== each.toLowerCase() ? `${each} (${takes[each]})` : each);
  const options = names.map((each) => make("option", { value: each, selected: each === target }, label(each)));
  return make("select", { name, ariaLabel }, make("option", { value: "" }, `(${say("nowhere")})`), ...options);
}

/** @param {string} target */
async function showMatch(target) {
  search.search("");
  search.input.value = target;
  table.hidden = true;
  matched = "";
  try {
    /** @type {Match} */
    const match = await call(`GET ${path}/match?${new URLSearchParams({ template, target })}`);
    if (search.input.value !== target) return;
    const row = (/** @type {Parameter} */ each) =>
      make("tr", {}, make("td", {}, make("bdi", {}, each.name), make("small", { dir: "auto" }, each.example)), make("td", {}, control(each, match.takes)));
    find("tbody", table).replaceChildren(...match.parameters.map(row));
    table.hidden = !match.parameters.length;
    matched = target;
  } catch (error) {
    find("[role=status]", form).textContent = messageOf(error);
  }
}

/** @param {HTMLElement} item */
function open({ dataset: { name = "", target = "" } }) {
  template = name;
  form.reset();
  find("h2", dialog).textContent = name;
  find("[value=replace]", form, HTMLInputElement).checked = true;
  find("#replacement").hidden = false;
  table.hidden = true;
  matched = "";
  dialog.showModal();
  if (target) showMatch(target);
  else search.search("");
}

onSubmit(form, async () => {
  const name = search.input.value.trim();
  if (fate() === "replace" && !name) return search.input.focus();
  const controls = name === matched ? [...table.querySelectorAll("select"), ...table.querySelectorAll("input")] : [];
  const parameters = Object.fromEntries(controls.map((each) => [each.name, each.value.trim()]));
  const choice = { replace: { name, parameters }, remove: {}, automatic: null }[fate()];
  const remember = find("[name=remember]", form, HTMLInputElement).checked;
  await call(`PUT ${path}`, { template, choice, remember });
  location.hash = encodeURIComponent(template);
  location.reload();
});
form.addEventListener("change", () => (find("#replacement").hidden = fate() !== "replace"));
find(".cancel", form).addEventListener("click", () => dialog.close());
for (const item of items) item.querySelector("button")?.addEventListener("click", () => open(item));

const asked = items.find(({ dataset }) => [dataset.name, dataset.target].some((name) => name && `#${encodeURIComponent(name)}` === location.hash));
asked?.classList.add("asked");
(asked?.querySelector("button") ?? asked)?.focus();
