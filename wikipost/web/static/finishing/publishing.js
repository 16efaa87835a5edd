// Publishes the article, puts the wiki's questions to the volunteer, and hands over to its form.

import { call } from "../api.js";
import { find, make } from "../dom.js";
import { onSubmit, read, reveal } from "../forms.js";
import { watch } from "./watching.js";

/** @typedef {{kind: "warning" | "captcha", text: string, html: string, image: string, ticket: string}} Challenge */

const { path = "", waiting } = find("#publishing").dataset;
const options = find("#options", document, HTMLFormElement);
const draft = find("[name=draft]", options, HTMLInputElement);
const handOver = find("#hand-over", document, HTMLFormElement);
const dialog = find("#challenge", document, HTMLDialogElement);

/**
 * Resolves to the answer, or to null if the volunteer does not go on.
 * @param {Challenge} challenge
 * @returns {Promise<string | null>}
 */
function ask({ kind, text, html, image }) {
  const [input, isCaptcha] = [find("input", dialog, HTMLInputElement), kind === "captcha"];
  // The server has sanitised it.
  Object.assign(find(".words", dialog), html ? { innerHTML: html } : { textContent: text });
  Object.assign(find("img", dialog), { hidden: !image }, image && { src: image });
  for (const part of ["label", "p.captcha", "span.captcha"]) find(part, dialog).hidden = !isCaptcha;
  find(".warning", dialog).hidden = isCaptcha;
  input.value = dialog.returnValue = "";
  dialog.showModal();
  (isCaptcha ? input : find(".cancel", dialog)).focus();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue ? input.value : null), { once: true }));
}

/**
 * @param {object} body
 * @returns {Promise<string | undefined>} The page's address.
 */
async function publish(body) {
  try {
    return (await call(`POST ${path}/publish`, body)).url;
  } catch (error) {
    const challenge = /** @type {{cause?: {challenge?: Challenge}}} */ (error).cause?.challenge;
    if (!challenge) throw error;
    const answer = await ask(challenge);
    return answer === null ? undefined : publish({ ...body, ticket: challenge.ticket, answer });
  }
}

for (const form of document.querySelectorAll("form.direct")) {
  onSubmit(form, async () => {
    const url = await publish({ ...read(options), ...read(form) });
    if (!url) return;
    if (!draft.checked) return location.reload();
    find("#drafted a", document, HTMLAnchorElement).href = url;
    reveal(find("#drafted"));
  });
}

function showDraftFields() {
  for (const input of handOver.querySelectorAll(".for-drafts input")) {
    input.toggleAttribute("required", draft.checked);
    input.closest("div")?.toggleAttribute("hidden", !draft.checked);
  }
}

let isWatching = false;
function waitForThePage() {
  find("#waiting").hidden = false;
  if (!isWatching) watch(path, ({ stage }) => stage && stage !== "handed_over" && location.reload());
  isWatching = true;
}

handOver.addEventListener("submit", () => {
  for (const old of handOver.querySelectorAll("[type=hidden]")) old.remove();
  for (const { name, value, checked } of options.querySelectorAll("input")) {
    if (checked) handOver.append(make("input", { type: "hidden", name, value }));
  }
  if (!draft.checked) waitForThePage();
});
draft.addEventListener("change", showDraftFields);
showDraftFields();
if (waiting) waitForThePage();
