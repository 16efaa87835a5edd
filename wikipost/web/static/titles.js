// A text box that searches the target wiki's titles as one types.

import { call } from "./api.js";
import { find, make, messageOf, say } from "./dom.js";

const PAUSE = 200;

export class TitleSearch {
  #route;
  #list;
  #status;
  #onPick;
  #timer = 0;
  #chosen = -1;
  /** @type {string[]} */
  #titles = [];

  /**
   * @param {HTMLElement} element Made by the macro `title_search`.
   * @param {(title: string) => unknown} onPick
   */
  constructor(element, onPick) {
    this.input = find("input", element, HTMLInputElement);
    this.#list = find("[role=listbox]", element);
    this.#status = find("[role=status]", element);
    this.#route = element.dataset.route;
    this.#onPick = onPick;
    this.input.addEventListener("input", () => this.search());
    this.input.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** The title that is marked in the list, or else the wiki's spelling of what was typed. */
  get title() {
    const typed = this.input.value.trim();
    return this.#titles[this.#chosen] ?? this.#titles.find((each) => isSameTitle(each, typed)) ?? typed;
  }

  /** @param {string} [start] */
  search(start = this.input.value) {
    if (start !== this.input.value) this.input.value = start;
    clearTimeout(this.#timer);
    this.#mark(-1);
    if (!start.trim()) return this.#show([], "");
    const timer = (this.#timer = window.setTimeout(async () => {
      try {
        /** @type {string[]} */
        const titles = await call(`GET ${this.#route}&${new URLSearchParams({ start: start.trim() })}`);
        if (timer === this.#timer) this.#show(titles, titles.length ? "" : say("noSuchTitle"));
      } catch (error) {
        if (timer === this.#timer) this.#show([], messageOf(error));
      }
    }, PAUSE));
  }

  /**
   * @param {string[]} titles
   * @param {string} status
   */
  #show(titles, status) {
    this.#titles = titles;
    const option = (/** @type {string} */ title, /** @type {number} */ at) =>
      make("li", { role: "option", id: `${this.#list.id}-${at}`, dir: "auto", onclick: () => this.#onPick(title) }, title);
    this.#list.replaceChildren(...titles.map(option));
    this.#list.hidden = !titles.length;
    this.input.ariaExpanded = String(titles.length > 0);
    this.#status.textContent = status;
    this.#mark(-1);
  }

  /** @param {number} chosen */
  #mark(chosen) {
    this.#chosen = chosen;
    for (const [at, option] of [...this.#list.children].entries()) option.ariaSelected = String(at === chosen);
    this.input.setAttribute("aria-activedescendant", this.#list.children[chosen]?.id ?? "");
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !(step || event.key === "Enter")) return;
    event.preventDefault();
    if (step) this.#mark(Math.min(Math.max(this.#chosen + step, -1), this.#titles.length - 1));
    else if (this.title) this.#onPick(this.title);
  }
}

/**
 * @param {string} one
 * @param {string} other
 */
export const isSameTitle = (one, other) => one.slice(1) === other.slice(1) && one[0]?.toLowerCase() === other[0]?.toLowerCase();
