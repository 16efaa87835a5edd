// Shows in grey how the text might go on from the caret, and takes it a word at a time.

import { call } from "../api.js";
import { make } from "../dom.js";
import { plain, slice } from "./content.js";
import { showCompletions } from "./panel.js";

/** @import { Row } from "./row.js" */
/** @typedef {{prefix: string, atEnd: boolean}} Place */

const PAUSE = 60;
const FIRST_WORD = /^\s*(?:[\p{L}\p{M}\p{N}·-]+['’]?|\S)/u;
const WORD_ENDING = /^[\p{L}\p{M}\p{N}·]*/u;
const TYPED_WORD = /[\p{L}\p{M}\p{N}·]*$/u;

export class Completer {
  #pair;
  /** @type {Row | null} */
  #row = null;
  /** The whole text that was last proposed, which holds for as long as the typing follows it. */
  #expected = "";
  #timer = 0;
  /** The grey text. */
  showing = "";

  /** @param {string} pair */
  constructor(pair) {
    this.#pair = pair;
  }

  /**
   * Call after each edit.
   * @param {Row} row
   */
  follow(row) {
    if (row !== this.#row) this.#expected = "";
    this.hide();
    this.#row = row;
    const place = this.#place(row);
    if (!place) return;
    if (this.#expected.startsWith(place.prefix)) this.#show(row, place, [this.#expected.slice(place.prefix.length)]);
    const timer = (this.#timer = window.setTimeout(async () => {
      const body = { pair: this.#pair, source: row.source.source, article: row.source.article, prefix: place.prefix };
      const reply = await call("POST /complete", body).catch(() => null);
      if (reply && timer === this.#timer && this.#place(row)?.prefix === place.prefix) this.#show(row, place, reply.completions);
    }, PAUSE));
  }

  accept(text = this.showing) {
    this.#row?.field.insert(text.match(FIRST_WORD)?.[0] ?? "");
  }

  /** The grey text goes. Unless `all`, the other ways to go on stay within reach of Tab. */
  hide(all = true) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.showing = "";
    this.#row?.field.setGhost(null);
    if (all) showCompletions([], "", () => {});
  }

  /**
   * @param {Row} row
   * @returns {Place | null}
   */
  #place({ field, added, merged }) {
    const [from, to] = field.selection;
    const [prefix, after] = [plain(slice(field.runs, 0, from)), plain(slice(field.runs, to))];
    const atEnd = !after.trim();
    // Before text that is already there, only the word in hand is finished.
    const endsAWord = prefix.match(TYPED_WORD)?.[0] && !after.match(WORD_ENDING)?.[0];
    // What follows a reference that ends the sentence is the volunteer's own.
    const isPastTheEnd = slice(field.runs, 0, from).some((run) => run.origin?.includes(":r"));
    return field.focused && !added && !merged.length && !isPastTheEnd && from === to && (atEnd || endsAWord) ? { prefix, atEnd } : null;
  }

  /**
   * @param {Row} row
   * @param {Place} place
   * @param {string[]} completions
   */
  #show({ field }, { prefix, atEnd }, completions) {
    this.#expected = prefix + (completions[0] ?? "");
    const texts = completions.map((text) => (atEnd ? text : (text.match(WORD_ENDING)?.[0] ?? "")));
    showCompletions([...new Set(texts.filter((text) => text.trim()))], prefix.match(TYPED_WORD)?.[0] ?? "", (text) => this.accept(text));
    // A keyboard that is composing a word must not have it split.
    this.showing = texts[0]?.trim() && !field.composing ? texts[0] : "";
    // Its text is drawn by a style, so it is never part of what is saved or copied.
    const ghost = make("span", { className: "ghost", ariaHidden: "true" });
    ghost.dataset.text = this.showing;
    ghost.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      this.accept();
    });
    field.setGhost(this.showing ? ghost : null);
  }
}
