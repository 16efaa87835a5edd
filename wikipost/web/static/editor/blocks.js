// Lays the rows out as the article is: in sections, paragraphs, tables and boxes.

import { button, icon, make, say } from "../dom.js";
import { plain } from "./content.js";

/** @import { Row } from "./row.js" */
/** @import { BlockRecord, Saved } from "./types.js" */

const ICONS = new Map([["table", "Table"], ["template", "Puzzle"], ["image", "Image"], ["references", "References"]]);

export class Block {
  isOut = false;

  /**
   * @param {BlockRecord} record
   * @param {Map<number, Row>} rows
   * @param {(block: Block) => void} toggle
   */
  constructor(record, rows, toggle) {
    this.record = record;
    this.id = record.number;
    this.rows = record.segments.flatMap((number) => rows.get(number) ?? []);
    this.element = make("div", `block ${record.kind} level-${Math.min(record.level, 4)}`);
    this.button = button("", () => toggle(this));
    this.button.className = "quiet";
    const inCells = new Set(record.rows.flat().flatMap((cell) => cell.parts));
    this.element.append(this.#head(), ...this.rows.filter((row) => !inCells.has(row.id)).map((row) => row.element));
    if (record.rows.length) this.element.append(this.#table(rows));
  }

  /** A heading's words, as they stand now. */
  get title() {
    return this.rows[0] ? plain(this.rows[0].field.runs) : this.record.label;
  }

  /** @returns {Saved} */
  toRecord() {
    return { segment: this.id, text: "", confirmed: false, form: { state: this.isOut ? "left-out" : "" } };
  }

  /** @param {Saved | null} saved */
  load(saved) {
    this.isOut = Boolean(saved?.form?.state);
    for (const row of this.rows) row.isInBlockLeftOut = this.isOut;
    this.element.classList.toggle("out", this.isOut);
    const { kind, label } = this.record;
    const about = label || plain(this.rows[0]?.field.runs ?? []).slice(0, 40);
    const action = this.isOut ? "bringBack" : kind === "heading" ? "leaveOutSection" : "leaveOut";
    this.button.replaceChildren(say(action), make("span", "unseen", ` ${kind === "heading" ? "" : `${say(`${kind}Block`)}: `}${about}`));
  }

  #head() {
    const { kind, label, holds_sources: holdsSources } = this.record;
    const name = ICONS.get(kind);
    const head = make("div", "head", ...(name ? [icon(name)] : []));
    if (name || (kind === "paragraph" && !label)) head.append(make("span", "kind", say(`${kind}Block`)));
    if (kind !== "references") head.append(make("bdi", "label", label));
    if (this.rows.length && !name) head.append(make("bdi", "excerpt", plain(this.rows[0]?.field.runs ?? [])));
    if (kind === "template") {
      const href = `${location.pathname.replace(/edit$/, "templates")}#${encodeURIComponent(label)}`;
      head.append(make("a", { href, className: "after-saving" }, say("change"), make("span", "unseen", ` ${label}`)));
    }
    // The list of references goes by itself when nothing is cited.
    if (kind !== "references" && !holdsSources) head.append(this.button);
    head.classList.toggle("minor", kind === "item" && this.rows.length > 0);
    return head;
  }

  /** @param {Map<number, Row>} rows */
  #table(rows) {
    const lines = this.record.rows.map((cells) =>
      make(
        "tr",
        {},
        ...cells.map((cell) => {
          const parts = cell.parts.flatMap((part) => (typeof part === "string" ? make("bdi", "fixed", part) : (rows.get(part)?.element ?? [])));
          return make(cell.is_header && parts.length ? "th" : "td", { colSpan: cell.columns, rowSpan: cell.rows }, ...parts);
        }),
      ),
    );
    return make("div", "scroll", make("table", {}, make("tbody", {}, ...lines)));
  }
}

/**
 * A heading with all that stands under it.
 * @param {Block[]} blocks
 * @param {Block} heading
 */
export function sectionOf(blocks, heading) {
  const start = blocks.indexOf(heading);
  const end = blocks.findIndex((other, at) => at > start && other.record.kind === "heading" && other.record.level <= heading.record.level);
  return blocks.slice(start, end < 0 ? undefined : end);
}
