// The text box of a segment. Until it is first needed it is plain elements, so that a long article opens quickly.

import { closeHistory, Decoration, DecorationSet, EditorState, EditorView, Fragment, history, redo, Slice, TextSelection, undo } from "../vendor/prosemirror.js";
import { ATOM, flat } from "./content.js";
import { schema, toDocument, toNodes, toRuns } from "./schema.js";

/** @import { Mark as Format, Node as Document, Transaction } from "../vendor/prosemirror.js" */
/** @import { Mark, Run } from "./types.js" */

/**
 * @typedef {object} Listener
 * @property {() => void} onEdit
 * @property {() => void} onMove
 * @property {(event: KeyboardEvent) => boolean} onKey Whether it dealt with the key.
 * @property {() => void} onBrackets
 * @property {(position: number) => void} onAtom
 * @property {() => void} onWord A click or a tap has put the cursor in a word.
 * @property {(position: number) => void} onRemoved The mark of some removed words was clicked.
 */

const WORD_CHARACTER = /^[\p{L}\p{M}\p{N}·'’-]/u;

export class Field {
  #listener;
  /** @type {EditorView | null} */
  #view = null;
  /** @type {Run[]} */
  #runs = [];
  /** @type {Decoration[]} */
  #highlights = [];
  /** @type {Decoration[]} */
  #ghost = [];
  /** Where the caret is while formatted words are being retyped. They then go on past a space. */
  #retypingAt = -1;

  /**
   * @param {HTMLElement} element
   * @param {Listener} listener
   */
  constructor(element, listener) {
    this.element = element;
    this.#listener = listener;
    element.addEventListener("focus", () => this.#view ?? this.focus());
    element.addEventListener("click", (event) => this.#onClick(event));
  }

  get runs() {
    return this.#runs;
  }

  get focused() {
    return document.activeElement === this.element;
  }

  get composing() {
    return this.#view?.composing ?? false;
  }

  /** @returns {[number, number]} */
  get selection() {
    const { from, to } = this.view.state.selection;
    return [from, to];
  }

  get view() {
    return (this.#view ??= new EditorView(
      { mount: this.element },
      {
        state: this.#newState(),
        dispatchTransaction: (transaction) => this.#apply(transaction),
        decorations: (state) => DecorationSet.create(state.doc, [...this.#highlights, ...this.#ghost]),
        handleKeyDown: (_, event) => {
          // A busy browser can deliver a key before the news that the last one moved the caret.
          if (!event.isComposing) document.dispatchEvent(new Event("selectionchange"));
          return this.#listener.onKey(event) || this.#onKey(event);
        },
        handleTextInput: (_, from, to, text) => this.#type(from, to, text),
        handleClickOn: (_, __, node, position) => Boolean(node.isLeaf && !node.isText && this.#openAtom(position)),
        handleDOMEvents: { beforeinput: (_, event) => this.#beforeInput(event) },
        clipboardTextParser: (text, place) => this.#asSlice(text.replace(/\s*[\r\n\t]\s*/g, " "), place.marks()),
        scrollMargin: 120,
      },
    ));
  }

  /**
   * Shows content that is not the volunteer's edit, and cannot be undone.
   * @param {Run[]} runs
   */
  show(runs) {
    this.#runs = toRuns(toDocument(runs));
    this.#highlights = this.#ghost = [];
    if (!this.#view) return this.element.replaceChildren(toNodes(runs));
    this.#view.updateState(this.#newState(this.#view.state.selection.from));
  }

  /**
   * Makes an edit that can be undone.
   * @param {Run[]} runs
   * @param {number} [caret]
   * @param {[number, number]} [range] What they replace. All, by default.
   */
  edit(runs, caret, [from, to] = [0, this.view.state.doc.content.size]) {
    const { content } = toDocument(runs);
    const change = closeHistory(this.view.state.tr).replaceWith(from, to, content);
    this.view.dispatch(change.setSelection(TextSelection.create(change.doc, caret ?? from + content.size)));
    this.focus();
  }

  /**
   * Text takes the formatting around it.
   * @param {Run[] | string} piece
   */
  insert(piece, [from, to] = this.selection) {
    if (typeof piece !== "string") return this.edit(piece, undefined, [from, to]);
    const change = closeHistory(this.view.state.tr);
    this.view.dispatch(this.#write(change, from, to, piece));
    this.focus();
  }

  focus() {
    this.view.focus();
  }

  /** @param {number} from */
  select(from, to = from) {
    this.view.dispatch(this.view.state.tr.setSelection(TextSelection.create(this.view.state.doc, from, to)));
    this.focus();
  }

  /** @param {boolean} backwards */
  travel(backwards) {
    return (backwards ? undo : redo)(this.view.state, this.view.dispatch);
  }

  /**
   * The stretch around the selection that has a kind of mark.
   * @param {Mark["kind"]} kind
   */
  markAround(kind) {
    const [from, to] = this.selection;
    /** @type {{mark: Format, from: number, to: number}[]} */
    const stretches = [];
    this.view.state.doc.forEach((node, start) => {
      const [mark, last] = [schema.marks[kind].isInSet(node.marks), stretches.at(-1)];
      if (mark && last?.to === start && last.mark.eq(mark)) last.to += node.nodeSize;
      else if (mark) stretches.push({ mark, from: start, to: start + node.nodeSize });
    });
    return stretches.find((stretch) => stretch.from <= from && to <= stretch.to);
  }

  /** @param {"bold" | "italics"} kind */
  has(kind) {
    const { storedMarks } = this.view.state;
    return Boolean(storedMarks ? schema.marks[kind].isInSet(storedMarks) : this.markAround(kind));
  }

  /** @param {"bold" | "italics"} kind */
  toggle(kind) {
    const [[from, to], { tr }] = [this.selection, this.view.state];
    if (from < to) return this.setMark({ kind }, !this.markAround(kind));
    this.view.dispatch(this.has(kind) ? tr.removeStoredMark(schema.marks[kind]) : tr.addStoredMark(schema.mark(kind)));
    this.focus();
  }

  /**
   * @param {Mark} mark
   * @param {boolean} on
   */
  setMark({ kind, ...attributes }, on, [from, to] = this.selection) {
    const change = closeHistory(this.view.state.tr);
    this.view.dispatch(on ? change.addMark(from, to, schema.mark(kind, attributes)) : change.removeMark(from, to, schema.marks[kind]));
    this.focus();
  }

  /** @param {{from: number, to: number, kind: string, words?: string, label?: string}[]} marks */
  highlight(marks) {
    // Redrawing a word would end a keyboard's work on it.
    if (this.composing || (!marks.length && !this.#highlights.length)) return;
    this.#highlights = marks.map(({ from, to, kind, words = "", label = "" }) => {
      if (from < to) return Decoration.inline(from, to, { class: kind });
      return Decoration.widget(from, (_, place) => this.#gap(kind, words, label, place), { key: `${kind} ${words}`, stopEvent: () => Boolean(words) });
    });
    this.view.setProps({});
  }

  /** @param {HTMLElement | null} element To show just after the caret. */
  setGhost(element) {
    if (!element && !this.#ghost.length) return;
    this.#ghost = element ? [Decoration.widget(this.selection[1], element, { side: 1, stopEvent: () => true, ignoreSelection: true })] : [];
    if (!this.composing) this.view.setProps({});
  }

  /**
   * Its words are drawn by a style, so they are never part of what is saved or copied.
   * @param {string} kind
   * @param {string} words
   * @param {string} label
   * @param {() => number | undefined} place
   */
  #gap(kind, words, label, place) {
    const gap = Object.assign(document.createElement("span"), { className: `gap ${kind}` });
    if (!words) return gap;
    Object.assign(gap, { role: "img", ariaLabel: label, title: label }).dataset.words = words;
    gap.addEventListener("mousedown", (event) => event.preventDefault());
    gap.addEventListener("click", (event) => {
      event.stopPropagation();
      this.#listener.onRemoved(place() ?? -1);
    });
    return gap;
  }

  /** @param {MouseEvent} event */
  #onClick({ target, clientX, clientY, detail, shiftKey }) {
    if (detail > 1 || shiftKey || (target instanceof Element && target.closest("[data-atom], .ghost"))) return;
    document.dispatchEvent(new Event("selectionchange"));
    const [from, to] = this.selection;
    // A click past the end of a line also puts the cursor by a word.
    const isOnText = [-1, 1].map((side) => this.view.coordsAtPos(from, side)).some(({ left, top, bottom }) => {
      return Math.abs(clientX - left) < (bottom - top) * 0.6 && top - 4 <= clientY && clientY <= bottom + 4;
    });
    if (from === to && isOnText) this.#listener.onWord();
  }

  #newState(caret = 0) {
    const doc = toDocument(this.#runs);
    return EditorState.create({ doc, selection: TextSelection.create(doc, Math.min(caret, doc.content.size)), plugins: [history()] });
  }

  /** @param {Transaction} change */
  #apply(change) {
    const moved = (/** @type {Decoration[]} */ all) => DecorationSet.create(change.before, all).map(change.mapping, change.doc).find();
    const [before, after] = [this.view.state, this.view.state.apply(change)];
    const hasMoved = !before.selection.eq(after.selection);
    if (change.docChanged) this.#highlights = moved(this.#highlights);
    if (change.docChanged || hasMoved) this.#ghost = [];
    if (change.docChanged) this.#retypingAt = this.#retypedUpTo(change, before.selection.from);
    this.view.updateState(after);
    if (change.docChanged) {
      this.#runs = toRuns(after.doc);
      this.#listener.onEdit();
    } else if (hasMoved || change.storedMarksSet) {
      this.#retypingAt = -1;
      this.#listener.onMove();
    }
  }

  /**
   * @param {Transaction} change
   * @param {number} caret
   */
  #retypedUpTo(change, caret) {
    let deletes = false;
    for (const map of change.mapping.maps) map.forEach((start, end) => (deletes ||= start < end));
    const isInWords = deletes ? !change.selection.$from.nodeBefore?.text || change.getMeta("typed") : caret === this.#retypingAt;
    return isInWords || change.storedMarks?.length ? change.selection.from : -1;
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {string} text
   */
  #type(from, to, text) {
    if (this.composing) return false;
    this.view.dispatch(this.#write(this.view.state.tr, from, to, text).setMeta("typed", true).scrollIntoView());
    if (text.endsWith("[") && flat(this.#runs).slice(0, this.selection[0]).endsWith("[[")) this.#listener.onBrackets();
    return true;
  }

  /**
   * @param {Transaction} change
   * @param {number} from
   * @param {number} to
   * @param {string} text
   */
  #write(change, from, to, text) {
    const end = Math.min(to, this.#sparingEndReferences(from, to));
    change.replace(from, end, this.#asSlice(text, this.#marksFor(from, end, text)));
    return change.setSelection(TextSelection.create(change.doc, from + text.length));
  }

  /**
   * A sentence that is typed anew keeps the references at its end.
   * @param {number} from
   * @param {number} to
   */
  #sparingEndReferences(from, to) {
    const text = flat(this.#runs);
    const words = text.replace(new RegExp(`${ATOM}+$`), "").length;
    return from === 0 && to === text.length && words ? words : to;
  }

  /**
   * A letter joins the link or formatting that it follows, and a space or a comma ends it.
   * @param {number} from
   * @param {number} to
   * @param {string} text
   */
  #marksFor(from, to, text) {
    const { doc, storedMarks } = this.view.state;
    const everywhere = (/** @type {Document[]} */ nodes) => (nodes[0]?.marks ?? []).filter((mark) => nodes.every((node) => mark.isInSet(node.marks)));
    if (from < to) return everywhere(doc.cut(from, to).children.filter((node) => node.text?.trim()));
    if (storedMarks) return storedMarks;
    const { nodeBefore, nodeAfter } = doc.resolve(from);
    if (!nodeBefore) return [];
    if (from === this.#retypingAt ? WORD_CHARACTER.test(text) || text === " " : WORD_CHARACTER.test(text)) return nodeBefore.marks;
    // Formatting that was switched on by its key stays on.
    return nodeBefore.marks.filter((mark) => mark.isInSet(nodeAfter?.marks ?? []) || (!mark.attrs.origin && mark.type.name !== "link" && from === this.#retypingAt));
  }

  /**
   * @param {string} text
   * @param {readonly Format[]} marks
   */
  #asSlice(text, marks) {
    return text ? new Slice(Fragment.from(schema.text(text.replaceAll(ATOM, "\ufffd"), marks)), 0, 0) : Slice.empty;
  }

  /** @param {number} position */
  #openAtom(position) {
    this.#listener.onAtom(position);
    return true;
  }

  /** @param {KeyboardEvent} event */
  #onKey({ key, ctrlKey, metaKey, shiftKey }) {
    const [[from, to], text] = [this.selection, flat(this.#runs)];
    if (key === "Enter") {
      const beside = (from < to ? [from] : [from - 1, from]).find((at) => text[at] === ATOM);
      return beside === undefined || this.#openAtom(beside);
    }
    if (key === "a" && (ctrlKey || metaKey)) this.select(0, text.length);
    // ProseMirror would take a jump to the start, just after focusing, for the browser's own.
    else if (key === "Home" && ctrlKey && !shiftKey) this.select(0);
    else if (key !== "Backspace" && key !== "Delete") return false;
    else return this.#delete(key === "Backspace");
    return true;
  }

  /**
   * The first press beside a reference only selects it.
   * @param {boolean} backwards
   */
  #delete(backwards) {
    const [from, to] = this.selection;
    const beside = backwards ? from - 1 : from;
    if (from < to) this.view.dispatch(this.view.state.tr.delete(from, this.#sparingEndReferences(from, to)).setStoredMarks(this.#marksFor(from, to, "")));
    else if (flat(this.#runs)[beside] === ATOM) this.select(beside, beside + 1);
    return from < to || flat(this.#runs)[beside] === ATOM;
  }

  /**
   * A browser's menus and a phone's keyboard send these in the place of keys.
   * @param {InputEvent} event
   */
  #beforeInput(event) {
    const [from, to] = this.selection;
    // Left to ProseMirror, dictated words that end as the selected ones did would have the caret inside them.
    if (event.inputType === "insertText" && event.data && from < to && event.cancelable && this.#type(from, to, event.data)) event.preventDefault();
    const kinds = /** @type {const} */ ({ formatBold: "bold", formatItalic: "italics" });
    const kind = Object.entries(kinds).find(([type]) => type === event.inputType)?.[1];
    if (kind) this.toggle(kind);
    if (kind || /^(format|insert(Paragraph|LineBreak))/.test(event.inputType)) event.preventDefault();
    return event.defaultPrevented;
  }
}
