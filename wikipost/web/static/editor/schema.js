// Shows runs as the page will look, through ProseMirror's model.

import { say } from "../dom.js";
import { DOMSerializer, Schema } from "../vendor/prosemirror.js";
import { ATOM, isAtom } from "./content.js";

/** @import { Node as Document } from "../vendor/prosemirror.js" */
/** @import { MarkSpec } from "prosemirror-model" */
/** @import { Look, Mark, Run } from "./types.js" */

/**
 * The look of each tag of the article, by origin.
 * @type {Map<string, Look>}
 */
export const looks = new Map();
/** @type {Map<string, number>} */
const referenceNumbers = new Map();

/** @param {Run} atom */
export const wikitextOf = (atom) => atom.wikitext || looks.get(atom.origin ?? "")?.wikitext || "";
/** @param {Run} atom */
export const isReference = (atom) => looks.get(atom.origin ?? "")?.kind === "reference" || /^<ref\b/i.test(wikitextOf(atom));
/** @param {string} wikitext */
export const referenceName = (wikitext) => wikitext.match(/^<ref\b[^>]*?\sname\s*=\s*["']?([^"'/>]+)/i)?.[1]?.trim();

/**
 * What an atom shows. References are numbered as they are met, and a reuse has its first's number.
 * @param {Run} atom
 */
export function labelOf(atom) {
  const wikitext = wikitextOf(atom);
  if (!isReference(atom)) return /^<br\b/i.test(wikitext) ? "↵" : atom.wikitext?.slice(0, 40) || looks.get(atom.origin ?? "")?.label || "…";
  const key = referenceName(wikitext) ?? (atom.origin || wikitext);
  if (!referenceNumbers.has(key)) referenceNumbers.set(key, referenceNumbers.size + 1);
  return `[${referenceNumbers.get(key)}]`;
}

/**
 * What is copied keeps its attributes, so that it can be pasted into another segment.
 * @param {string} kind
 * @param {(attributes: Record<string, string>) => [string, Record<string, string>?]} element
 * @returns {MarkSpec}
 */
function markSpec(kind, element) {
  return {
    attrs: { origin: { default: "" }, target: { default: "" } },
    parseDOM: [{ tag: `[data-mark=${kind}]`, getAttrs: ({ dataset }) => ({ origin: dataset.origin, target: dataset.target }) }],
    toDOM({ attrs }) {
      const [name, own] = element(attrs);
      return [name, { ...own, "data-mark": kind, "data-origin": attrs.origin, "data-target": attrs.target }, 0];
    },
  };
}

/**
 * @param {Record<string, string>} attributes
 * @returns {[string, Record<string, string>?]}
 */
function keptElement({ origin = "" }) {
  const label = looks.get(origin)?.label ?? "";
  if (["sub", "sup", "small", "u", "s"].includes(label)) return [label];
  return ["span", label === "link" ? { class: "link outside" } : { class: "kept", title: label }];
}

export const schema = new Schema({
  nodes: {
    doc: { content: "inline*" },
    text: { group: "inline" },
    atom: {
      group: "inline",
      inline: true,
      // Otherwise the arrow keys would select a reference, and the next letter would replace it.
      selectable: false,
      attrs: { origin: { default: "" }, wikitext: { default: "" } },
      parseDOM: [{ tag: "[data-atom]", getAttrs: ({ dataset }) => ({ origin: dataset.atom, wikitext: dataset.wikitext }) }],
      toDOM({ attrs }) {
        const [label, kind] = [labelOf(attrs), isReference(attrs) ? "reference" : "atom"];
        const name = kind === "atom" ? label : `${say("reference")} ${label}`;
        const data = { "data-atom": attrs.origin, "data-wikitext": attrs.wikitext };
        return ["span", { ...data, class: kind, role: "img", "aria-label": name, title: wikitextOf(attrs).slice(0, 300) }, label];
      },
    },
  },
  marks: {
    kept: { ...markSpec("kept", keptElement), excludes: "" },
    link: markSpec("link", ({ target }) => ["span", { class: target ? "link" : "link new", title: target ?? "" }]),
    bold: markSpec("bold", () => ["b"]),
    italics: markSpec("italics", () => ["i"]),
  },
});

/** @param {Run[]} runs */
export function toDocument(runs) {
  const nodes = runs.flatMap((run) => {
    const marks = (run.marks ?? []).map(({ kind, ...attributes }) => schema.mark(kind, attributes));
    const set = marks.reduce((all, mark) => [...mark.addToSet(all)], marks.slice(0, 0));
    if (isAtom(run)) return [schema.node("atom", { origin: run.origin, wikitext: run.wikitext }, undefined, set)];
    return run.text ? [schema.text(run.text.replaceAll(ATOM, "\ufffd"), set)] : [];
  });
  return schema.node("doc", null, nodes);
}

/**
 * @param {Document} content
 * @returns {Run[]}
 */
export function toRuns(content) {
  return content.children.map((node) => {
    const marks = node.marks.map((mark) => /** @type {Mark} */ ({ kind: mark.type.name, ...mark.attrs }));
    return node.isText ? { text: node.text, marks } : { ...node.attrs, marks };
  });
}

/** @param {Run[]} runs */
export const toNodes = (runs) => DOMSerializer.fromSchema(schema).serializeFragment(toDocument(runs).content);
