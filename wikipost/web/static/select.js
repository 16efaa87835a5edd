// Runs a selection, and adds the chosen articles to the campaign.

import { call, fill, send } from "./api.js";
import { onSubmit, read, reveal } from "./forms.js";
import "./sort.js";

// Each article is measured as it is added, and a long request might time out.
const ADDED_AT_ONCE = 10;

const $ = (id) => document.getElementById(id);
const campaign = `/campaigns/${$("search").dataset.campaign}`;
const language = document.documentElement.lang;
const boxes = () => [...$("found").querySelectorAll("tbody input")];

async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk; !(chunk = await reader.read()).done; ) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

async function search() {
  const [bar, stage] = $("searching").children;
  for await (const event of events(await send(`POST ${campaign}/selection`, read($("search"))))) {
    if (event.detail) throw new Error(event.detail);
    if (event.articles) return event;
    if (stage.textContent !== event.stage) stage.textContent = event.stage;
    if (event.total) bar.value = event.done / event.total;
    else bar.removeAttribute("value");
  }
  throw new Error(document.body.dataset.unreachable);
}

function tableRow(article) {
  const row = $("row").content.firstElementChild.cloneNode(true);
  const [link, namesake] = row.querySelectorAll("a");
  const { title, url, namesake_url: taken } = article;
  Object.assign(row.querySelector("input"), { value: title, ariaLabel: title, checked: !taken });
  Object.assign(link, { href: url, textContent: title });
  if (taken) namesake.href = taken;
  else namesake.remove();
  const figures = [
    [article.editions],
    [article.words],
    [article.coverage, { style: "percent" }],
    [article.minutes && Math.max(article.minutes, 1), { style: "unit", unit: "minute", maximumFractionDigits: 0 }],
    [article.training_value && Math.round(100 * article.training_value)],
  ];
  figures.forEach(([value, format], index) => {
    const cell = row.cells[index + 2];
    cell.dataset.value = value ?? 0;
    cell.textContent = value?.toLocaleString(language, format) ?? "–";
  });
  return row;
}

function word(element, values) {
  element.textContent = fill(element.dataset.wording, values);
}

function remarkItem({ title, kind, message, url }) {
  const item = $("remark").content.firstElementChild.cloneNode(true);
  const [text, link, written] = item.children;
  text.textContent = message;
  if (url) link.href = url;
  else link.remove();
  if (kind === "bad_address") written.textContent = title;
  else written.remove();
  return item;
}

function listRemarks(notice, remarks) {
  notice.hidden = !remarks.length;
  notice.querySelector("ul").replaceChildren(...remarks.map(remarkItem));
}

async function add(titles) {
  const added = [];
  const skipped = [];
  const cautions = [];
  for (let start = 0; start < titles.length; start += ADDED_AT_ONCE) {
    const batch = titles.slice(start, start + ADDED_AT_ONCE);
    const reply = await call(`POST ${campaign}/articles`, { titles: batch });
    added.push(...reply.added);
    for (const remark of reply.remarks) (reply.skipped.includes(remark.title) ? skipped : cautions).push(remark);
    for (const box of boxes()) if (batch.includes(box.value)) box.closest("tr").remove();
  }
  $("found").hidden = !boxes().length;
  word($("added").querySelector("span"), { count: added.length });
  $("added").firstElementChild.classList.toggle("good", added.length > 0);
  listRemarks($("cautions"), cautions);
  listRemarks($("skipped"), skipped);
  reveal($("added"));
}

onSubmit($("search"), async () => {
  $("found").hidden = $("none-found").hidden = $("added").hidden = true;
  $("searching").hidden = false;
  const { found, articles } = await search().finally(() => ($("searching").hidden = true));
  $("found").querySelector("tbody").replaceChildren(...articles.map(tableRow));
  word($("found").querySelector("h2"), { found, listed: articles.length });
  reveal($(articles.length ? "found" : "none-found"));
});
onSubmit($("found"), () => add(read($("found")).title));
onSubmit($("by-title"), () => add(read($("by-title")).titles));
$("all").addEventListener("change", () => boxes().forEach((box) => (box.checked = $("all").checked)));
