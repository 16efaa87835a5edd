// One segment: its source, its text box, its state, and the time spent on it.

import { find, make, percent, say, setText } from "../dom.js";
import { endReferences, flat, fromTagged, isAtom, plain, withoutTags } from "./content.js";
import { Field } from "./field.js";
import { toNodes } from "./schema.js";

/** @import { Listener } from "./field.js" */
/** @import { Addition, Offer, Run, Saved, Source, State } from "./types.js" */

const LONGEST_PAUSE_COUNTED = 30_000;
const LOW_CONFIDENCE = 0.7;
const A_DAY = 86_400;

export class Row {
  /** @type {State} */
  state = "";
  confirmed = false;
  /** Until the volunteer has begun on it, it takes newer suggestions. */
  touched = false;
  repeats = false;
  seconds = 0;
  /**
   * The rows that were merged into it.
   * @type {Row[]}
   */
  merged = [];
  /** Whether the paragraph, table or box around it is left out. */
  isInBlockLeftOut = false;
  /**
   * What was first shown stays on record, whatever is suggested later.
   * @type {{text: string, model?: string | null} | null}
   */
  shown = null;
  /** @type {number | null} */
  #activeAt = null;

  /**
   * @param {Source} source For an added row, that of the segment which it follows.
   * @param {(row: Row) => Listener} listener
   * @param {{id: number, added: Addition}} [own]
   */
  constructor(source, listener, own) {
    this.source = source;
    this.id = own?.id ?? source.segment;
    this.added = own?.added ?? null;
    this.offer = own ? null : source.suggestion;
    const { content } = find("#segment", document, HTMLTemplateElement);
    this.element = find(".segment", document.importNode(content, true));
    this.element.id = `segment-${this.id}`;
    this.element.classList.add(...(own ? [own.added.kind === "rest" ? "rest" : "own", `new-${own.added.kind}`] : []));
    this.part(".number").textContent = own ? "+" : String(this.id);
    this.part(".source").id = `source-${this.id}`;
    const box = this.part(".target");
    box.ariaLabel = say(own ? "addedSegment" : "segment", { number: source.segment });
    box.setAttribute("aria-describedby", `source-${this.id}`);
    this.field = new Field(box, listener(this));
    this.showSource();
  }

  /** @param {string} selector */
  part(selector) {
    return find(selector, this.element);
  }

  get isOwn() {
    return this.added !== null && this.added.kind !== "rest";
  }

  /** Whether it is to be on the page, once it is confirmed. */
  get isWanted() {
    return !this.state && !this.isInBlockLeftOut;
  }

  get isSettled() {
    return !this.added && !this.touched && this.source.settled !== null;
  }

  get isToDo() {
    return this.isWanted && !this.confirmed && !this.isSettled;
  }

  /** @returns {Source[]} Those that it translates. */
  get sources() {
    return this.added ? [] : [this, ...this.merged].map((row) => row.source);
  }

  /**
   * Runs for tagged text of this segment, with the references that end it.
   * @param {string} tagged
   */
  toRuns(tagged) {
    const { segment, looks } = this.source;
    return [...fromTagged(tagged, segment, looks), ...endReferences(segment, looks)];
  }

  /**
   * One text of each segment that it translates.
   * @param {(row: Row) => string} text
   * @returns {Run[]}
   */
  joined(text) {
    return [this, ...this.merged].flatMap((row, at) => [...(at ? [{ text: " " }] : []), ...row.toRuns(text(row))]);
  }

  showSource() {
    const note = this.added && make("span", { className: "faint", lang: document.documentElement.lang }, say(this.added.kind));
    this.part(".source").replaceChildren(note ?? toNodes(this.joined((row) => row.source.source)));
  }

  /** @param {Saved | null} saved */
  load(saved) {
    const content = saved?.form?.content;
    this.touched = Boolean(saved && (content || saved.confirmed || (saved.text && saved.text !== saved.suggestion)));
    this.confirmed = saved?.confirmed ?? false;
    this.state = saved?.form?.state ?? "";
    this.repeats = saved?.form?.repeats ?? false;
    this.seconds = saved?.seconds ?? 0;
    this.shown = this.touched && saved?.suggestion ? { text: saved.suggestion, model: saved.model } : this.offer;
    const tagged = this.touched ? saved?.text : (this.source.settled ?? this.offer?.text);
    this.field.show(content ?? (this.added ? [] : this.toRuns(tagged ?? "")));
    this.warn(this.offer || this.touched || this.added ? "" : say("failed"));
    this.showState();
  }

  /**
   * @param {boolean} isRich Whether the server keeps formatting here.
   * @returns {Saved}
   */
  record(isRich = true) {
    const content = this.touched ? this.field.runs : null;
    return {
      segment: this.id,
      text: content ? plain(content) : (this.shown?.text ?? ""),
      confirmed: this.confirmed,
      seconds: Math.min(this.seconds, A_DAY),
      suggestion: this.shown?.text,
      model: this.shown?.model,
      form: isRich ? { content, state: this.state, added: this.added, repeats: this.repeats } : {},
    };
  }

  /**
   * Takes a newer suggestion, unless the volunteer has begun on this one.
   * @param {Offer | null | undefined} offer
   */
  update(offer) {
    if (!offer || this.isSettled || (this.touched && offer.text !== this.offer?.text)) return;
    const isNew = offer.text !== this.offer?.text;
    this.offer = offer;
    if (offer.confidence !== null) {
      this.part(".confidence").replaceChildren(make("span", "unseen", say("confidence")), percent(offer.confidence));
      this.part(".confidence").classList.toggle("low", offer.confidence < LOW_CONFIDENCE);
    }
    if (this.touched) return;
    this.shown = offer;
    if (isNew) this.field.show(this.toRuns(offer.text));
  }

  /** Counts the time since the last sign of work here, up to a long pause. */
  tick(goesOn = true) {
    const now = performance.now();
    if (this.#activeAt !== null) this.seconds += Math.min(now - this.#activeAt, LONGEST_PAUSE_COUNTED) / 1000;
    this.#activeAt = goesOn ? now : null;
  }

  /** The signs of wikitext that were typed here, and would be published as they look. */
  typedMarkup() {
    const source = this.sources.map((each) => withoutTags(each.source)).join(" ");
    const pattern = new RegExp(find("#segments").dataset.markup ?? "", "g");
    return [...new Set(flat(this.field.runs).match(pattern))].filter((sign) => !source.includes(sign));
  }

  get isBlank() {
    return !this.field.runs.some((run) => run.text?.trim() || (isAtom(run) && !run.origin?.includes(":r")));
  }

  showState() {
    const { classList } = this.element;
    classList.toggle("confirmed", this.confirmed);
    classList.toggle("settled", this.isSettled);
    classList.toggle("out", this.state === "left-out");
    this.element.hidden = this.state === "merged" || this.state === "deleted";
    this.part(".confirm").ariaPressed = String(this.confirmed || this.isSettled);
    this.part(".confirm").title = say(this.isSettled ? "settled" : "confirm");
  }

  /** @param {string} message */
  warn(message) {
    const warning = this.part(".warning");
    setText(warning, message);
    warning.toggleAttribute("hidden", !message);
  }
}
