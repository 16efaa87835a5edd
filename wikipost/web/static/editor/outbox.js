// Holds each edit in the browser's storage until the server has acknowledged it.

import { call } from "../api.js";

const PAUSE_BEFORE_SAVING = 1000;
const PAUSE_AFTER_FAILING = 4000;
const LONGEST_WAIT = 30_000;

export class Outbox {
  #route;
  #prefix;
  #onChange;
  #waiting = new Map();
  #timer;
  #sending = Promise.resolve();
  #storageWorks = true;

  /** `onChange` gets {saved, applied, error} whenever one of them may have changed. */
  constructor(user, path, onChange) {
    this.#route = `POST ${path}/segments`;
    this.#prefix = `wikipost/${user}${path}/`;
    this.#onChange = onChange;
    addEventListener("online", () => this.flush());
    document.addEventListener("visibilitychange", () => document.hidden && this.flush());
    addEventListener("beforeunload", (event) => {
      if (this.#waiting.size && !this.#storageWorks) event.preventDefault();
    });
  }

  /** The numbers of the segments that an earlier visit left unsent. */
  left() {
    try {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(this.#prefix));
      return keys.map((key) => Number(key.slice(this.#prefix.length)));
    } catch {
      return [];
    }
  }

  /** What an earlier visit left unsent for a segment. It is queued again. */
  recover(segment, source) {
    const left = JSON.parse(this.#storage("getItem", segment) ?? "null");
    if (left?.source !== source) return null;
    this.put(left.edit, source);
    return left.edit;
  }

  put(edit, source) {
    const record = JSON.stringify({ edit, source });
    this.#waiting.set(edit.segment, { edit, record });
    this.#storage("setItem", edit.segment, record);
    this.#onChange({ saved: false });
    this.#later(PAUSE_BEFORE_SAVING);
  }

  /** Sends what is waiting, and resolves to whether nothing is left. */
  flush() {
    return (this.#sending = this.#sending.then(() => this.#send()));
  }

  #later(pause) {
    this.#timer ??= setTimeout(() => {
      this.#timer = null;
      this.flush();
    }, pause);
  }

  async #send() {
    const batch = [...this.#waiting.values()];
    if (!batch.length) return true;
    try {
      const body = { segments: batch.map(({ edit }) => edit) };
      const { applied } = await call(this.#route, body, { signal: AbortSignal.timeout(LONGEST_WAIT) });
      for (const { edit, record } of batch) {
        if (this.#waiting.get(edit.segment).edit === edit) this.#waiting.delete(edit.segment);
        // Another tab may have stored a later edit meanwhile.
        if (this.#storage("getItem", edit.segment) === record) this.#storage("removeItem", edit.segment);
      }
      this.#onChange({ saved: !this.#waiting.size, applied, error: null });
    } catch (error) {
      this.#onChange({ saved: false, error });
      this.#later(PAUSE_AFTER_FAILING);
    }
    return !this.#waiting.size;
  }

  #storage(method, segment, ...value) {
    try {
      return localStorage[method](this.#prefix + segment, ...value);
    } catch {
      this.#storageWorks = false;
      return null;
    }
  }
}
