// Starts the editor, and joins its parts.

import { call } from "../api.js";
import { Completer } from "./completer.js";
import { Outbox } from "./outbox.js";
import { showAids, showMarks } from "./panel.js";
import { Segment } from "./segment.js";
import { Spelling } from "./spelling.js";
import { say } from "./wording.js";

const CARET_KEYS = /^(Arrow|Home|End|Page|Delete)/;

const $ = (id) => document.getElementById(id);
const { path, user, pair } = $("segments").dataset;

const desk = await call(`GET ${path}/segments`).catch((error) => {
  showTrouble(error.message);
  throw error;
});
const clockError = Date.parse(desk.now) - Date.now();
const segments = desk.segments.map((row, index) => new Segment(row, index + 1, onEdit));
const onScreen = new Set();
const outbox = new Outbox(user, path, showSaving);
const spelling = new Spelling(pair, () => new Set([...onScreen, active]).forEach(repaint));
const completer = new Completer(pair);
/** The segments whose suggestions know of all that has been confirmed here. */
const upToDate = new Set();
let active = null;

function showTrouble(message) {
  if ($("trouble").textContent !== message) $("trouble").textContent = message;
  $("trouble").hidden = !message;
}

function showSaving({ saved, applied, error }) {
  $("saving").textContent = say(saved ? "saved" : "saving");
  if (applied !== undefined) $("aside").hidden = applied;
  if (error !== undefined) showTrouble(error ? `${error.message} ${say("kept")}` : "");
}

function showProgress() {
  const [done, total] = [segments.filter((segment) => segment.confirmed).length, segments.length];
  $("progress").value = total && done / total;
  $("count").textContent = say("count", { done, total });
  $("finish").classList.toggle("primary", done === total);
}

function repaint(segment) {
  segment.paint(spelling);
  if (segment === active) showMarks(segment, spelling);
}

function onEdit(segment, event) {
  const edit = {
    segment: segment.id,
    text: segment.field.text,
    confirmed: segment.confirmed,
    edited_at: new Date(Date.now() + clockError).toISOString(),
    seconds: Math.min(segment.seconds, 86_400),
    suggestion: segment.shown?.text,
    model: segment.shown?.model,
  };
  outbox.put(edit, segment.source);
  showProgress();
  if (segment.confirmed) completer.hide();
  else completer.follow(segment, event?.isComposing);
  repaint(segment);
}

async function refreshSuggestions() {
  const stale = [...onScreen].filter((segment) => !segment.confirmed && !upToDate.has(segment));
  if (!stale.length) return;
  for (const segment of stale) upToDate.add(segment);
  await outbox.flush();
  const query = new URLSearchParams(stale.map(({ id }) => ["segment", id]));
  const offers = await call(`GET ${path}/suggestions?${query}`).catch(() => ({}));
  for (const segment of stale) {
    segment.update(offers[segment.id]);
    repaint(segment);
  }
}

async function activate(segment) {
  if (segment === active) return;
  active?.tick(false);
  active?.element.classList.remove("active");
  completer.hide();
  active = segment;
  segment.tick();
  segment.element.classList.add("active");
  // Here it comes next in the order of tabbing, and on a phone it shows under the segment.
  segment.element.append($("panel"));
  showAids(segment, { terms: [], matches: [] });
  repaint(segment);
  // What was just confirmed must arrive first, since it may change this suggestion.
  await outbox.flush();
  const aids = await call(`GET ${path}/segments/${segment.id}`).catch(() => null);
  if (!aids || segment !== active) return;
  segment.update(aids.suggestion);
  showAids(segment, aids);
  repaint(segment);
}

function goTo(segment) {
  if (!segment) return;
  segment.field.select(0);
  segment.part(".target").scrollIntoView({ block: "center" });
}

function confirm(segment) {
  if (!segment.confirm()) return;
  outbox.flush();
  upToDate.clear();
  refreshSuggestions();
  $("announcement").textContent = say("confirmed", segment);
  const next = [...segments.slice(segment.number), ...segments].find((other) => !other.confirmed);
  if (next) goTo(next);
  else $("finish").focus();
}

function commandFor({ key, ctrlKey, metaKey, altKey, shiftKey }, segment) {
  if (key === "Tab" && !shiftKey && completer.showing) return () => completer.accept();
  if (key === "Escape") return () => completer.hide(false);
  if (key === "Enter" && (ctrlKey || metaKey)) return () => confirm(segment);
  if (key === "ArrowDown" && altKey) return () => goTo(segments[segment.number]);
  if (key === "ArrowUp" && altKey) return () => goTo(segments[segment.number - 2]);
  if (key === "F2") return () => segment.revertNearest();
  if (key === "F8") return () => segment.insertTag();
  return null;
}

// Only what is on screen is marked, so that a long article opens as quickly as a short one.
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const segment = segments[target.value - 1];
    if (isIntersecting) onScreen.add(segment) && repaint(segment);
    else onScreen.delete(segment);
  }
  refreshSuggestions();
});

for (const [index, segment] of segments.entries()) {
  const { element } = segment;
  const { saved } = desk.segments[index];
  const unsent = outbox.recover(segment.id, segment.source);
  if (unsent && !(Date.parse(saved?.edited_at) > Date.parse(unsent.edited_at))) segment.load(unsent);
  element.value = segment.number;
  element.addEventListener("focusin", ({ target }) => target.matches(".target") && activate(segment));
  element.addEventListener("pointerdown", () => segment === active && segment.tick());
  segment.part(".target").addEventListener("pointerdown", () => completer.hide());
  segment.part(".target").addEventListener("blur", () => completer.hide(false));
  element.addEventListener("keydown", (event) => {
    if (segment === active) segment.tick();
    const command = !event.isComposing && commandFor(event, segment);
    if (command) {
      event.preventDefault();
      command();
    } else if (CARET_KEYS.test(event.key)) {
      completer.hide();
    }
  });
  segment.part(".confirm").addEventListener("click", () => confirm(segment));
  $("segments").append(element);
  watcher.observe(element);
}

$("restore").addEventListener("click", () => active.field.edit(active.offer?.text ?? ""));
$("copy-source").addEventListener("click", () => active.field.edit(active.source));
document.addEventListener("visibilitychange", () => active?.tick(!document.hidden));
for (const link of document.querySelectorAll("a[data-after-saving]")) {
  link.addEventListener("click", async (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (await outbox.flush()) location.assign(link.href);
  });
}

$("panel").querySelector("details").open = matchMedia("(min-width: 70rem)").matches;
$("aside").hidden = desk.applies;
showProgress();
const first = segments[location.hash.slice(1) - 1] ?? segments.find((segment) => !segment.confirmed) ?? segments[0];
if (first) activate(first);
else $("nothing").hidden = false;
goTo(first);
