// Finds where the parts of a suggestion are, after the volunteer has edited it.

const TOKEN = /[\p{L}\p{M}\p{N}]+|[^]/gu;
const MOST_COMPARISONS = 1_000_000;

/** Maps the offset of each token of `before` that is still in `after` to its offset there. */
function survivors(before, after) {
  const [a, b] = [before, after].map((text) => [...text.matchAll(TOKEN)]);
  const moved = new Map();
  if (a.length * b.length > MOST_COMPARISONS) return moved;
  const common = Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i][0] === b[j][0] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i][0] === b[j][0]) moved.set(a[i++].index, b[j++].index);
    else if (common[i + 1][j] >= common[i][j + 1]) i++;
    else j++;
  }
  return moved;
}

/** Those `parts` of `before`, each with a start and an end, that stand unedited in `after`. */
export function follow(parts, before, after) {
  if (before === after || !parts.length) return parts;
  const moved = survivors(before, after);
  const tokens = [...before.matchAll(TOKEN)];
  return parts.flatMap((part) => {
    // A deletion has no text, so its neighbours stand for it.
    const reach = part.start === part.end ? 1 : 0;
    const touched = tokens.filter((t) => t.index < part.end + reach && t.index + t[0].length > part.start - reach);
    const shifts = new Set(touched.map((token) => moved.get(token.index) - token.index));
    if (reach && part.start === 0) shifts.add(0);
    if (reach && part.end === before.length) shifts.add(after.length - before.length);
    const [shift] = shifts;
    if (shifts.size !== 1 || Number.isNaN(shift)) return [];
    return [{ ...part, start: part.start + shift, end: part.end + shift }];
  });
}
