// Takes the page to the wiki's own form, or offers it to copy where that would lose the login.

import { call } from "../api.js";
import { find, make, messageOf } from "../dom.js";

const outcome = find("#outcome");
const asked = new URLSearchParams(location.search);

/** @param {{action: string, fields: Record<string, string>, keeps_login: boolean, link: string}} form */
function open({ action, fields, keeps_login: keepsLogin, link }) {
  const wiki = new URL(action);
  // A post within one site carries its cookies, whatever the wiki's settings are.
  if (keepsLogin || (wiki.hostname === location.hostname && wiki.protocol === location.protocol)) {
    const inputs = Object.entries(fields).map(([name, value]) => make("input", { type: "hidden", name, value }));
    return document.body.appendChild(make("form", { method: "post", action }, ...inputs)).submit();
  }
  const steps = find("#by-hand");
  const [text, copy] = [find("textarea", steps, HTMLTextAreaElement), find("button", steps)];
  text.value = fields.wpTextbox1 ?? "";
  find("a", steps, HTMLAnchorElement).href = link;
  copy.addEventListener("click", () => {
    text.select();
    // The Clipboard API is missing on a server without TLS.
    if (document.execCommand("copy")) copy.textContent = copy.dataset.done ?? "";
  });
  [outcome.hidden, steps.hidden] = [true, false];
  copy.focus();
}

const body = { draft: asked.has("draft"), accept: asked.getAll("accept"), wiki_user: asked.get("wiki_user") ?? "" };
call(`POST ${outcome.dataset.path}/hand-over`, body).then(open, (error) => {
  Object.assign(outcome, { className: "notice bad", textContent: messageOf(error) });
});
