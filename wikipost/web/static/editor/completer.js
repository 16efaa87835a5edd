// Shows in grey how the text might go on from the caret, and takes it a word at a time.

import { call } from "../api.js";
import { showCompletions } from "./panel.js";
import { plain } from "./tagged.js";

const PAUSE = 60;
const FIRST_WORD = /^\s*(?:[\p{L}\p{M}\p{N}·-]+['’]?|\S)/u;
const WORD_ENDING = /^[\p{L}\p{M}\p{N}·]*/u;
const TYPED_WORD = /[\p{L}\p{M}\p{N}·]*$/u;

export class Completer {
  #pair;
  // Its text is drawn by a style, so it is never part of what is saved or copied.
  #ghost = Object.assign(document.createElement("span"), { className: "ghost", contentEditable: "false", ariaHidden: true });
  #segment = null;
  /** The whole text that was last proposed, which holds for as long as the typing follows it. */
  #expected = "";
  #timer;

  constructor(pair) {
    this.#pair = pair;
    this.#ghost.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      event.stopPropagation();
      this.accept();
    });
  }

  get showing() {
    return this.#ghost.isConnected;
  }

  /** Call after each edit. A keyboard that is composing a word must not have it split. */
  follow(segment, composing = false) {
    if (segment !== this.#segment) this.#expected = "";
    this.hide();
    this.#segment = segment;
    const place = this.#place(composing);
    if (!place) return;
    if (this.#expected.startsWith(place.prefix)) this.#show(place, [this.#expected.slice(place.prefix.length)]);
    this.#timer = setTimeout(async () => {
      const asked = this.#timer;
      const body = { pair: this.#pair, source: segment.source, article: segment.article, prefix: place.prefix };
      const reply = await call("POST /complete", body).catch(() => null);
      if (reply && asked === this.#timer && this.#place(composing)?.prefix === place.prefix) {
        this.#show(place, reply.completions);
      }
    }, PAUSE);
  }

  accept(text = this.#ghost.dataset.text) {
    this.#segment.field.insert(text.match(FIRST_WORD)[0]);
  }

  /** The grey text goes. Unless `all`, the other ways to go on stay within reach of Tab. */
  hide(all = true) {
    clearTimeout(this.#timer);
    this.#timer = null;
    this.#ghost.remove();
    if (all) showCompletions([]);
  }

  #place(composing) {
    const { field } = this.#segment;
    const [start, end] = field.selection;
    const [prefix, after] = [plain(field.text.slice(0, start)), plain(field.text.slice(end))];
    const atEnd = !after.trim();
    // Before text that is already there, only the word in hand is finished.
    const endsAWord = !composing && prefix.match(TYPED_WORD)[0] && !after.match(WORD_ENDING)[0];
    return field.focused && start === end && (atEnd || endsAWord) ? { prefix, caret: start, atEnd } : null;
  }

  #show({ prefix, caret, atEnd }, completions) {
    this.#expected = prefix + (completions[0] ?? "");
    const texts = completions.map((text) => (atEnd ? text : text.match(WORD_ENDING)[0]));
    const shown = [...new Set(texts.filter((text) => text.trim()))];
    showCompletions(shown, prefix.match(TYPED_WORD)[0], (text) => this.accept(text));
    if (!texts[0]?.trim()) return this.#ghost.remove();
    this.#ghost.dataset.text = texts[0];
    if (!this.showing) this.#segment.field.decorate(caret, this.#ghost);
  }
}
