// One segment: its source, its text box, what is marked in it, and the time spent on it.

import { toNodes } from "./chips.js";
import { Field } from "./field.js";
import { follow } from "./follow.js";
import { missingTags, plain, reword, taggedRange, tagsAreSound, toUnits } from "./tagged.js";
import { say } from "./wording.js";

const WORD = /[\p{L}\p{M}\p{N}]+(?:['’·-][\p{L}\p{M}\p{N}]+)*/gu;
const LONGEST_PAUSE_COUNTED = 30_000;
const LOW_CONFIDENCE = 0.7;

// Highlights mark text without touching the nodes, which would upset the caret and keyboards.
const highlights = {};
for (const kind of CSS.highlights ? ["change", "unknown", "misspelt", "unsure"] : []) {
  CSS.highlights.set(kind, (highlights[kind] = new Highlight()));
}

export class Segment {
  #onEdit;
  #painted = [];
  #activeAt = null;
  #warnedOf = null;

  constructor(row, number, onEdit) {
    this.id = row.segment;
    this.number = number;
    this.article = row.article;
    this.source = row.source;
    this.hints = row.tags;
    this.offer = row.suggestion;
    this.#onEdit = onEdit;
    this.element = document.getElementById("segment").content.firstElementChild.cloneNode(true);
    this.part(".number").textContent = this.number;
    this.part(".context").textContent = row.context;
    this.part(".source").append(...toNodes(this.source, this.hints));
    this.part(".source").id = `source-${this.number}`;
    const box = Object.assign(this.part(".target"), { ariaLabel: say("segment", this), spellcheck: false });
    box.setAttribute("aria-describedby", `source-${this.number}`);
    this.field = new Field(box, this.hints, (event) => this.#change(false, event));
    this.load(row.saved);
  }

  part(selector) {
    return this.element.querySelector(selector);
  }

  load(saved) {
    this.touched = Boolean(saved);
    this.seconds = saved?.seconds ?? 0;
    // What was first shown stays on record, whatever is suggested later.
    this.shown = saved?.suggestion ? { text: saved.suggestion, model: saved.model } : this.offer;
    this.field.show(saved?.text ?? this.offer?.text ?? "");
    this.#showState(saved?.confirmed ?? false);
    this.#warn(this.offer || saved ? "" : say("failed"));
  }

  /** Takes a newer suggestion, unless the volunteer has begun on this one. */
  update(offer) {
    if (!offer || (this.touched && offer.text !== this.offer?.text)) return;
    this.offer = offer;
    const percentage = offer.confidence.toLocaleString(document.documentElement.lang, { style: "percent" });
    const label = Object.assign(document.createElement("span"), { className: "unseen", textContent: say("confidence") });
    this.part(".confidence").replaceChildren(label, percentage);
    this.part(".confidence").classList.toggle("low", offer.confidence < LOW_CONFIDENCE);
    if (this.touched) return;
    this.shown = offer;
    if (offer.text !== this.field.text) this.field.show(offer.text);
  }

  /** Counts the time since the last sign of work here, up to a long pause. */
  tick(goesOn = true) {
    const now = performance.now();
    if (this.#activeAt !== null) this.seconds += Math.min(now - this.#activeAt, LONGEST_PAUSE_COUNTED) / 1000;
    this.#activeAt = goesOn ? now : null;
  }

  /** Returns whether it was confirmed. Faulty tags take a second try. */
  confirm() {
    const text = this.field.text;
    if (!text.trim()) return this.#warn(say("empty"));
    if (!tagsAreSound(this.source, text) && this.#warnedOf !== text) {
      this.#warnedOf = text;
      return this.#warn(say("tagFault"));
    }
    this.#change(true);
    return true;
  }

  changes() {
    return this.#standing(this.offer?.changes);
  }

  revert(change) {
    const text = this.field.text;
    const words = plain(text).slice(0, change.start) + change.before + plain(text).slice(change.end);
    const reverted = reword(text, words);
    const end = change.start + change.before.length;
    this.field.edit(reverted, taggedRange(reverted, end, end)[1]);
  }

  revertNearest() {
    const caret = plain(this.field.text.slice(0, this.field.selection[0])).length;
    const distance = ({ start, end }) => Math.max(start - caret, caret - end, 0);
    const [nearest] = this.changes().sort((a, b) => distance(a) - distance(b));
    if (nearest) this.revert(nearest);
  }

  /** Inserts a missing tag, by default the first. A pair goes around what is selected. */
  insertTag(tag = missingTags(this.source, this.field.text)[0]) {
    if (!tag) return;
    const [start, end] = this.field.selection;
    const closing = tag.replace("<", "</");
    if (start < end && missingTags(this.source, this.field.text).includes(closing)) {
      this.field.insert(tag + this.field.text.slice(start, end) + closing);
    } else {
      this.field.insert(tag, [end, end]);
    }
  }

  /** The words that the engine, the dictionary or the post-editor doubts, at their plain offsets. */
  doubts(spelling) {
    const unknown = this.offer?.unknown ?? [];
    const unsure = this.#standing(this.offer?.unsure);
    return [...plain(this.field.text).matchAll(WORD)].flatMap(({ 0: word, index: start }) => {
      const place = { word, start, end: start + word.length };
      if ([word, ...word.split(/['’-]/)].some((part) => unknown.includes(part))) return [{ ...place, kind: "unknown" }];
      if (!/\p{N}/u.test(word) && spelling.isWrong(word)) return [{ ...place, kind: "misspelt" }];
      const inside = unsure.filter((part) => start <= part.start && part.start < place.end);
      return inside.map((part) => ({ ...part, kind: "unsure" }));
    });
  }

  paint(spelling) {
    this.part(".target").spellcheck = !spelling.available;
    if (!CSS.highlights) return;
    for (const [kind, range] of this.#painted) highlights[kind].delete(range);
    const text = this.field.text;
    const changes = this.changes().map((change) => ({ ...change, kind: "change" }));
    const marks = this.confirmed ? [] : [...changes, ...this.doubts(spelling)];
    this.#painted = marks.map(({ kind, start, end }) => [kind, this.field.range(...taggedRange(text, start, end))]);
    for (const [kind, range] of this.#painted) highlights[kind].add(range);
  }

  /** Those parts of the suggestion that still stand, at their plain offsets in the text now. */
  #standing(parts = []) {
    const offered = plain(this.offer?.text ?? "");
    const placed = parts.map((part) => {
      const [start, end] = [part.start, part.end].map((offset) => toUnits(offered, offset));
      return { ...part, start, end, word: offered.slice(start, end) };
    });
    return follow(placed, offered, plain(this.field.text));
  }

  #change(confirmed, event) {
    this.tick();
    this.touched = true;
    this.#showState(confirmed);
    this.#warn("");
    this.#onEdit(this, event);
  }

  #showState(confirmed) {
    this.confirmed = confirmed;
    this.element.classList.toggle("confirmed", confirmed);
    this.part(".confirm").ariaPressed = confirmed;
  }

  #warn(message) {
    Object.assign(this.part(".warning"), { textContent: message, hidden: !message });
    return false;
  }
}
