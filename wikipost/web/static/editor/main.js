// Starts the editor, and joins its parts.

import { call } from "../api.js";
import { find, messageOf, say, setText } from "../dom.js";
import { Commands } from "./commands.js";
import { showComments } from "./comments.js";
import { Completer } from "./completer.js";
import { paint, putWordsBack } from "./marks.js";
import { Menu } from "./menu.js";
import { Outbox } from "./outbox.js";
import { showAids, showMarks } from "./panel.js";
import { Progress } from "./progress.js";
import { Sheet } from "./sheet.js";
import { Spelling } from "./spelling.js";
import { Structure } from "./structure.js";
import { startTour } from "./tour.js";

/** @import { Listener } from "./field.js" */
/** @import { Row } from "./row.js" */
/** @import { Desk } from "./types.js" */

const MOST_SUGGESTIONS_AT_ONCE = 100;

const { path = "", user, pair = "" } = find("#segments").dataset;
const panel = find("#panel");

/** @type {Desk} */
const desk = await call(`GET ${path}/segments`).catch((/** @type {unknown} */ error) => {
  showTrouble(messageOf(error));
  throw error;
});
/** @type {Row | null} */
let active = null;
/** @type {Set<Row>} */
const onScreen = new Set();
/**
 * The rows whose suggestions know of all that has been confirmed here.
 * @type {Set<Row>}
 */
const upToDate = new Set();
const outbox = new Outbox(user, path, showSaving);
const spelling = new Spelling(pair, () => new Set([...onScreen, active]).forEach((row) => row && repaint(row)));
const completer = new Completer(pair);
const menu = new Menu(pair, () => completer.hide());
const sheet = new Sheet(desk, outbox, listenTo, (block) => structure.toggleBlock(block));
const structure = new Structure(sheet, goTo);
const progress = new Progress(sheet, goTo);
const commands = new Commands(sheet, structure, completer, { menu, active: () => active, goTo, onConfirmed });

/** @param {string} message */
function showTrouble(message) {
  const trouble = find("#trouble");
  setText(trouble, message);
  trouble.hidden = !message;
}

/** @param {{saved: boolean, applied?: boolean, error?: Error | null}} state */
function showSaving({ saved, applied, error }) {
  setText(find("#saving"), say(saved ? "saved" : "saving"));
  if (applied !== undefined) find("#aside").hidden = applied;
  if (error !== undefined) showTrouble(error ? `${error.message} ${say("kept")}` : "");
}

/** @param {Row} row */
function repaint(row) {
  paint(row, spelling);
  if (row !== active) return;
  menu.closeIfStale();
  showMarks(row, sheet, spelling, (position) => commands.references?.open(row.field, position));
  commands.showState(row);
}

/**
 * @param {Row} row
 * @returns {Listener}
 */
function listenTo(row) {
  return {
    onEdit() {
      if (row === active) row.tick();
      Object.assign(row, { touched: true, confirmed: false, repeats: false }).warn("");
      structure.forget(row);
      sheet.save(row);
      completer.follow(row);
      repaint(row);
    },
    onMove() {
      completer.hide();
      if (row === active) repaint(row);
    },
    onKey(event) {
      row.tick();
      return commands.onKey(event, row);
    },
    onBrackets: () => commands.links?.open(row.field, true),
    onAtom: (position) => commands.references?.open(row.field, position),
    onWord: () => commands.references?.isMoving || menu.open(row, false),
    onRemoved: (position) => putWordsBack(row, position),
  };
}

/** @param {Row} row */
function onConfirmed(row) {
  completer.hide();
  if (active) repaint(active);
  outbox.flush().then(() => row === sheet.rows[0] && dispatchEvent(new Event("title-confirmed")));
  upToDate.clear();
  refreshSuggestions();
}

