// The dialog that shows, edits, adds, moves or removes a reference, or any other atom.

import { call } from "../api.js";
import { find, messageOf, say } from "../dom.js";
import { slice } from "./content.js";
import { isReference, labelOf, looks, referenceName, wikitextOf } from "./schema.js";

/** @import { Field } from "./field.js" */
/** @import { Run } from "./types.js" */

const PAUSE = 500;
const ONE_REFERENCE = /^(<ref\b[^>]*(?<!\/)>)((?:(?!<\/?ref\b).)*)(<\/ref\s*>)$/is;

export class ReferenceDialog {
  #dialog = find("#reference-dialog", document, HTMLDialogElement);
  #box = find("textarea", this.#dialog, HTMLTextAreaElement);
  #shown = find(".shown", this.#dialog);
  #timer = 0;
  /** @type {{field: Field, position: number, atom: Run | null, tags: [string, string]} | null} */
  #place = null;
  /**
   * The atom that is being moved. It stays where it is until it is put down.
   * @type {{field: Field, atom: Run} | null}
   */
  #moving = null;

  constructor() {
    find(".apply", this.#dialog).addEventListener("click", () => this.#save());
    find(".remove", this.#dialog).addEventListener("click", () => this.#close((field, at) => field.insert([], [at, at + 1])));
    find(".move", this.#dialog).addEventListener("click", () => this.#pickUp());
    find("#moving .cancel").addEventListener("click", () => this.cancelMove()?.focus());
    this.#dialog.addEventListener("close", () => this.#dialog.open || this.#close(() => {}));
    this.#box.addEventListener("input", () => this.#preview(PAUSE));
    this.#box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.#save();
    });
  }

  get isMoving() {
    return this.#moving !== null;
  }

  /**
   * @param {Field} field
   * @param {number} [position] An atom's. With none, a reference is added at the caret.
   */
  open(field, position) {
    const atom = position === undefined ? null : (slice(field.runs, position, position + 1)[0] ?? null);
    const wikitext = atom ? wikitextOf(atom) : "<ref></ref>";
    const [, opening = "", body = wikitext, closing = ""] = wikitext.match(ONE_REFERENCE) ?? [];
    this.#place = { field, position: position ?? field.selection[1], atom, tags: [opening, closing] };
    find("h2", this.#dialog).textContent = atom ? `${say(isReference(atom) ? "reference" : "markup")} ${labelOf(atom)}` : say("newReference");
    this.#box.value = body;
    // A note's words are segments of their own.
    for (const part of ["label", ".apply"]) find(part, this.#dialog).hidden = !wikitext;
    for (const part of [".move", ".remove"]) find(part, this.#dialog).hidden = !atom;
    this.#shown.textContent = wikitext ? "" : say("isNote");
    this.#dialog.showModal();
    this.#preview(0);
  }

  /** @param {Field} field Where the atom that is being moved goes, at the caret. */
  putDown(field) {
    const moving = this.#moving;
    if (!moving) return;
    this.cancelMove();
    let [, caret] = field.selection;
    const from = this.#positionOf(moving.field, moving.atom);
    if (from >= 0) moving.field.insert([], [from, from + 1]);
    if (from >= 0 && field === moving.field && from < caret) caret--;
    field.insert([{ ...moving.atom, marks: [] }], [caret, caret]);
  }

  cancelMove() {
    const field = this.#moving?.field;
    this.#moving = null;
    find("#moving").hidden = true;
    return field;
  }

  /**
   * @param {Field} field
   * @param {Run} atom
   */
  #positionOf(field, atom) {
    const at = field.runs.findIndex((run) => !run.text && run.origin === atom.origin && run.wikitext === atom.wikitext);
    return at < 0 ? -1 : field.runs.slice(0, at).reduce((sum, run) => sum + (run.text?.length ?? 1), 0);
  }

  #pickUp() {
    if (!this.#place?.atom) return;
    this.#moving = { field: this.#place.field, atom: this.#place.atom };
    find("#moving .what").textContent = say("moving", { label: labelOf(this.#place.atom) });
    find("#moving").hidden = false;
    this.#close(() => {});
  }

  /** What is in the box, as it would be written. A reference that was pasted whole has its own tags. */
  get #wikitext() {
    const [opening, closing] = this.#place?.tags ?? ["", ""];
    const typed = this.#box.value.trim();
    return !typed || /^<ref\b/i.test(typed) ? typed : opening + typed + closing;
  }

  #save() {
    const [atom, wikitext] = [this.#place?.atom, this.#wikitext];
    if (!wikitext) return this.#box.focus();
    if (atom && wikitext === wikitextOf(atom)) return this.#close(() => {});
    this.#close((field, at) => field.insert([{ ...atom, wikitext }], [at, atom ? at + 1 : at]));
  }

  /** @param {number} pause */
  #preview(pause) {
    clearTimeout(this.#timer);
    const name = /^<ref\b[^>]*\/>$/i.test(this.#wikitext) && referenceName(this.#wikitext);
    const definitions = [...looks.values()].flatMap((look) => look.wikitext?.match(/<ref\b[^>]*(?<!\/)>.*?<\/ref\s*>/gis) ?? []);
    const wikitext = (name && definitions.find((each) => referenceName(each) === name)) || this.#wikitext;
    if (!wikitext) return;
    const timer = (this.#timer = window.setTimeout(async () => {
      const text = await this.#render(wikitext).catch(messageOf);
      if (timer === this.#timer) this.#shown.textContent = text;
    }, pause));
  }

  /**
   * The words that the wiki shows. Its HTML is never put into this page.
   * @param {string} wikitext
   */
  async #render(wikitext) {
    const bodies = wikitext.replace(/<ref\b[^>]*>/gi, "\n\n").replace(/<\/ref\s*>/gi, "");
    const { html } = await call(`POST ${this.#dialog.dataset.route}`, { wikitext: bodies });
    const { body } = new DOMParser().parseFromString(html.replace(/<style\b.*?<\/style>|\sstyle="[^"]*"/gs, ""), "text/html");
    return body.textContent?.trim() ?? "";
  }

  /** @param {(field: Field, position: number) => void} change */
  #close(change) {
    const place = this.#place;
    this.#place = null;
    this.#dialog.close();
    place?.field.focus();
    if (place) change(place.field, place.position);
  }
}
