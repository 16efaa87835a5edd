// A segment's content as runs, and the offsets in it.
//
// A position counts an atom, such as a reference, as one character. A plain offset does not count it.

/** @import { Look, Mark, Run } from "./types.js" */

export const ATOM = "\ufffc";
export const TAG = /<(\/?)([a-zA-Z]\d{1,4})(\/?)>/g;
const TAG_OR_LINK = new RegExp(`${TAG.source}|<link(?:\\s+to=["“«]([^<>]+?)["”»])?>([^<>]+)</link>`, "g");

/** @param {Run} run */
export const isAtom = (run) => Boolean(run.origin || run.wikitext);
/** @param {Run[]} runs */
export const flat = (runs) => runs.map((run) => (isAtom(run) ? ATOM : run.text)).join("");
/** @param {Run[]} runs */
export const plain = (runs) => runs.map((run) => run.text ?? "").join("");
/** @param {string} tagged */
export const withoutTags = (tagged) => tagged.replace(TAG, "");
/** @param {string} tagged */
export const tagsIn = (tagged) => tagged.match(TAG) ?? [];

/**
 * The server counts code points, and JavaScript counts UTF-16 units.
 * @param {string} text
 * @param {number} offset
 */
export const toUnits = (text, offset) => [...text].slice(0, offset).join("").length;

/**
 * @param {string} text As `flat` gives it.
 * @param {number} position
 */
export const toOffset = (text, position) => text.slice(0, position).replaceAll(ATOM, "").length;

/**
 * The positions of a plain range, leaving out the atoms at its edges.
 * @param {string} text As `flat` gives it.
 * @param {number} start
 * @param {number} end
 * @returns {[number, number]}
 */
export function toPositions(text, start, end) {
  for (let at = text.indexOf(ATOM); at >= 0; at = text.indexOf(ATOM, at + 1)) {
    if (at < end) end++;
    if (at <= start) start++;
  }
  return [Math.min(start, end), end];
}

/**
 * Runs for text with OmegaT's tags. Half of a pair goes, and so does a tag that is not in `looks`.
 * @param {string} tagged
 * @param {number} segment
 * @param {Record<string, Look>} looks
 * @returns {Run[]}
 */
export function fromTagged(tagged, segment, looks) {
  /** @type {Run[]} */
  const runs = [];
  /** @type {Mark[]} */
  let marks = [];
  let position = 0;
  for (const { 0: tag, 1: closes, 2: name = "", 4: target = "", 5: label, index } of tagged.matchAll(TAG_OR_LINK)) {
    runs.push({ text: tagged.slice(position, index), marks });
    position = index + tag.length;
    const [look, origin] = [looks[name], `${segment}:${name}`];
    if (label) runs.push({ text: label, marks: [...marks, { kind: "link", target }] });
    else if (!look) continue;
    else if (look.kind === "reference" || look.kind === "atom") runs.push({ origin, marks });
    else if (closes) marks = marks.filter((mark) => mark.origin !== origin);
    else if (tagged.includes(`</${name}>`, index)) marks = [...marks, { kind: look.kind, target: look.target ?? "", origin }];
  }
  return [...runs, { text: tagged.slice(position), marks }].filter((run) => run.text || isAtom(run));
}

/**
 * The references that follow a segment.
 * @param {number} segment
 * @param {Record<string, Look>} looks
 * @returns {Run[]}
 */
export const endReferences = (segment, looks) =>
  Object.keys(looks).flatMap((name) => (name.startsWith("r") ? [{ origin: `${segment}:${name}` }] : []));

/**
 * @param {Run[]} runs
 * @param {number} from
 * @param {number} [to]
 * @returns {Run[]}
 */
export function slice(runs, from, to = Infinity) {
  let position = 0;
  return runs.flatMap((run) => {
    const start = position;
    position += flat([run]).length;
    if (Math.min(position, to) <= Math.max(start, from)) return [];
    return [isAtom(run) ? run : { ...run, text: run.text?.slice(Math.max(from - start, 0), to - start) }];
  });
}

/**
 * The marks that all of these runs have.
 * @param {Run[]} runs
 */
function commonMarks([first, ...others]) {
  const same = (/** @type {Mark} */ a, /** @type {Mark} */ b) => a.kind === b.kind && a.origin === b.origin && a.target === b.target;
  return (first?.marks ?? []).filter((mark) => others.every((run) => run.marks?.some((other) => same(mark, other))));
}

/**
 * The runs with `words` in the place of a plain range. Formatting and atoms stay around what changed.
 * @param {Run[]} runs
 * @param {number} start
 * @param {number} end
 * @param {string} words
 * @returns {Run[]}
 */
export function reword(runs, start, end, words) {
  const [text, old] = [flat(runs), plain(runs).slice(start, end)];
  const reach = old ? 0 : 1;
  const around = commonMarks(slice(runs, ...toPositions(text, Math.max(start - reach, 0), end + reach)));
  const shorter = Math.min(old.length, words.length);
  let [head, tail] = [0, 0];
  while (tail < shorter && old.at(-1 - tail) === words.at(-1 - tail)) tail++;
  while (head < shorter - tail && old[head] === words[head]) head++;
  const [from, to] = toPositions(text, start + head, end - tail);
  const replaced = slice(runs, from, to);
  const marks = from < to ? commonMarks(replaced.filter((run) => run.text?.trim())) : around;
  const written = { text: words.slice(head, words.length - tail), marks: marks.length ? marks : around };
  return [...slice(runs, 0, from), ...(written.text ? [written] : []), ...replaced.filter(isAtom), ...slice(runs, to)];
}

/**
 * Two sentences from one. The references just after `position` stay with the first.
 * @param {Run[]} runs
 * @param {number} position
 * @returns {[Run[], Run[]]}
 */
export function split(runs, position) {
  const text = flat(runs);
  while (text[position] === ATOM && text[position - 1] !== " ") position++;
  const rest = text.slice(position);
  return [slice(runs, 0, text.slice(0, position).trimEnd().length), slice(runs, text.length - rest.trimStart().length)];
}
