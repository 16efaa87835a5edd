// Text with OmegaT's tags in it. An offset counts the tags too, unless it is called plain.

export const TAG = /<(?:\/[a-zA-Z]\d{1,4}|[a-zA-Z]\d{1,4}\/?)>/g;

export const plain = (text) => text.replace(TAG, "");
export const tagsIn = (text) => text.match(TAG) ?? [];
export const nameOf = (tag) => tag.replace(/[<>/]/g, "");
export const kindOf = (tag) => (tag[1] === "/" ? "closing" : tag.endsWith("/>") ? "alone" : "opening");

/** The offsets of a plain range, leaving out the tags at its edges. */
export function taggedRange(text, start, end) {
  for (const { 0: tag, index } of text.matchAll(TAG)) {
    if (index < end) end += tag.length;
    if (index <= start) start += tag.length;
  }
  return [Math.min(start, end), end];
}

/** The server counts code points, and JavaScript counts UTF-16 units. */
export const toUnits = (text, offset) => [...text].slice(0, offset).join("").length;

export const missingTags = (source, text) => tagsIn(source).filter((tag) => !text.includes(tag));

/** Whether `text` has each of the source's tags once, with the pairs properly nested. */
export function tagsAreSound(source, text) {
  const tags = tagsIn(text);
  const open = [];
  for (const tag of tags) {
    if (kindOf(tag) === "opening") open.push(nameOf(tag));
    if (kindOf(tag) === "closing" && open.pop() !== nameOf(tag)) return false;
  }
  return tags.sort().join() === tagsIn(source).sort().join();
}

/** What `text` should become for its words to read `words`. Its tags stay, around what changed. */
export function reword(text, words) {
  const old = plain(text);
  const shorter = Math.min(old.length, words.length);
  let tail = 0;
  while (tail < shorter && old.at(-1 - tail) === words.at(-1 - tail)) tail++;
  let head = 0;
  while (head < shorter - tail && old[head] === words[head]) head++;
  const [start, end] = taggedRange(text, head, old.length - tail);
  const inside = tagsIn(text.slice(start, end)).join("");
  return text.slice(0, start) + words.slice(head, words.length - tail) + inside + text.slice(end);
}
