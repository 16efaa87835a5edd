// A text box for tagged text. A chip moves or goes as a whole, and nothing else is ever markup.

import { leaves, textOf, toNodes, toText } from "./chips.js";
import { tagsIn } from "./tagged.js";

const PAUSE_THAT_ENDS_AN_UNDO_STEP = 1000;
const NATIVE_INPUT = /^(insert(Text|CompositionText|FromComposition|ReplacementText)|delete(?!ByDrag))/;

export class Field {
  #element;
  #hints;
  #onEdit;
  // The browser's own history breaks as soon as a script changes the text.
  #undone = [];
  #history = [];
  #typedAt = 0;
  #lastSelection = null;

  constructor(element, hints, onEdit) {
    this.#element = element;
    this.#hints = hints;
    this.#onEdit = onEdit;
    element.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    element.addEventListener("input", onEdit);
    element.addEventListener("keydown", (event) => this.#onKey(event));
    element.addEventListener("blur", () => this.selection);
    element.addEventListener("copy", (event) => this.#copy(event));
    element.addEventListener("cut", (event) => this.#copy(event) && this.insert(""));
    element.addEventListener("paste", (event) => {
      event.preventDefault();
      this.insert(event.clipboardData.getData("text/plain").replace(/\s*[\r\n\t]\s*/g, " "));
    });
  }

  get text() {
    return toText(this.#element);
  }

  get focused() {
    return document.activeElement === this.#element;
  }

  /** The selection's offsets, or what they were when the field last had it. */
  get selection() {
    const range = getSelection().rangeCount ? getSelection().getRangeAt(0) : null;
    if (range && this.#element.contains(range.commonAncestorContainer)) {
      const ends = [[range.startContainer, range.startOffset], [range.endContainer, range.endOffset]];
      this.#lastSelection = ends.map(([node, offset]) => {
        const before = new Range();
        before.setStart(this.#element, 0);
        before.setEnd(node, offset);
        return toText(before.cloneContents()).length;
      });
    }
    return this.#lastSelection ?? [this.text.length, this.text.length];
  }

  /** Shows a text that is not the volunteer's edit. */
  show(text) {
    const focused = this.focused;
    const [caret] = focused ? this.selection : [];
    this.#element.replaceChildren(...toNodes(text, this.#hints));
    this.#lastSelection = null;
    if (focused) this.select(Math.min(caret, text.length));
  }

  /** Makes an edit that can be undone. */
  edit(text, caret = text.length) {
    this.#remember();
    this.#typedAt = 0;
    this.#restore({ text, selection: [caret, caret] });
  }

  insert(piece, [start, end] = this.selection) {
    this.edit(this.text.slice(0, start) + piece + this.text.slice(end), start + piece.length);
  }

  select(start, end = start) {
    this.#element.focus({ preventScroll: true });
    getSelection().setBaseAndExtent(...this.#position(start), ...this.#position(end));
  }

  range(start, end) {
    const range = new Range();
    range.setStart(...this.#position(start));
    range.setEnd(...this.#position(end));
    return range;
  }

  /** Puts an empty element just after the caret, which is at `offset`. */
  decorate(offset, element) {
    if (offset === this.text.length) return this.#element.append(element);
    this.range(offset, offset).insertNode(element);
    this.select(offset);
  }

  #position(offset) {
    for (const leaf of leaves(this.#element)) {
      const length = textOf(leaf).length;
      if (leaf.nodeType === Node.TEXT_NODE && offset <= length) return [leaf, offset];
      if (offset < length) return [leaf.parentNode, [...leaf.parentNode.childNodes].indexOf(leaf)];
      offset -= length;
    }
    return [this.#element, this.#element.childNodes.length];
  }

  #state() {
    return { text: this.text, selection: this.selection };
  }

  #remember() {
    this.#history.push(this.#state());
    this.#undone = [];
  }

  #restore({ text, selection }) {
    this.#element.replaceChildren(...toNodes(text, this.#hints));
    this.select(...selection);
    this.#onEdit();
  }

  #travel(backwards) {
    const [from, to] = backwards ? [this.#history, this.#undone] : [this.#undone, this.#history];
    if (!from.length) return;
    to.push(this.#state());
    this.#typedAt = 0;
    this.#restore(from.pop());
  }

  #onKey(event) {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && !event.altKey && ["z", "y"].includes(key)) {
      event.preventDefault();
      this.#travel(key === "z" && !event.shiftKey);
    }
  }

  #beforeInput(event) {
    const type = event.inputType;
    const [start, end] = this.selection;
    if (!NATIVE_INPUT.test(type)) {
      event.preventDefault();
      if (type.startsWith("history")) this.#travel(type === "historyUndo");
    } else if (type.startsWith("delete") && start === end && this.#selectChip(start, type.endsWith("Backward"))) {
      event.preventDefault();
    } else {
      if (start !== end || event.timeStamp - this.#typedAt > PAUSE_THAT_ENDS_AN_UNDO_STEP || !this.#typedAt) {
        this.#remember();
      }
      this.#typedAt = event.timeStamp;
    }
  }

  /** The first press of Backspace or Delete beside a chip only selects it. */
  #selectChip(caret, backwards) {
    const side = backwards ? this.text.slice(0, caret) : this.text.slice(caret);
    const tag = tagsIn(side).at(backwards ? -1 : 0);
    if (!tag || !(backwards ? side.endsWith(tag) : side.startsWith(tag))) return false;
    this.select(caret, caret + (backwards ? -tag.length : tag.length));
    return true;
  }

  #copy(event) {
    const piece = this.text.slice(...this.selection);
    event.preventDefault();
    if (piece) event.clipboardData.setData("text/plain", piece);
    return piece;
  }
}
