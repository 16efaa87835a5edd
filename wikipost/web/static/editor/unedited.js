// Measures how much of the text is still the machine's. wikipost/publishing/unedited.py is its twin.

const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const FEWEST_WORDS_TO_JUDGE = 10;

/**
 * @param {string[]} a
 * @param {string[]} b
 */
function wordsInCommon(a, b) {
  const lengths = new Uint32Array(b.length + 1);
  for (const word of a) {
    let diagonal = 0;
    for (const [at, other] of b.entries()) {
      const above = lengths[at + 1] ?? 0;
      lengths[at + 1] = word === other ? diagonal + 1 : Math.max(above, lengths[at] ?? 0);
      diagonal = above;
    }
  }
  return lengths[b.length] ?? 0;
}

/**
 * The words that a text keeps of the closest of `givens`, and the length of the longer of the two.
 * @param {string} text
 * @param {string[]} givens
 */
export function countKept(text, givens) {
  const words = text.match(WORD) ?? [];
  const counts = (givens.length ? givens : [""]).map((given) => {
    const other = given.match(WORD) ?? [];
    return { kept: wordsInCommon(words, other), total: Math.max(words.length, other.length) };
  });
  const likeness = (/** @type {typeof counts[0]} */ { kept, total }) => (total ? kept / total : 1);
  return counts.reduce((closest, count) => (likeness(count) > likeness(closest) ? count : closest));
}

/** @param {ReturnType<typeof countKept>[]} counts */
export function uneditedShare(counts) {
  const total = counts.reduce((sum, count) => sum + count.total, 0);
  return total < FEWEST_WORDS_TO_JUDGE ? null : counts.reduce((sum, count) => sum + count.kept, 0) / total;
}
