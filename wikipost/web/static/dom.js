// Makes and finds elements, and says the page's messages.

import { fill } from "./api.js";

/** @type {Record<string, string>} */
const messages = Object.assign({}, ...[...document.querySelectorAll("script.wording")].map((each) => JSON.parse(each.textContent ?? "")));

/**
 * A message that the page has brought in the reader's language.
 * @param {string} name
 * @param {object} [values]
 * @returns {string}
 */
export const say = (name, values) => fill(messages[name] ?? name, values);

/** @param {number} share */
export const percent = (share) => share.toLocaleString(document.documentElement.lang, { style: "percent" });

/**
 * Text among the children stays text.
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {string | Partial<HTMLElementTagNameMap[Name]>} [properties] Or only its class.
 * @param {(Node | string)[]} children
 */
export function make(name, properties = {}, ...children) {
  const element = document.createElement(name);
  Object.assign(element, typeof properties === "string" ? properties && { className: properties } : properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => unknown} act
 * @param {string} [about] What it acts on, for those who cannot see where it stands.
 */
export function button(label, act, about = "") {
  return make("button", { type: "button", onclick: act }, label, ...(about ? [make("span", "unseen", ` ${about}`)] : []));
}

/** @param {string} name One of those in vendor/icons.svg. */
export function icon(name) {
  const [svg, use] = ["svg", "use"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  if (!svg || !use) throw new TypeError(name);
  use.setAttribute("href", `/static/vendor/icons.svg#${name}`);
  svg.setAttribute("class", "icon");
  svg.ariaHidden = "true";
  svg.append(use);
  return svg;
}

/**
 * An element that the page must have.
 * @template {Element} [Kind=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function find(selector, parent = document, kind = undefined) {
  const element = parent.querySelector(selector);
  if (!(element instanceof (kind ?? HTMLElement))) throw new TypeError(`The page has no ${selector}`);
  return /** @type {Kind} */ (element);
}

/**
 * Writing the same text again would have the page laid out again, and be read aloud again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
