// The help beside the segment in hand: completions, changes, doubts, links, references, terms and matches.

import { button, find, make, percent, say } from "../dom.js";
import { endReferences, flat, isAtom, plain, tagsIn, toPositions, withoutTags } from "./content.js";
import { changesIn, doubtsIn, revert } from "./marks.js";
import { isReference, labelOf, toNodes, wikitextOf } from "./schema.js";

/** @import { Doubt } from "./marks.js" */
/** @import { Row } from "./row.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Spelling } from "./spelling.js" */
/** @import { Aids, Mark, Run } from "./types.js" */

const WORDS_SHOWN = 4;
const MARKUP = /<\/?ref\b[^>]*>|\{\{[^|{}]*|\|[^=|]*=|https?:[^\s|}\]]*|[[\]{}|]|''+/g;

/**
 * @param {HTMLElement[]} content
 * @param {string} [label]
 * @param {() => unknown} [act]
 */
function item(content, label, act) {
  return make("li", {}, make("div", {}, ...content), ...(label && act ? [button(label, act, content[0]?.textContent ?? "")] : []));
}

/**
 * @param {string} id
 * @param {HTMLElement[]} items
 */
function list(id, items) {
  const section = find(`#${id}`);
  if (section.hidden && !items.length) return;
  section.hidden = !items.length;
  const [shown, next] = [find("ul", section), make("ul", {}, ...items)];
  // Replacing a list that has not changed would take the keyboard's focus from it.
  if (!shown.contains(document.activeElement) || !shown.isEqualNode(next)) shown.replaceWith(next);
}

/**
 * @param {Row} row
 * @param {ReturnType<typeof changesIn>[0]} change
 */
function changeItem(row, change) {
  const swap = make("bdi", {}, make("del", {}, change.before.trim()), " ", make("ins", {}, change.word.trim()));
  const reasons = [say(change.reason || (change.made ? "counted" : "analogy"), change)];
  if (change.example) reasons.push(say("example", change));
  return item([swap, ...reasons.map((reason) => make("small", {}, reason))], say(change.removed.length ? "putBack" : "revert"), () => revert(row, change));
}

/**
 * @param {Row} row
 * @param {Doubt} doubt
 */
function doubtItem({ field }, { kind, word, start, end, confidence }) {
  const reason = confidence === undefined ? say(kind) : `${say(kind)}. ${say("confidence")} ${percent(confidence)}`;
  const sample = button(word, () => field.select(...toPositions(flat(field.runs), start, end)));
  sample.className = `sample ${kind}`;
  return item([sample, make("small", {}, reason)]);
}

/**
 * The source's links and formatting that the text now lacks, each with the source's words.
 * @param {Row} row
 */
export function missingMarks(row) {
  const present = new Set(row.field.runs.flatMap((run) => run.marks ?? []).flatMap((mark) => [mark.origin, mark.target || null]));
  /** @type {Map<string | undefined, {mark: Mark, words: string}>} */
  const missing = new Map();
  for (const run of row.added ? [] : row.joined((each) => each.source.source)) {
    for (const mark of run.marks?.filter(({ origin, target }) => !present.has(origin) && !(target && present.has(target))) ?? []) {
      missing.set(mark.origin, { mark, words: (missing.get(mark.origin)?.words ?? "") + (run.text ?? "") });
    }
  }
  return [...missing.values()];
}

/**
 * Puts a mark on the selected words, or else brings words with it.
 * @param {Row} row
 * @param {ReturnType<typeof missingMarks>[0]} missing
 */
export function putBack({ field }, { mark, words }) {
  const [from, to] = field.selection;
  if (from === to) return field.insert([{ text: mark.target || words, marks: [mark] }]);
  field.setMark(mark, true);
  field.select(to);
}

/** @param {Run} atom */
function atomContent(atom) {
  const name = isReference(atom) ? `${say("reference")} ${labelOf(atom)}` : labelOf(atom);
  return [make("bdi", {}, name), make("small", { dir: "auto" }, wikitextOf(atom).replace(MARKUP, " ").trim() || wikitextOf(atom))];
}

/**
 * @param {Row} row
 * @param {Sheet} sheet
 * @param {(position: number) => void} openAtom
 */
function tagItems(row, sheet, openAtom) {
  const { field } = row;
  const items = sheet.missingAtoms(row).map((atom) => item(atomContent(atom), say("putBack"), () => field.insert([atom], [field.selection[1], field.selection[1]])));
  for (const missing of missingMarks(row)) {
    const content = [make("bdi", "text", toNodes([{ text: missing.words, marks: [missing.mark] }])), make("small", {}, missing.mark.target ?? "")];
    items.push(item(content, say("putBack"), () => putBack(row, missing)));
  }
  for (const [at, run] of field.runs.entries()) {
    if (isAtom(run)) items.push(item(atomContent(run), say("open"), () => openAtom(flat(field.runs.slice(0, at)).length)));
  }
  const link = field.markAround("link")?.mark.attrs.target;
  return link ? [item([make("bdi", {}, say("linkTo", { title: link }))]), ...items] : items;
}

/**
 * @param {Row} row
 * @param {Sheet} sheet
 * @param {Spelling} spelling
 * @param {(position: number) => void} openAtom
 */
export function showMarks(row, sheet, spelling, openAtom) {
  list("changes", changesIn(row).map((change) => changeItem(row, change)));
  list("doubts", doubtsIn(row, spelling).map((doubt) => doubtItem(row, doubt)));
  list("tags", tagItems(row, sheet, openAtom));
  find("#starting").hidden = row.added !== null;
}

/**
 * @param {string[]} completions
 * @param {string} typedWord
 * @param {(text: string) => void} accept
 */
export function showCompletions(completions, typedWord, accept) {
  const opening = (/** @type {string} */ text) => `${typedWord}${text}`.trim().split(/\s+/).slice(0, WORDS_SHOWN).join(" ");
  list("completions", completions.map((text) => item([make("bdi", {}, opening(text))], say("insert"), () => accept(text))));
}

/**
 * @param {Row} row
 * @param {Aids} aids
 */
export function showAids(row, { terms, matches }) {
  const { field, source } = row;
  const termItem = (/** @type {Aids["terms"][0]} */ term) => {
    const origin = make("small", {}, make("bdi", {}, term.source), term.comment && ` · ${term.comment}`);
    return item([make("bdi", {}, term.target), origin], say("insert"), () => field.insert(term.target));
  };
  const matchItem = (/** @type {Aids["matches"][0]} */ match) => {
    // Another sentence's tags stand for other things.
    const hasOwnTags = tagsIn(match.source).join() === tagsIn(source.source).join();
    const runs = hasOwnTags ? row.toRuns(match.text) : [{ text: plain(row.toRuns(match.text)) }, ...endReferences(source.segment, source.looks)];
    const origin = make("small", {}, `${match.likeness}% · `, make("bdi", {}, withoutTags(match.source)));
    return item([make("bdi", "text", toNodes(runs)), origin], say("use"), () => field.edit(runs));
  };
  const worded = terms.filter(({ target }, at) => /\p{L}/u.test(target) && terms.findIndex((other) => other.target === target) === at);
  list("terms", worded.map(termItem));
  list("matches", row.added || row.merged.length ? [] : matches.map(matchItem));
}