async function refreshSuggestions() {
  const stale = [...onScreen].filter((row) => row.isToDo && !row.added && !upToDate.has(row)).slice(0, MOST_SUGGESTIONS_AT_ONCE);
  if (!stale.length) return;
  for (const row of stale) upToDate.add(row);
  await outbox.flush();
  const query = new URLSearchParams(stale.map(({ id }) => ["segment", String(id)]));
  const offers = await call(`GET ${path}/suggestions?${query}`).catch(() => ({}));
  for (const row of stale) {
    row.update(offers[row.id]);
    repaint(row);
  }
}

/** @param {Row} row */
async function activate(row) {
  if (row === active) return;
  active?.tick(false);
  active?.element.classList.remove("active");
  completer.hide();
  active = row;
  row.tick();
  row.element.classList.add("active");
  // Wherever it is drawn, it then comes next in the order of tabbing.
  row.element.append(panel);
  progress.showPlace(row);
  showAids(row, { terms: [], matches: [] });
  repaint(row);
  // What was just confirmed must arrive first, since it may change this suggestion.
  await outbox.flush();
  const aids = await call(`GET ${path}/segments/${row.source.segment}`).catch(() => null);
  if (!aids || row !== active) return;
  if (!row.added) row.update(aids.suggestion);
  showAids(row, aids);
  repaint(row);
}

/** @param {Row | undefined} row */
function goTo(row, caret = 0) {
  if (!row) return;
  row.field.select(caret);
  activate(row);
  repaint(row);
  row.field.element.scrollIntoView({ block: "center", inline: "nearest" });
}

/** A link to a segment that is left out leads to the button that brings it back. */
function goToPlaceInAddress() {
  const asked = sheet.byId.get(Number(location.hash.slice(1)));
  const row = asked?.state === "merged" ? sheet.beside(asked, -1) : asked;
  if (!row || row.isWanted) return goTo(row ?? sheet.rows.find((each) => each.isToDo) ?? sheet.rows[0]);
  const at = sheet.blocks.findIndex((block) => block.element.contains(row.element));
  const block = sheet.blocks.slice(0, at + 1).findLast((each) => !each.element.hidden);
  (row.isInBlockLeftOut && block ? block.button : row.part(".back")).focus();
}

// Only what is on screen is marked, so that a long article opens as quickly as a short one.
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const row = sheet.byId.get(Number(target.id.replace("segment-", "")));
    if (row && isIntersecting && onScreen.add(row) && row.field.view) repaint(row);
    else if (row) onScreen.delete(row);
  }
  refreshSuggestions();
});

/** @param {Row} row */
function watch(row) {
  row.field.element.addEventListener("focus", () => activate(row));
  row.field.element.addEventListener("blur", () => {
    completer.hide(false);
    menu.close();
  });
  row.element.addEventListener("pointerdown", () => row === active && row.tick());
  row.part(".confirm").addEventListener("click", () => commands.run("confirm", row));
  row.part(".back").addEventListener("click", () => structure.toggleRow(row));
  watcher.observe(row.element);
}

sheet.rows.forEach(watch);
sheet.addEventListener("row", (event) => event instanceof CustomEvent && watch(event.detail));
let frame = 0;
sheet.addEventListener("change", () => {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => progress.show());
});
panel.addEventListener("keydown", ({ key }) => key === "Escape" && active?.field.focus());
document.addEventListener("visibilitychange", () => active?.tick(!document.hidden));
document.addEventListener("click", async (event) => {
  const link = event.target instanceof Element && event.target.closest("a.after-saving");
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  if (await outbox.flush()) location.assign(link.href);
});
addEventListener("hashchange", goToPlaceInAddress);

const isWide = matchMedia("(min-width: 70rem)").matches;
for (const part of document.querySelectorAll("details.open-if-wide")) part.toggleAttribute("open", isWide);
find("#aside").hidden = desk.applies;
if (sheet.rows.length) goToPlaceInAddress();
else find("#nothing").hidden = false;
if (sheet.isArticle) {
  find("#lead-only").addEventListener("click", () => structure.keepLeadOnly());
  startTour(() => active && goTo(active, active.field.selection[0]));
  showComments(sheet, path);
}
