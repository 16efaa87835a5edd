// Finds what to mark in a segment: the post-editor's changes, and the words that are in doubt.

import { say } from "../dom.js";
import { WORD } from "./choices.js";
import { flat, plain, reword, toOffset, toPositions, toUnits, withoutTags } from "./content.js";
import { follow } from "./follow.js";

/** @import { Row } from "./row.js" */
/** @import { Spelling } from "./spelling.js" */
/** @import { Change, Span } from "./types.js" */

/** @typedef {Span & {kind: string, word: string, confidence?: number}} Doubt */

/**
 * Those parts of the suggestion that still stand, at their plain offsets in the text now.
 * @template {Span} Part
 * @param {Row} row
 * @param {Part[]} [parts]
 * @returns {(Part & {word: string})[]}
 */
export function standing(row, parts = []) {
  const offered = withoutTags(row.offer?.text ?? "");
  const placed = parts.map((part) => {
    const [start, end] = [toUnits(offered, part.start), toUnits(offered, part.end)];
    return { ...part, start, end, word: offered.slice(start, end) };
  });
  return follow(placed, offered, plain(row.field.runs));
}

/**
 * Each has the words that it removed, at offsets from its own start.
 * @param {Row} row
 */
export function changesIn(row) {
  if (row.isSettled || !row.offer) return [];
  const { text, changes, deletions } = row.offer;
  const units = (/** @type {number} */ offset) => toUnits(withoutTags(text), offset);
  const whole = changes.map((change, at) => {
    const removed = deletions.filter((each) => each.change === at).map(({ place, words }) => ({ words, offset: units(place) - units(change.start) }));
    return { ...change, removed };
  });
  return standing(row, whole);
}

/**
 * A word that the source has too is a name or a title, which no dictionary is expected to know.
 * @param {Row} row
 * @param {Spelling} spelling
 * @returns {Doubt[]}
 */
export function doubtsIn(row, spelling) {
  if (row.isSettled) return [];
  const unknown = [row, ...row.merged].flatMap((each) => each.offer?.untranslated ?? []);
  const copied = new Set([row, ...row.merged].flatMap((each) => withoutTags(each.source.source).match(WORD) ?? []));
  const unsure = standing(row, row.offer?.unsure);
  return [...plain(row.field.runs).matchAll(WORD)].flatMap(({ 0: word, index: start }) => {
    const [place, parts] = [{ word, start, end: start + word.length }, [word, ...word.split(/['’-]/)]];
    if (parts.some((part) => unknown.includes(part))) return [{ ...place, kind: "unknown" }];
    const isName = parts.some((part) => copied.has(part) && part !== part.toLowerCase());
    if (!isName && !/\p{N}/u.test(word) && spelling.isWrong(word)) return [{ ...place, kind: "misspelt" }];
    return unsure.filter((part) => start <= part.start && part.start < place.end).map((part) => ({ ...part, kind: "unsure" }));
  });
}

/**
 * @param {Row} row
 * @param {Spelling} spelling
 */
export function paint(row, spelling) {
  row.field.element.spellcheck = !spelling.available;
  const [changes, doubts] = row.confirmed ? [[], []] : [changesIn(row), doubtsIn(row, spelling)];
  const text = flat(row.field.runs);
  const written = changes.filter((change) => change.word || !change.removed.length).map((change) => ({ ...change, kind: "change" }));
  const marks = [...written, ...doubts].map(({ kind, start, end }) => {
    const [from, to] = toPositions(text, start, end);
    return { kind, from, to };
  });
  const removals = changes.flatMap(({ start, removed }) =>
    removed.map(({ words, offset }) => {
      const [at] = toPositions(text, start + offset, start + offset);
      return { kind: "change removed", from: at, to: at, words, label: say("removed", { words }) };
    }),
  );
  row.field.highlight([...marks, ...removals]);
}

/**
 * The whole change is undone, since its other words may depend on the removal.
 * @param {Row} row
 * @param {number} position Of the mark that the words left.
 */
export function putWordsBack(row, position) {
  const place = toOffset(flat(row.field.runs), position);
  const change = changesIn(row).find(({ start, removed }) => removed.some(({ offset }) => start + offset === place));
  if (change) revert(row, change);
}

/**
 * @param {Row} row
 * @param {Span} span
 * @param {string} words
 */
export function replaceWords(row, { start, end }, words) {
  const runs = reword(row.field.runs, start, end, words);
  row.field.edit(runs, toPositions(flat(runs), start, start + words.length)[1]);
}

/**
 * @template {Span} Part
 * @param {Row} row
 * @param {Part[]} parts
 */
export function nearest(row, parts) {
  const caret = toOffset(flat(row.field.runs), row.field.selection[0]);
  const distance = (/** @type {Span} */ { start, end }) => Math.max(start - caret, caret - end, 0);
  return [...parts].sort((a, b) => distance(a) - distance(b))[0];
}

/**
 * @param {Row} row
 * @param {Change} [change]
 */
export function revert(row, change = nearest(row, changesIn(row))) {
  if (change) replaceWords(row, change, change.before);
}
