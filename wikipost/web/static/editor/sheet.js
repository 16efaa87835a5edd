// The article in hand: its rows and blocks in order, and saving what changes in them.

import { find } from "../dom.js";
import { Block, sectionOf } from "./blocks.js";
import { isAtom } from "./content.js";
import { Row } from "./row.js";
import { labelOf, looks } from "./schema.js";

/** @import { Listener } from "./field.js" */
/** @import { Outbox } from "./outbox.js" */
/** @import { Addition, Desk, Run, Saved } from "./types.js" */

const FIRST_ADDED = 2 ** 20;
const FIRST_BLOCK = 2 ** 30;

export class Sheet extends EventTarget {
  /** @type {Row[]} */
  rows = [];
  /** @type {Map<number, Row>} */
  byId = new Map();
  #outbox;
  #listener;
  #clockError;
  #savedAt = 0;

  /**
   * It sends the events "row", with each new one, and "change".
   * @param {Desk} desk
   * @param {Outbox} outbox
   * @param {(row: Row) => Listener} listener
   * @param {(block: Block) => void} toggle
   */
  constructor(desk, outbox, listener, toggle) {
    super();
    this.isArticle = desk.limits !== null;
    this.limits = desk.limits;
    this.#outbox = outbox;
    this.#listener = listener;
    this.#clockError = Date.parse(desk.now) - Date.now();
    for (const { segment, looks: own } of desk.segments) {
      for (const [name, look] of Object.entries(own)) looks.set(`${segment}:${name}`, look);
      for (const name of Object.keys(own)) labelOf({ origin: `${segment}:${name}` });
    }
    const saved = this.#latest(desk);
    for (const source of desk.segments) {
      const row = new Row(source, listener);
      row.load(saved.get(row.id) ?? null);
      this.rows.push(row);
      this.byId.set(row.id, row);
    }
    this.blocks = desk.blocks.map((record) => new Block(record, this.byId, toggle));
    for (const block of this.blocks) block.load(saved.get(block.id) ?? null);
    const placed = new Set(this.blocks.flatMap((block) => block.rows));
    find("#segments").append(...[...this.rows.filter((row) => !placed.has(row)), ...this.blocks].map((each) => each.element));
    this.rows[0]?.element.classList.toggle("title", this.isArticle);
    for (const record of saved.values()) {
      const added = record.form?.added;
      if (added && this.byId.has(added.after) && record.form?.state !== "deleted") this.add(added, record.segment).load(record);
    }
    this.arrange();
  }

  /**
   * What an earlier visit left unsent is queued again, and stands if it is the later.
   * @param {Desk} desk
   */
  #latest(desk) {
    const records = [...desk.segments.flatMap((source) => source.saved ?? []), ...desk.others];
    const saved = new Map(records.map((record) => [record.segment, record]));
    const sources = new Map(desk.segments.map((source) => [source.segment, source.source]));
    for (const id of this.#outbox.left()) {
      /** @type {Saved | null} */
      const unsent = this.#outbox.recover(id, sources.get(id) ?? "");
      if (unsent && !(Date.parse(saved.get(id)?.edited_at ?? "") > Date.parse(unsent.edited_at ?? ""))) saved.set(id, unsent);
    }
    return saved;
  }

  /**
   * Puts a new, empty row in its place.
   * @param {Addition} added
   */
  add(added, id = FIRST_ADDED + Math.floor(Math.random() * (FIRST_BLOCK - FIRST_ADDED))) {
    const host = this.byId.get(added.after);
    if (!host) throw new RangeError(`There is no segment ${added.after}`);
    const row = new Row(host.source, this.#listener, { id, added });
    const before = this.rows.findLast((other) => other.added?.after === added.after && other.added.rank <= added.rank) ?? host;
    this.rows.splice(this.rows.indexOf(before) + 1, 0, row);
    this.byId.set(id, row);
    before.element.after(row.element);
    row.load({ segment: id, text: "", confirmed: false, form: { content: [] } });
    this.dispatchEvent(new CustomEvent("row", { detail: row }));
    return row;
  }

  /** Works out what follows from the rows' and blocks' states. */
  arrange() {
    /** @type {Map<number | null, Row>} */
    const hosts = new Map();
    for (const row of this.rows) {
      const host = row.state === "merged" && hosts.get(row.source.follows);
      if (row.added?.kind === "rest") row.isInBlockLeftOut = this.byId.get(row.added.after)?.isInBlockLeftOut ?? false;
      if (row.added) continue;
      if (row.merged.splice(0).length) row.showSource();
      if (host && host.merged.push(row)) host.showSource();
      else if (row.state === "merged") Object.assign(row, { state: "" }).showState();
      hosts.set(row.id, host || row);
    }
    // A section that is left out shows only its heading.
    const hidden = new Set(this.blocks.flatMap((block) => (block.isOut && block.record.kind === "heading" ? sectionOf(this.blocks, block).slice(1) : [])));
    for (const block of this.blocks) block.element.hidden = block.isOut && hidden.has(block);
  }

  /** @param {(Row | Block)[]} changed */
  save(...changed) {
    for (const each of changed) {
      // Two changes within a millisecond must still have an order.
      this.#savedAt = Math.max(this.#savedAt + 1, Date.now() + this.#clockError);
      const record = each instanceof Row ? each.record(this.isArticle) : each.toRecord();
      const source = each instanceof Row && !each.added ? each.source.source : "";
      this.#outbox.put({ ...record, edited_at: new Date(this.#savedAt).toISOString() }, source);
      if (each instanceof Row) each.showState();
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * The row that can be seen some steps from this one.
   * @param {Row} row
   * @param {1 | -1} step
   */
  beside(row, step) {
    const at = this.rows.indexOf(row);
    return (step > 0 ? this.rows.slice(at + 1) : this.rows.slice(0, at).reverse()).find((other) => other.isWanted);
  }

  /**
   * A row's references and other atoms that are now in no row.
   * @param {Row} row
   * @returns {Run[]}
   */
  missingAtoms(row) {
    const own = row.added ? [] : row.joined((each) => each.source.source).filter(isAtom);
    const holds = (/** @type {Row} */ other, /** @type {Run} */ atom) => other.isWanted && other.field.runs.some((run) => run.origin === atom.origin);
    return own.filter((atom) => !holds(row, atom) && !this.rows.some((other) => holds(other, atom))).map(({ origin }) => ({ origin }));
  }
}
