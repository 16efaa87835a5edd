// Leaves out, merges, splits and adds segments, and takes any of that back.

import { say } from "../dom.js";
import { Block, sectionOf } from "./blocks.js";
import { endReferences, flat, plain, split, withoutTags } from "./content.js";

/** @import { Row } from "./row.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Addition, Run, Saved } from "./types.js" */

export class Structure {
  #sheet;
  #goTo;
  /** @type {[Row | Block, Saved][][]} */
  #history = [];

  /**
   * @param {Sheet} sheet
   * @param {(row: Row | undefined, caret?: number) => void} goTo
   */
  constructor(sheet, goTo) {
    this.#sheet = sheet;
    this.#goTo = goTo;
  }

  /** Whether there was something to take back. */
  undo() {
    const step = this.#history.pop() ?? [];
    for (const [each, record] of step) each.load(record);
    this.#finish(step.map(([each]) => each));
    this.#goTo(step.flatMap(([each]) => (each instanceof Block ? each.rows : each)).find((row) => row.isWanted));
    return step.length > 0;
  }

  /**
   * What was done to a row's structure cannot be taken back once its text has changed again.
   * @param {Row} row
   */
  forget(row) {
    this.#history = this.#history.slice(this.#history.findLastIndex((step) => step.some(([each]) => each === row)) + 1);
  }

  /** @param {Row} row */
  canLeaveOut(row) {
    return row !== this.#sheet.rows[0];
  }

  /** @param {Row} row */
  toggleRow(row) {
    if (!this.canLeaveOut(row)) return;
    const next = this.#sheet.beside(row, 1) ?? this.#sheet.beside(row, -1);
    this.#step([row], () => (row.state = row.state ? "" : row.isOwn && row.isBlank ? "deleted" : "left-out"));
    this.#goTo(row.state ? next : row);
  }

  /** @param {Block} block */
  toggleBlock(block) {
    this.#setOut(block.record.kind === "heading" ? sectionOf(this.#sheet.blocks, block) : [block], !block.isOut);
  }

  /** Leaves out every section but those that list the sources. */
  keepLeadOnly() {
    const { blocks } = this.#sheet;
    const headings = blocks.filter((block) => block.record.kind === "heading");
    const sources = new Set(headings.filter((heading) => heading.record.holds_sources).flatMap((heading) => sectionOf(blocks, heading)));
    // Boxes at the very end, such as authority control, belong to no section.
    const end = blocks.findLastIndex((block) => block.record.kind !== "template" || block.rows.length > 0);
    const after = blocks.slice(headings[0] ? blocks.indexOf(headings[0]) : blocks.length, end + 1);
    this.#setOut(after.filter((block) => !sources.has(block)), true);
  }

  /**
   * The row that `merge` would join to this one.
   * @param {Row} row
   */
  mergeable(row) {
    const next = this.#sheet.rows.slice(this.#sheet.rows.indexOf(row) + 1).find((other) => other.state !== "merged" && other.state !== "deleted");
    if (!next?.isWanted) return undefined;
    if (next.added) return next.added.kind === (row.isOwn ? "sentence" : "rest") ? next : undefined;
    return !row.added && next.source.follows === (row.merged.at(-1) ?? row).id ? next : undefined;
  }

