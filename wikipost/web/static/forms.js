// Sends forms to the API. A form says what it does in attributes:
//   data-call     the route, as in "POST /session"
//   data-confirm  a question to ask first
//   data-go       where to go next, with {field} taken from the reply
//   data-show     or else the id of what to reveal, whose data-field elements get the reply
//   data-once     hides the form when it has worked
//   data-remove   or else a selector for the part around the form that is then done with
// With none of data-go, data-show and data-remove, the page is loaded again.

import { call, fill } from "./api.js";

function valueOf(input) {
  const { optional, percent, split } = input.dataset;
  if (input.type === "checkbox") return input.checked;
  if (input.type === "number") {
    return input.value === "" ? null : input.valueAsNumber / (percent === undefined ? 1 : 100);
  }
  if (split) return input.value.split(new RegExp(split)).filter((part) => part.trim());
  return optional !== undefined && !input.value.trim() ? null : input.value;
}

/** A form's fields as JSON. A name like "rules.name" nests, and ticked values make a list. */
export function read(form) {
  const body = {};
  for (const input of form.querySelectorAll("[name]")) {
    if (input.type === "file") return input.files[0];
    if (input.type === "radio" && !input.checked) continue;
    const path = input.name.split(".");
    const name = path.pop();
    const parent = path.reduce((object, step) => (object[step] ??= {}), body);
    if (input.type === "checkbox" && input.hasAttribute("value")) {
      (parent[name] ??= []).push(...(input.checked ? [input.value] : []));
    } else {
      parent[name] = valueOf(input);
    }
  }
  return body;
}

/** Runs `task` when `form` is submitted, once at a time, and shows what it throws. */
export function onSubmit(form, task) {
  const alert = Object.assign(document.createElement("p"), { className: "notice bad", role: "alert", dir: "auto" });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy || (form.dataset.confirm && !confirm(form.dataset.confirm))) return;
    form.ariaBusy = "true";
    alert.remove();
    try {
      await task();
    } catch (error) {
      alert.textContent = error.message;
      form.append(alert);
      alert.scrollIntoView({ block: "nearest" });
    } finally {
      form.ariaBusy = null;
    }
  });
}

export function reveal(element) {
  element.hidden = false;
  element.focus();
}

function show(section, reply) {
  for (const element of section.querySelectorAll("[data-field]")) {
    const name = element.dataset.field;
    const value = name.split(".").reduce((object, step) => object[step], reply);
    if (element.matches("a")) element.href = value;
    else if (element.matches("input")) element.value = name === "path" ? location.origin + value : value;
    else if (element.matches("ul")) element.replaceChildren(...value.map(listItem));
    else element.textContent = value;
  }
  reveal(section);
}

function listItem({ message }) {
  return Object.assign(document.createElement("li"), { textContent: message });
}

for (const form of document.querySelectorAll("form[data-call]")) {
  onSubmit(form, async () => {
    const section = document.getElementById(form.dataset.show);
    if (section) section.hidden = true;
    for (const input of form.querySelectorAll("[data-from-hash]")) input.value = location.hash.slice(1);
    const reply = await call(form.dataset.call, read(form));
    if (section) {
      form.hidden = "once" in form.dataset;
      show(section, reply);
    } else if (form.dataset.go) {
      location.assign(fill(form.dataset.go, reply));
    } else if (form.dataset.remove && form.closest(form.dataset.remove).nextElementSibling) {
      const done = form.closest(form.dataset.remove);
      done.nextElementSibling.querySelector("form.action button")?.focus();
      done.remove();
    } else {
      location.reload();
    }
  });
}

for (const button of document.querySelectorAll("button[data-copied]")) {
  const input = button.parentElement.querySelector("input");
  const label = button.textContent;
  input.addEventListener("focus", () => input.select());
  button.addEventListener("click", () => {
    input.select();
    // The Clipboard API is missing on a server without TLS.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
    setTimeout(() => (button.textContent = label), 2000);
  });
}

for (const element of document.querySelectorAll("[data-origin]")) element.textContent = location.origin;
for (const link of document.querySelectorAll("[data-keep-hash]")) link.hash = location.hash;
