// The list of alternatives under a word. The keyboard's focus stays in the text, so typing goes on as ever.

import { call } from "../api.js";
import { find, make, messageOf, say } from "../dom.js";
import { choicesFor, toChoices, withTags, wordAt } from "./choices.js";
import { flat, plain, reword, toOffset, toPositions, withoutTags } from "./content.js";
import { changesIn } from "./marks.js";

/** @import { Row } from "./row.js" */
/** @import { Alternative, Span } from "./types.js" */
/** @typedef {ReturnType<typeof choicesFor>[0]} Shown */

const MOST_SHOWN = 7;
const MARGIN = 4;

export class Menu {
  #pair;
  #onPicked;
  #list = make("div", { id: "alternatives", role: "listbox", ariaLabel: say("alternatives") });
  #note = make("p", "faint");
  #element = make("div", { id: "menu", hidden: true }, this.#list, this.#note);
  /** @type {{row: Row, word: Span, text: string, caret: number, choices: Shown[], at: number} | null} */
  #open = null;
  /**
   * One reply serves all the words of a text.
   * @type {{question: string, reply: Promise<{alternatives: Alternative[]}>} | null}
   */
  #asked = null;

  /**
   * @param {string} pair
   * @param {() => void} onPicked
   */
  constructor(pair, onPicked) {
    this.#pair = pair;
    this.#onPicked = onPicked;
    // The text keeps its cursor, and a phone its keyboard.
    this.#element.addEventListener("mousedown", (event) => event.preventDefault());
    addEventListener("scroll", () => this.#place(), { capture: true, passive: true });
    visualViewport?.addEventListener("resize", () => this.#place());
  }

  /**
   * For the word at the cursor. After a mere click, which may only be to place the cursor, it shows nothing but alternatives.
   * @param {Row} row
   * @param {boolean} isAskedFor
   */
  async open(row, isAskedFor) {
    this.close();
    const { field } = row;
    const [runs, [caret]] = [field.runs, field.selection];
    const [text, tagged] = [plain(runs), withTags(runs).text];
    const word = wordAt(text, toOffset(flat(runs), caret));
    if (!word) return;
    const open = (this.#open = { row, word, text: tagged, caret, choices: /** @type {Shown[]} */ ([]), at: -1 });
    if (isAskedFor) this.#show(say("looking"));
    let trouble = "";
    const alternatives = await this.#ask(row, tagged).catch((/** @type {unknown} */ error) => {
      [trouble, this.#asked] = [messageOf(error), null];
      return [];
    });
    if (open !== this.#open) return;
    // The server may have learned more since it made the changes that stand here.
    const undoings = changesIn(row).map(({ start, end, before }) => ({ start, end, runs: reword(runs, start, end, before), reason: say("engineWording") }));
    open.choices = choicesFor(text, word, [...toChoices(runs, alternatives), ...undoings]).slice(0, MOST_SHOWN);
    const count = open.choices.length;
    if (!count && !isAskedFor) return this.close();
    const values = { word: text.slice(word.start, word.end), count };
    const note = trouble || (count ? "" : say("noAlternatives", values));
    this.#show(note);
    find("#announcement").textContent = note || say("someAlternatives", values);
    if (isAskedFor && count) this.#highlight(0);
  }

  close() {
    for (const name of ["aria-controls", "aria-activedescendant"]) this.#open?.row.field.element.removeAttribute(name);
    this.#open = null;
    this.#element.hidden = true;
  }

  /** Call when a text or its cursor may have changed. */
  closeIfStale() {
    if (!this.#open) return;
    const { row, text, caret } = this.#open;
    if (row.field.selection[0] !== caret || withTags(row.field.runs).text !== text) this.close();
  }

  /**
   * Whether the key was for the list.
   * @param {string} name
   */
  onKey(name) {
    if (!this.#open || ["Shift", "Control", "Alt", "Meta"].includes(name.split("+").at(-1) ?? "")) return false;
    const { choices, at } = this.#open;
    const [chosen, isShown] = [choices[at], !this.#element.hidden];
    if (choices.length && name === "ArrowDown") this.#highlight((at + 1) % choices.length);
    else if (chosen && name === "ArrowUp") this.#highlight((at || choices.length) - 1);
    else if (chosen && name === "Enter") this.#pick(chosen);
    else {
      this.close();
      return isShown && name === "Escape";
    }
    return true;
  }

  /**
   * @param {Row} row
   * @param {string} text
   */
  async #ask(row, text) {
    const sources = row.added?.kind === "rest" ? [row.source] : row.sources;
    // Each segment numbers its own tags.
    const source = sources.map((each) => (sources.length > 1 ? withoutTags(each.source) : each.source)).join(" ");
    const body = { pair: this.#pair, article: row.source.article, source, text };
    const question = JSON.stringify(body);
    if (this.#asked?.question !== question) this.#asked = { question, reply: call("POST /alternatives", body) };
    return (await this.#asked.reply).alternatives;
  }

  /** @param {string} note */
  #show(note) {
    if (!this.#open) return;
    const { row, word, choices } = this.#open;
    const own = plain(row.field.runs).slice(word.start, word.end);
    const options = choices.map((choice, at) => {
      const { before, after, reason } = choice;
      const words = make("bdi", { lang: row.field.element.lang }, after);
      const isOwn = after && before === own;
      if (!isOwn) words.prepend(make("del", {}, before), " ");
      // Screen readers do not tell of a line through words.
      const label = isOwn ? [words] : [make("span", "unseen", say(after ? "instead" : "without", { before, after })), Object.assign(words, { ariaHidden: "true" })];
      const properties = { id: `alternative-${at}`, role: "option", ariaSelected: "false", onclick: () => this.#pick(choice) };
      return make("div", properties, ...label, " ", make("small", {}, reason));
    });
    this.#list.replaceChildren(...options);
    this.#list.hidden = !options.length;
    Object.assign(this.#note, { textContent: note, hidden: !note });
    row.field.element.after(this.#element);
    if (options.length) row.field.element.setAttribute("aria-controls", this.#list.id);
    this.#element.hidden = false;
    this.#place();
  }

  /** Under the word, or over it if there is more room there. A phone's keyboard takes some. */
  #place() {
    if (!this.#open || this.#element.hidden || !visualViewport) return;
    const { row, word } = this.#open;
    const [from, to] = toPositions(flat(row.field.runs), word.start, word.end);
    const [first, last] = [row.field.view.coordsAtPos(from, 1), row.field.view.coordsAtPos(to, -1)];
    const { offsetLeft, offsetTop, width, height } = visualViewport;
    const [above, below] = [first.top - offsetTop - 2 * MARGIN, offsetTop + height - last.bottom - 2 * MARGIN];
    const isUnder = this.#element.scrollHeight <= below || below >= above;
    const { style } = this.#element;
    style.maxHeight = `${isUnder ? below : above}px`;
    const box = this.#element.getBoundingClientRect();
    const left = getComputedStyle(row.field.element).direction === "rtl" ? first.right - box.width : first.left;
    style.left = `${Math.max(Math.min(left, offsetLeft + width - box.width - MARGIN), offsetLeft + MARGIN)}px`;
    style.top = `${isUnder ? last.bottom + MARGIN : first.top - MARGIN - box.height}px`;
  }

  /** @param {number} at */
  #highlight(at) {
    const option = this.#list.children[at];
    if (!this.#open || !option) return;
    this.#open.at = at;
    for (const each of this.#list.children) each.ariaSelected = String(each === option);
    this.#open.row.field.element.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  /** @param {Shown} choice */
  #pick({ runs, caret, before, after }) {
    const row = this.#open?.row;
    this.close();
    row?.field.edit(runs, toPositions(flat(runs), caret, caret)[1]);
    find("#announcement").textContent = say(after ? "instead" : "without", { before, after });
    this.#onPicked();
  }
}
