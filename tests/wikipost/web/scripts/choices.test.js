// From the server's alternatives to the choices for one word.

import assert from "node:assert/strict";
import { test } from "node:test";

import { choicesFor, toChoices, withTags, wordAt } from "../../../../wikipost/web/static/editor/choices.js";
import { plain } from "../../../../wikipost/web/static/editor/content.js";

/** @import { Mark, Run } from "../../../../wikipost/web/static/editor/types.js" */

/** @type {Mark[]} */
const LINK = [{ kind: "link", target: "Gos" }];
/** @type {Run[]} */
const RUNS = [{ text: "😀 el ", marks: [] }, { text: "gos", marks: LINK }, { origin: "2:x1" }, { text: " és molt gran.", marks: [] }];

/**
 * @param {Run[]} runs
 * @param {string} word
 * @param {[string, string][]} edits Of the tagged text. A bar marks the place of an insertion.
 */
function offered(runs, word, edits) {
  const [tagged, text] = [withTags(runs).text, plain(runs)];
  const alternatives = edits.map(([old, replacement]) => {
    const [before = "", after] = old.split("|");
    const at = tagged.indexOf(before + (after ?? "")) + (after === undefined ? 0 : before.length);
    const start = [...tagged.slice(0, at)].length;
    return { start, end: start + (after === undefined ? [...old].length : 0), replacement, reason: "" };
  });
  return choicesFor(text, { start: text.indexOf(word), end: text.indexOf(word) + word.length }, toChoices(runs, alternatives));
}

test("the word at an offset includes its edges, and a sign counts where there is no word", () => {
  const text = "l'any, ( 😀";
  const found = [0, 5, 6, 7, 9].map((offset) => wordAt(text, offset)).map((span) => span && text.slice(span.start, span.end));
  assert.deepEqual(found, ["l'any", "l'any", ",", "(", "😀"]);
  assert.equal(wordAt("a   b", 2), undefined);
});

test("a choice across a link's edge keeps the link and the reference", () => {
  const [choice] = offered(RUNS, "gos", [["el <g1>gos", "la <g1>gossa"]]);
  assert.deepEqual(choice?.runs, [{ text: "😀 la ", marks: [] }, { text: "gossa", marks: LINK }, ...RUNS.slice(2)]);
  assert.deepEqual([choice?.before, choice?.after, choice?.caret], ["el gos", "la gossa", "😀 la gossa".length]);
});

test("a word gets what replaces it and what goes beside it, once each and in order", () => {
  /** @type {[string, string][]} */
  const edits = [["molt ", ""], ["molt |gran", "més "], ["gran", "gros"], ["és", "era"], ["molt gran", "molt gros"], ["gran|.", " ara"]];
  const shown = (/** @type {string} */ word) => offered(RUNS, word, edits).map(({ before, after }) => `${before}>${after}`);
  assert.deepEqual(shown("gran"), ["gran>més gran", "gran>gros", "gran>gran ara"]);
  assert.deepEqual(shown("molt"), ["molt>", "molt>molt més", "molt gran>molt gros"]);
  assert.deepEqual(shown("gos"), []);
});

test("typed signs that look like a tag stay text", () => {
  const [choice] = offered([{ text: "un <g0> i <x0/> gos" }], "gos", [["gos", "ca"]]);
  assert.deepEqual([plain(choice?.runs ?? []), choice?.before, choice?.after], ["un <g0> i <x0/> ca", "gos", "ca"]);
});
