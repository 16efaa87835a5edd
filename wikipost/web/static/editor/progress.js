// Shows how far the work is: the count, the outline, and the share that is still the machine's.

import { find, make, percent, say, setText } from "../dom.js";
import { sectionOf } from "./blocks.js";
import { plain, withoutTags } from "./content.js";
import { countKept, uneditedShare } from "./unedited.js";

/** @import { Block } from "./blocks.js" */
/** @import { Row } from "./row.js" */
/** @import { Sheet } from "./sheet.js" */

/** @param {Row[]} rows */
function tally(rows) {
  const counted = rows.filter((row) => row.isWanted && !row.isSettled);
  return { done: counted.filter((row) => row.confirmed).length, total: counted.length };
}

export class Progress {
  #sheet;
  #goTo;
  /** @type {WeakMap<Row, {key: string, count: ReturnType<typeof countKept>}>} */
  #counts = new WeakMap();
  /** @type {{heading?: Block, blocks: Block[], link: HTMLElement}[]} */
  #sections = [];

  /**
   * @param {Sheet} sheet
   * @param {(row: Row | undefined) => void} goTo
   */
  constructor(sheet, goTo) {
    this.#sheet = sheet;
    this.#goTo = goTo;
    if (sheet.isArticle) this.#makeOutline();
    this.show();
  }

  show() {
    const { done, total } = tally(this.#sheet.rows);
    const [bar, value] = [find("#progress", document, HTMLProgressElement), total && done / total];
    if (bar.position !== value) bar.value = value;
    setText(find("#count"), say("count", { done, total }));
    find("#finish").classList.toggle("primary", done === total);
    if (this.#sheet.limits) this.#showShare(this.#sheet.limits);
    for (const section of this.#sections) this.#showSection(section);
  }

  /** @param {Row} row */
  showPlace(row) {
    const here = this.#sections.findLast(({ blocks }) => blocks.some((block) => block.element.contains(row.element))) ?? this.#sections[0];
    for (const section of this.#sections) section.link.ariaCurrent = section === here ? "location" : null;
  }

  #makeOutline() {
    const { blocks } = this.#sheet;
    const headings = blocks.filter((block) => block.record.kind === "heading");
    const lead = blocks.slice(0, headings[0] && blocks.indexOf(headings[0]));
    for (const heading of [undefined, ...headings]) {
      const link = make("a", { href: `#${heading?.rows[0]?.id ?? 1}` }, make("bdi"), make("span", "tally"));
      const section = { heading, blocks: heading ? sectionOf(blocks, heading) : lead, link };
      link.addEventListener("click", (event) => {
        event.preventDefault();
        const rows = this.#rowsOf(section).filter((row) => row.isWanted);
        if (rows.length) this.#goTo(rows.find((row) => row.isToDo) ?? rows[0]);
        else heading?.element.scrollIntoView({ block: "center" });
      });
      this.#sections.push(section);
      find("#outline ol").append(make("li", `level-${Math.min(heading?.record.level ?? 2, 4)}`, link));
    }
    find("#lead-only").hidden = !headings.some((heading) => !heading.record.holds_sources);
  }

  /** @param {{heading?: Block, blocks: Block[]}} section */
  #rowsOf({ heading, blocks }) {
    const ids = new Set([...(heading ? [] : [1]), ...blocks.flatMap((block) => block.record.segments)]);
    return this.#sheet.rows.filter((row) => ids.has(row.source.segment));
  }

  /** @param {{heading?: Block, blocks: Block[], link: HTMLElement}} section */
  #showSection(section) {
    const { heading, link } = section;
    const { done, total } = tally(this.#rowsOf(section));
    setText(find("bdi", link), heading ? heading.title : say("lead"));
    setText(find(".tally", link), heading?.isOut ? say("isOut") : total ? `${done}/${total}` : "");
    link.className = heading?.isOut ? "out" : done === total ? "done" : "";
  }

  /** @param {{warn: number, refuse: number}} limits */
  #showShare({ warn, refuse }) {
    /** @type {Map<Row, Row[]>} */
    const units = new Map();
    let host;
    for (const row of this.#sheet.rows) {
      if (!row.added && row.state !== "merged") host = row;
      const unit = row.isOwn ? row : host;
      if (unit && row.isWanted && row.confirmed) units.set(unit, [...(units.get(unit) ?? []), row]);
    }
    const share = uneditedShare([...units].flatMap(([unit, parts]) => this.#count(unit, parts)));
    const meter = find("#unedited");
    meter.hidden = share === null;
    meter.className = `badge ${(share ?? 0) > refuse ? "bad" : (share ?? 0) > warn ? "warned" : "good"}`;
    setText(meter, say("unedited", { share: percent(share ?? 0), limit: percent(refuse) }));
  }

  /**
   * @param {Row} unit
   * @param {Row[]} parts
   */
  #count(unit, parts) {
    const text = parts.map((part) => plain(part.field.runs)).join(" ");
    if (!unit.isOwn && text === withoutTags(unit.source.settled ?? "")) return [];
    const joined = (/** @type {"raw" | "source"} */ side) => unit.sources.map((source) => withoutTags(source[side])).join(" ");
    const givens = unit.isOwn ? [] : [withoutTags(unit.shown?.text ?? ""), joined("raw"), joined("source")];
    const key = [text, ...givens].join("\n");
    const known = this.#counts.get(unit);
    const count = known?.key === key ? known.count : countKept(text, givens);
    this.#counts.set(unit, { key, count });
    return [count];
  }
}
