// Shows tagged text with each tag as a chip, and reads it back.

import { kindOf, nameOf, TAG } from "./tagged.js";
import { say } from "./wording.js";

export function chip(tag, hints) {
  const [name, kind] = [nameOf(tag), kindOf(tag)];
  const label = kind === "alone" ? hints[name] : say(kind, { hint: hints[name] });
  const element = Object.assign(document.createElement("span"), {
    className: `chip ${kind}`,
    contentEditable: "false",
    textContent: Number(name.slice(1)) + 1,
    title: label,
    role: "img",
    ariaLabel: label,
  });
  element.dataset.tag = tag;
  return element;
}

/** Nodes for `text`. What looks like a tag, but has no hint, stays text. */
export function toNodes(text, hints) {
  return text
    .split(new RegExp(`(${TAG.source})`))
    .map((part, index) => (index % 2 && nameOf(part) in hints ? chip(part, hints) : part))
    .filter(Boolean);
}

/** The text nodes and chips under `node`, in order. */
export function leaves(node) {
  return [...node.childNodes].flatMap((child) =>
    child.nodeType === Node.TEXT_NODE || child.dataset?.tag ? [child] : leaves(child),
  );
}

export const textOf = (leaf) => leaf.data ?? leaf.dataset.tag;
export const toText = (node) => leaves(node).map(textOf).join("");
