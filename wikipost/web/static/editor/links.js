// The dialog that makes, changes or removes a link.

import { find } from "../dom.js";
import { isSameTitle, TitleSearch } from "../titles.js";
import { plain, slice } from "./content.js";

/** @import { Field } from "./field.js" */

export class LinkDialog {
  #dialog = find("#link-dialog", document, HTMLDialogElement);
  #search = new TitleSearch(find(".search", this.#dialog), (title) => this.#link(title));
  /** @type {{field: Field, range: [number, number], label: string, isTyped: boolean} | null} */
  #place = null;

  constructor() {
    find(".apply", this.#dialog).addEventListener("click", () => this.#link(this.#search.title));
    find(".remove", this.#dialog).addEventListener("click", () => this.#close((field, range) => field.setMark({ kind: "link" }, false, range)));
    this.#dialog.addEventListener("close", () => this.#dialog.open || this.#close(() => {}));
    // Those who know wikitext type the whole link without looking.
    this.#search.input.addEventListener("input", () => {
      const [, title, label] = this.#search.input.value.match(/^([^|]+?)(?:\|(.+))?\]\]$/) ?? [];
      if (title && this.#place?.isTyped) this.#link(title.trim(), label ?? title);
    });
  }

  /**
   * @param {Field} field
   * @param {boolean} isTyped Whether `[[` stands before the caret. It stays there if the dialog is cancelled.
   */
  open(field, isTyped = false) {
    const [from, to] = field.selection;
    const link = isTyped ? undefined : field.markAround("link");
    /** @type {[number, number]} */
    const range = link ? [link.from, link.to] : [isTyped ? from - 2 : from, to];
    const label = isTyped ? "" : plain(slice(field.runs, ...range)).trim();
    this.#place = { field, range, label, isTyped };
    find(".remove", this.#dialog).hidden = !link;
    this.#dialog.showModal();
    this.#search.search(link?.mark.attrs.target || label);
    this.#search.input.select();
  }

  /**
   * @param {string} title
   * @param {string} [label]
   * @returns {void}
   */
  #link(title, label) {
    const typed = this.#search.input.value.trim();
    const isOnWords = Boolean(this.#place?.label);
    if (!title || /[[\]{}|<>]/.test(title)) return this.#search.input.focus();
    // The first letter stays as it was typed, since the link may stand in mid-sentence.
    const text = label ?? (isSameTitle(title.slice(0, typed.length), typed) ? typed + title.slice(typed.length) : title).replace(/ \([^()]*\)$/, "");
    const mark = /** @type {const} */ ({ kind: "link", target: title });
    this.#close((field, range) => {
      const around = slice(field.runs, range[0] - 1, range[0])[0]?.marks?.filter(({ kind }) => kind !== "link") ?? [];
      if (isOnWords) field.setMark(mark, true, range);
      else field.insert([{ text, marks: [...around, mark] }], range);
      if (isOnWords) field.select(range[1]);
    });
  }

  /** @param {(field: Field, range: [number, number]) => void} change */
  #close(change) {
    const place = this.#place;
    this.#place = null;
    this.#dialog.close();
    place?.field.focus();
    if (place) change(place.field, place.range);
  }
}
