// Asks the server's dictionary about words, each only once.

import { call } from "../api.js";

const PAUSE = 400;

export class Spelling {
  #pair;
  #onNews;
  #wrong = new Map();
  #unasked = new Set();
  #timer;
  /** False once the server has said that it has no dictionary. */
  available = true;

  constructor(pair, onNews) {
    this.#pair = pair;
    this.#onNews = onNews;
  }

  /** A word that has not been looked up yet passes for now, and `onNews` follows. */
  isWrong(word) {
    if (this.available && !this.#wrong.has(word) && word.length < 100) {
      this.#unasked.add(word);
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#ask(), PAUSE);
    }
    return this.#wrong.get(word);
  }

  async #ask() {
    const words = [...this.#unasked];
    this.#unasked.clear();
    const reply = await call("POST /spelling", { pair: this.#pair, words }).catch(() => null);
    if (!reply) return;
    this.available = reply.misspelt !== null;
    for (const word of words) this.#wrong.set(word, reply.misspelt?.includes(word));
    this.#onNews();
  }
}