  /** @param {Row} row */
  merge(row) {
    const next = this.mergeable(row);
    if (!next) return row.warn(say("cannotMerge"));
    const caret = flat(row.field.runs).length;
    this.#step([row, next], () => {
      if (!next.added) row.shown = { ...row.shown, text: [row, next].map((each) => withoutTags(each.shown?.text ?? "")).join(" ") };
      row.seconds += next.seconds;
      this.#rewrite(row, [...row.field.runs, { text: " " }, ...next.field.runs]);
      Object.assign(next, { state: next.added ? "deleted" : "merged", confirmed: false });
    });
    this.#goTo(row, caret);
  }

  /** @param {Row} row */
  split(row) {
    const [first, second] = split(row.field.runs, row.field.selection[0]);
    if (!this.canAdd(row, "sentence") || !plain(first).trim() || !plain(second).trim()) return row.warn(say("cannotSplit"));
    const last = row.merged.at(-1);
    const rest = last ?? this.#newRow(row, row.isOwn ? "sentence" : "rest");
    this.#step([row, rest], () => {
      if (last) row.shown = { ...row.shown, text: [row, ...row.merged.slice(0, -1)].map((each) => withoutTags(each.offer?.text ?? "")).join(" ") };
      this.#rewrite(row, first);
      this.#rewrite(rest, second);
      rest.state = "";
    });
    this.#goTo(rest);
  }

  /**
   * @param {Row} row
   * @param {"sentence" | "paragraph"} kind
   */
  canAdd(row, kind) {
    if (kind === "paragraph") return row.source.takes_paragraph;
    return row.isOwn || (row !== this.#sheet.rows[0] && !row.element.closest(".heading"));
  }

  /**
   * A paragraph goes after the one that the row is in.
   * @param {Row} row
   * @param {"sentence" | "paragraph"} kind
   */
  add(row, kind) {
    if (!this.canAdd(row, kind)) return;
    const rows = this.#sheet.rows.slice(this.#sheet.rows.indexOf(row) + 1);
    const isPast = (/** @type {Row} */ other) =>
      kind === "paragraph"
        ? other.element.parentElement !== row.element.parentElement || other.added?.kind === "paragraph"
        : other.added?.kind !== "rest" && other.state !== "merged";
    const passed = rows.slice(0, rows.some(isPast) ? rows.findIndex(isPast) : undefined);
    const added = this.#newRow(passed.findLast((other) => kind === "sentence" || other.source.takes_paragraph) ?? row, kind);
    this.#step([added], () => (added.state = ""));
    this.#goTo(added);
  }

  /**
   * Confirms the rows that have the same source, unless they were edited on their own. Gives their count.
   * @param {Row} row
   */
  confirmRepeats(row) {
    const isWhole = (/** @type {Row} */ each) => !each.added && !each.merged.length && !this.#sheet.rows.some((other) => other.added?.after === each.id && other.added.kind === "rest" && !other.state);
    const tags = (/** @type {Row} */ each) => JSON.stringify(Object.entries(each.source.looks).filter(([name]) => !name.startsWith("r")));
    const twins = this.#sheet.rows.filter(
      (other) => other !== row && other.source.source === row.source.source && other.isWanted && (other.repeats || !other.touched) && tags(other) === tags(row) && isWhole(other),
    );
    if (!twins.length || !isWhole(row)) return 0;
    for (const twin of twins) {
      const own = (origin = "") => origin.replace(new RegExp(`^${row.id}:`), `${twin.id}:`);
      const runs = row.field.runs
        .filter((run) => !run.origin?.includes(":r") && (!run.wikitext || run.origin))
        .map((run) => ({ ...run, origin: own(run.origin), marks: run.marks?.map((mark) => ({ ...mark, origin: own(mark.origin) })) }));
      twin.field.show([...runs, ...endReferences(twin.id, twin.source.looks)]);
      Object.assign(twin, { touched: true, confirmed: true, repeats: true, shown: row.shown });
    }
    this.#sheet.save(...twins);
    return twins.length;
  }

  /**
   * A row just after this one. It starts deleted, which is what taking the step back makes it again.
   * @param {Row} row
   * @param {Addition["kind"]} kind
   */
  #newRow(row, kind) {
    const { after, rank } = row.added ?? { after: row.id, rank: 0 };
    const next = this.#sheet.rows.find((other) => other.added?.after === after && other.added.rank > rank)?.added;
    return Object.assign(this.#sheet.add({ after, rank: next ? (rank + next.rank) / 2 : rank + 1, kind }), { state: "deleted" });
  }

  /**
   * @param {Row} row
   * @param {Run[]} runs
   */
  #rewrite(row, runs) {
    row.field.show(runs);
    Object.assign(row, { touched: true, confirmed: false, repeats: false }).warn("");
  }

  /**
   * @param {Block[]} blocks
   * @param {boolean} isOut
   */
  #setOut(blocks, isOut) {
    const changed = blocks.filter((block) => block.isOut !== isOut && block.record.kind !== "references");
    const own = this.#sheet.rows.filter((row) => row.isOwn && row.state !== "deleted" && changed.some((block) => block.element.contains(row.element)));
    this.#step([...changed, ...own], () => {
      for (const block of changed) block.load(Object.assign(block, { isOut }).toRecord());
      for (const row of own) row.state = isOut ? "left-out" : "";
    });
  }

  /**
   * @param {(Row | Block)[]} parts
   * @param {() => unknown} change
   */
  #step(parts, change) {
    this.#history.push(parts.map((each) => [each, each instanceof Block ? each.toRecord() : each.record()]));
    change();
    this.#finish(parts);
  }

  /** @param {(Row | Block)[]} parts */
  #finish(parts) {
    this.#sheet.arrange();
    this.#sheet.save(...parts);
  }
}
