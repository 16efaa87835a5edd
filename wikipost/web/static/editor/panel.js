// The help beside the segment in hand: completions, changes, doubts, tags, terms and matches.

import { chip, toNodes } from "./chips.js";
import { kindOf, missingTags, plain, taggedRange, tagsIn } from "./tagged.js";
import { say } from "./wording.js";

const WORDS_SHOWN = 4;

function make(name, className, ...children) {
  const element = Object.assign(document.createElement(name), { className });
  element.append(...children);
  return element;
}

function item(content, label, act) {
  const element = make("li", "", make("div", "", ...content));
  if (act) {
    const button = Object.assign(make("button", "", label), { type: "button", onclick: act });
    button.append(make("span", "unseen", ` ${content[0].textContent}`));
    element.append(button);
  }
  return element;
}

function list(id, items) {
  const section = document.getElementById(id);
  section.hidden = !items.length;
  const shown = section.querySelector("ul");
  const next = make("ul", "", ...items);
  // Replacing a list that has not changed would take the keyboard's focus from it.
  if (!shown.contains(document.activeElement) || !shown.isEqualNode(next)) shown.replaceWith(next);
}

function changeItem(segment, change) {
  const swap = make("bdi", "", make("del", "", change.before.trim()), " ", make("ins", "", change.word.trim()));
  const reasons = [say(change.reason || (change.made ? "counted" : "analogy"), change)];
  if (change.example) reasons.push(say("example", change));
  const content = [swap, ...reasons.map((reason) => make("small", "", reason))];
  return item(content, say("revert"), () => segment.revert(change));
}

function doubtItem(segment, { kind, word, start, end, confidence }) {
  const chance = confidence?.toLocaleString(document.documentElement.lang, { style: "percent" });
  const reason = chance ? `${say(kind)}. ${say("confidence")} ${chance}` : say(kind);
  const select = () => segment.field.select(...taggedRange(segment.field.text, start, end));
  const button = make("button", `sample ${kind}`, word);
  return item([Object.assign(button, { type: "button", onclick: select }), make("small", "", reason)]);
}

function tagItems(segment) {
  const missing = missingTags(segment.source, segment.field.text);
  const listed = tagsIn(segment.source).filter((tag) => kindOf(tag) !== "closing" || missing.includes(tag));
  return listed.map((tag) => {
    const element = chip(tag, segment.hints);
    const hint = kindOf(tag) === "closing" ? element.title : segment.hints[tag.match(/\w+/)];
    const insert = missing.includes(tag) && (() => segment.insertTag(tag));
    return item([make("span", "", element, " ", make("bdi", "", hint))], say("insert"), insert);
  });
}

export function showMarks(segment, spelling) {
  list("changes", segment.changes().map((change) => changeItem(segment, change)));
  list("doubts", segment.doubts(spelling).map((doubt) => doubtItem(segment, doubt)));
  list("tags", tagItems(segment));
}

export function showCompletions(completions, typedWord, accept) {
  const completionItem = (text) => {
    const opening = `${typedWord}${text}`.trim().split(/\s+/).slice(0, WORDS_SHOWN).join(" ");
    return item([make("bdi", "", opening)], say("insert"), () => accept(text));
  };
  list("completions", completions.map(completionItem));
}

export function showAids(segment, { terms, matches }) {
  const termItem = ({ source, target, comment }) => {
    const content = [make("bdi", "", target), make("small", "", make("bdi", "", source), comment && ` · ${comment}`)];
    return item(content, say("insert"), () => segment.field.insert(target));
  };
  const matchItem = (match) => {
    // Another sentence's tags stand for other things.
    const text = tagsIn(match.source).join() === tagsIn(segment.source).join() ? match.text : plain(match.text);
    const origin = make("small", "", `${match.likeness}% · `, make("bdi", "", plain(match.source)));
    return item([make("bdi", "", ...toNodes(text, segment.hints)), origin], say("use"), () => segment.field.edit(text));
  };
  list("terms", terms.map(termItem));
  list("matches", matches.map(matchItem));
}
