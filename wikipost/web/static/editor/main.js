// Starts the editor, and joins its parts.

import { call } from "../api.js";
import { Outbox } from "./outbox.js";
import { showAids, showMarks } from "./panel.js";
import { Segment } from "./segment.js";
import { Spelling } from "./spelling.js";
import { say } from "./wording.js";

const $ = (id) => document.getElementById(id);
const { article, user, pair } = $("segments").dataset;
const route = `/articles/${article}/segments`;

const desk = await call(`GET ${route}`).catch((error) => {
  showTrouble(error.message);
  throw error;
});
const clockError = Date.parse(desk.now) - Date.now();
const segments = desk.segments.map((row) => new Segment(row, onEdit));
const onScreen = new Set();
const outbox = new Outbox(user, article, showSaving);
const spelling = new Spelling(pair, () => new Set([...onScreen, active]).forEach(repaint));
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
  $("progress").value = done / total;
  $("count").textContent = say("count", { done, total });
  $("finish").classList.toggle("primary", done === total);
}

function repaint(segment) {
  segment.paint(spelling);
  if (segment === active) showMarks(segment, spelling);
}

function onEdit(segment) {
  const edit = {
    segment: segment.number,
    text: segment.field.text,
    confirmed: segment.confirmed,
    edited_at: new Date(Date.now() + clockError).toISOString(),
    seconds: Math.min(segment.seconds, 86_400),
    suggestion: segment.shown?.text,
    model: segment.shown?.model,
  };
  outbox.put(edit, segment.source);
  showProgress();
  repaint(segment);
}

async function activate(segment) {
  if (segment === active) return;
  active?.tick(false);
  active?.element.classList.remove("active");
  active = segment;
  segment.tick();
  segment.element.classList.add("active");
  // Here it comes next in the order of tabbing, and on a phone it shows under the segment.
  segment.element.append($("panel"));
  showAids(segment, { terms: [], matches: [] });
  repaint(segment);
  // What was just confirmed must arrive first, since it may change this suggestion.
  await outbox.flush();
  const aids = await call(`GET ${route}/${segment.number}`).catch(() => null);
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
  $("announcement").textContent = say("confirmed", segment);
  const next = [...segments.slice(segment.number), ...segments].find((other) => !other.confirmed);
  if (next) goTo(next);
  else $("finish").focus();
}

function commandFor({ key, ctrlKey, metaKey, altKey }, segment) {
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
});

for (const [index, segment] of segments.entries()) {
  const { element } = segment;
  const { saved } = desk.segments[index];
  const unsent = outbox.recover(segment.number, segment.source);
  if (unsent && !(Date.parse(saved?.edited_at) > Date.parse(unsent.edited_at))) segment.load(unsent);
  element.value = segment.number;
  element.addEventListener("focusin", ({ target }) => target.matches(".target") && activate(segment));
  element.addEventListener("pointerdown", () => segment === active && segment.tick());
  element.addEventListener("keydown", (event) => {
    if (segment === active) segment.tick();
    const command = !event.isComposing && commandFor(event, segment);
    if (command) {
      event.preventDefault();
      command();
    }
  });
  segment.part(".confirm").addEventListener("click", () => confirm(segment));
  $("segments").append(element);
  watcher.observe(element);
}

$("restore").addEventListener("click", () => active.field.edit(active.offer?.text ?? ""));
$("copy-source").addEventListener("click", () => active.field.edit(active.source));
document.addEventListener("visibilitychange", () => active.tick(!document.hidden));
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
activate(first);
goTo(first);
