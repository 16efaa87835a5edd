// What the keys and the toolbar's buttons do to the segment in hand.

import { find, say } from "../dom.js";
import { flat } from "./content.js";
import { LinkDialog } from "./links.js";
import { revert } from "./marks.js";
import { missingMarks, putBack } from "./panel.js";
import { ReferenceDialog } from "./references.js";
import { labelOf } from "./schema.js";

/** @import { Completer } from "./completer.js" */
/** @import { Menu } from "./menu.js" */
/** @import { Row } from "./row.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Structure } from "./structure.js" */

/** @type {Record<string, string>} */
const KEYS = {
  "Ctrl+Enter": "confirm",
  "Alt+ArrowDown": "next",
  "Alt+ArrowUp": "previous",
  "Ctrl+z": "undo",
  "Ctrl+Shift+z": "redo",
  "Ctrl+y": "redo",
  F2: "revert",
  F4: "alternatives",
  "Ctrl+ ": "alternatives",
  F8: "putBack",
  F10: "toolbar",
};
/** @type {Record<string, string>} */
const KEYS_IN_AN_ARTICLE = {
  "Ctrl+b": "bold",
  "Ctrl+i": "italics",
  "Ctrl+k": "link",
  "Alt+Shift+r": "cite",
  "Alt+Shift+o": "leaveOut",
  "Alt+Shift+m": "merge",
  "Alt+Shift+s": "split",
  "Alt+Shift+a": "sentence",
  "Alt+Shift+p": "paragraph",
};

