// Turns the server's alternatives for a segment into the choices for one of its words.

import { isAtom, plain, TAG, toUnits } from "./content.js";

/** @import { Alternative, Choice, Run, Span } from "./types.js" */

export const WORD = /[\p{L}\p{M}\p{N}]+(?:['’·-][\p{L}\p{M}\p{N}]+)*/gu;
const WORD_OR_SIGN = new RegExp(`${WORD.source}|\\S`, "gu");
const LIKE_A_TAG = /(<\/?[a-zA-Z]\d{1,4}\/?>)/;

/**
 * The word at a plain offset, or else the sign. A word that ends there comes before a sign that starts there.
 * @param {string} text
 * @param {number} offset
 * @returns {Span | undefined}
 */
export function wordAt(text, offset) {
  const around = (/** @type {RegExp} */ pattern) =>
    [...text.matchAll(pattern)].map(({ 0: word, index }) => ({ start: index, end: index + word.length })).findLast(({ start, end }) => start <= offset && offset <= end);
  return around(WORD) ?? around(WORD_OR_SIGN);
}

/**
 * The runs as text with tags, which the server moves with the words, and the way back from such text.
 * @param {Run[]} runs
 */
export function withTags(runs) {
  // Typed signs that look like a tag travel as an atom does.
  const pieces = runs.flatMap((run) => (isAtom(run) ? [run] : (run.text ?? "").split(LIKE_A_TAG).flatMap((text) => (text ? [{ ...run, text }] : []))));
  const write = (/** @type {Run} */ run, /** @type {number} */ at) => {
    if (isAtom(run) || LIKE_A_TAG.test(run.text ?? "")) return `<x${at}/>`;
    return run.marks?.length ? `<g${at}>${run.text}</g${at}>` : run.text;
  };
  /** @param {string} tagged */
  function read(tagged) {
    /** @type {Run[]} */
    const found = [];
    /** @type {Run["marks"]} */
    let marks = [];
    let position = 0;
    for (const { 0: tag, 1: closes, 2: name = "", 3: alone, index } of tagged.matchAll(TAG)) {
      const piece = pieces[Number(name.slice(1))] ?? {};
      found.push({ text: tagged.slice(position, index), marks }, ...(alone ? [piece] : []));
      if (!alone) marks = closes ? [] : piece.marks;
      position = index + tag.length;
    }
    return [...found, { text: tagged.slice(position), marks }].filter((run) => run.text || isAtom(run));
  }
  return { text: pieces.map(write).join(""), read };
}

/**
 * @param {Run[]} runs
 * @param {Alternative[]} alternatives Of the text that `withTags` gives.
 * @returns {Choice[]}
 */
export function toChoices(runs, alternatives) {
  const { text, read } = withTags(runs);
  return alternatives.map(({ start, end, replacement, reason }) => {
    const [head, tail] = [text.slice(0, toUnits(text, start)), text.slice(toUnits(text, end))];
    const kept = (/** @type {string} */ part) => plain(read(part)).length;
    return { start: kept(head), end: plain(runs).length - kept(tail), runs: read(head + replacement + tail), reason };
  });
}

/**
 * Those that reach a word or the spaces beside it, in their order, each with whole words to show for it.
 * @param {string} text
 * @param {Span} word
 * @param {Choice[]} choices
 */
export function choicesFor(text, word, choices) {
  const seen = new Set([text]);
  return choices.flatMap((choice) => {
    const old = text.slice(choice.start, choice.end);
    const [start, end] = old.trim() ? [choice.end - old.trimStart().length, choice.start + old.trimEnd().length] : [choice.start, choice.end];
    const isBeside = !old.trim() && !text.slice(Math.min(end, word.end), Math.max(start, word.start)).trim();
    const result = plain(choice.runs);
    if (!(isBeside || (start < word.end && word.start < end)) || seen.has(result)) return [];
    seen.add(result);
    const [from, to] = [Math.min(choice.start, word.start), Math.max(choice.end, word.end)];
    const growth = result.length - text.length;
    return [{ ...choice, before: text.slice(from, to).trim(), after: result.slice(from, to + growth).trim(), caret: choice.end + growth }];
  });
}
