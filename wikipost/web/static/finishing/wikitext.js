// Saves edits to the wikitext, and does not let a page be left with unsaved ones.

import { call } from "../api.js";
import { find } from "../dom.js";
import { onSubmit } from "../forms.js";

const form = find("#wikitext", document, HTMLFormElement);
const box = find("textarea", form, HTMLTextAreaElement);
// Firefox would bring back the text from before a reload, which has another base.
box.value = box.defaultValue;
let saved = box.value;

async function save() {
  const wikitext = box.value;
  await call(`PUT ${form.dataset.path}`, { base: JSON.parse(form.dataset.base ?? ""), wikitext });
  saved = wikitext;
}

onSubmit(form, async () => {
  await save();
  location.reload();
});
box.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
addEventListener("beforeunload", (event) => box.value !== saved && event.preventDefault());
for (const link of document.querySelectorAll(".tabs a")) {
  link.addEventListener("click", (event) => {
    if (box.value === saved || !(link instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    save().then(() => location.assign(link.href), () => form.requestSubmit());
  });
}