/** @param {KeyboardEvent} event */
function keyName({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  // In another alphabet a letter's place counts. A Latin letter with an accent is being typed.
  const letter = /^[^\p{Script=Latin}\P{L}]$/u.test(key) && code.startsWith("Key") ? code.slice(3) : key;
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift"];
  return [...held, letter.length === 1 ? letter.toLowerCase() : letter].filter(Boolean).join("+");
}

export class Commands {
  #sheet;
  #structure;
  #completer;
  #menu;
  #goTo;
  #onConfirmed;
  #warnedOf = "";
  #buttons = [...document.querySelectorAll("button")].filter((button) => button.dataset.command);

  /**
   * @param {Sheet} sheet
   * @param {Structure} structure
   * @param {Completer} completer
   * @param {{menu: Menu, active: () => Row | null, goTo: (row: Row | undefined) => void, onConfirmed: (row: Row) => void}} editor
   */
  constructor(sheet, structure, completer, { menu, active, goTo, onConfirmed }) {
    this.#sheet = sheet;
    this.#structure = structure;
    this.#completer = completer;
    this.#menu = menu;
    this.#goTo = goTo;
    this.#onConfirmed = onConfirmed;
    this.links = sheet.isArticle ? new LinkDialog() : null;
    this.references = sheet.isArticle ? new ReferenceDialog() : null;
    for (const button of this.#buttons) {
      // The text keeps its selection, and a phone its keyboard.
      button.addEventListener("mousedown", (event) => event.preventDefault());
      button.addEventListener("click", () => {
        const row = active();
        if (row) this.run(button.dataset.command ?? "", row);
      });
    }
    this.#moveAlongToolbar(() => active()?.field.focus());
  }

  /**
   * Whether the key was a command.
   * @param {KeyboardEvent} event
   * @param {Row} row
   */
  onKey(event, row) {
    const name = keyName(event);
    if (!event.isComposing && this.#menu.onKey(name)) return true;
    const command = KEYS[name] ?? (this.#sheet.isArticle && KEYS_IN_AN_ARTICLE[name]);
    if (name === "Tab" && this.#completer.showing) {
      this.#completer.accept();
    } else if (name === "Escape") {
      this.#completer.hide(false);
      this.references?.cancelMove();
    } else if (command) {
      this.run(command, row);
    } else {
      return false;
    }
    return true;
  }

  /**
   * @param {string} name
   * @param {Row} row
   */
  run(name, row) {
    const [{ field }, sheet, structure] = [row, this.#sheet, this.#structure];
    /** @type {Record<string, () => unknown>} */
    const commands = {
      confirm: () => this.#confirm(row),
      next: () => this.#goTo(sheet.beside(row, 1)),
      previous: () => this.#goTo(sheet.beside(row, -1)),
      undo: () => field.travel(true) || structure.undo(),
      redo: () => field.travel(false),
      revert: () => revert(row),
      alternatives: () => {
        field.focus();
        this.#completer.hide();
        this.#menu.open(row, true);
      },
      putBack: () => this.#putBack(row),
      toolbar: () => document.querySelector("#toolbar") && find("#toolbar button[tabindex='0']").focus(),
      bold: () => field.toggle("bold"),
      italics: () => field.toggle("italics"),
      link: () => this.links?.open(field),
      cite: () => this.references?.open(field),
      leaveOut: () => structure.toggleRow(row),
      merge: () => structure.merge(row),
      split: () => structure.split(row),
      sentence: () => structure.add(row, "sentence"),
      paragraph: () => structure.add(row, "paragraph"),
      restore: () => field.edit(row.joined((each) => each.offer?.text ?? "")),
      copySource: () => field.edit(row.joined((each) => each.source.source)),
    };
    const isOnText = !["undo", "next", "previous", "toolbar"].includes(name) && !(name === "leaveOut" && !row.isInBlockLeftOut);
    if (row.isWanted || !isOnText) commands[name]?.();
  }

  /** @param {Row} row */
  showState(row) {
    const structure = this.#structure;
    /** @type {Record<string, boolean>} */
    const possible = {
      leaveOut: structure.canLeaveOut(row),
      merge: Boolean(structure.mergeable(row)),
      split: structure.canAdd(row, "sentence"),
      sentence: structure.canAdd(row, "sentence"),
      paragraph: structure.canAdd(row, "paragraph"),
    };
    for (const button of this.#buttons) {
      const name = button.dataset.command ?? "";
      if (name === "bold" || name === "italics") button.ariaPressed = String(row.field.has(name));
      if (name in possible) button.ariaDisabled = String(!possible[name]);
    }
  }

  /**
   * A lost reference and typed wikitext each take a second try.
   * @param {Row} row
   */
  #confirm(row) {
    row.field.focus();
    if (row.isBlank) return row.warn(say(this.#sheet.isArticle && this.#structure.canLeaveOut(row) ? "emptyInArticle" : "empty"));
    const [lost, signs] = [this.#sheet.missingAtoms(row).map(labelOf).join(" "), this.#sheet.isArticle ? row.typedMarkup().join(" ") : ""];
    const text = `${row.id} ${flat(row.field.runs)}`;
    if ((lost || signs) && this.#warnedOf !== text) {
      this.#warnedOf = text;
      return row.warn(lost ? say("lost", { what: lost }) : say("typedMarkup", { signs }));
    }
    row.tick();
    Object.assign(row, { touched: true, confirmed: true }).warn("");
    this.#sheet.save(row);
    const others = this.#sheet.isArticle ? this.#structure.confirmRepeats(row) : 0;
    find("#announcement").textContent = say(others ? "confirmedWithOthers" : "confirmed", { number: row.source.segment, others });
    this.#onConfirmed(row);
    const { rows } = this.#sheet;
    const next = [...rows.slice(rows.indexOf(row)), ...rows].find((other) => other.isToDo);
    if (next) this.#goTo(next);
    else find("#finish").focus();
  }

  /** @param {Row} row */
  #putBack(row) {
    const [[from, to], [atom], [mark]] = [row.field.selection, this.#sheet.missingAtoms(row), missingMarks(row)];
    if (this.references?.isMoving) this.references.putDown(row.field);
    else if (mark && (from < to || !atom)) putBack(row, mark);
    else if (atom) row.field.insert([atom], [to, to]);
  }

  /**
   * The toolbar is one stop for Tab, and the arrow keys move along it.
   * @param {() => unknown} leave
   */
  #moveAlongToolbar(leave) {
    const buttons = this.#buttons.filter((button) => button.closest("#toolbar"));
    for (const [at, button] of buttons.entries()) {
      button.tabIndex = at ? -1 : 0;
      button.addEventListener("keydown", ({ key }) => {
        const step = ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? 0) * (document.dir === "rtl" ? -1 : 1);
        const next = buttons.at((at + step) % buttons.length) ?? button;
        if (key === "Escape") leave();
        if (!step) return;
        [button.tabIndex, next.tabIndex] = [-1, 0];
        next.focus();
      });
    }
  }
}
