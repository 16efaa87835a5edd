// Asks a speaker about a new word until its forms are known. The answers are kept here alone.

import { call } from "./api.js";
import { Cloud } from "./cloud.js";
import { onSubmit } from "./forms.js";

const FORMS_SHOWN = 24;

const $ = (id) => document.getElementById(id);
const { proposal, side } = $("interview").dataset;
const boxes = [...document.querySelectorAll("[data-box]")];
const cloud = new Cloud($("cloud"), boxes, answer);
const answers = [];
let step;

const body = () => ({ side, answers: answers.map(({ key, reply }) => ({ key, reply })) });

function answer(asked, reply) {
  if ($("interview").ariaBusy) return;
  answers.push({ ...asked, reply });
  ask();
}

async function ask() {
  $("interview").ariaBusy = "true";
  try {
    step = await call(`POST /proposals/${proposal}/questions`, body());
    $("trouble").hidden = true;
    show();
  } catch (error) {
    Object.assign($("trouble"), { textContent: error.message, hidden: false });
  } finally {
    $("waiting").hidden = true;
    $("interview").ariaBusy = null;
  }
}

function showGuess({ lemma, traits, forms, doubted }) {
  $("lemma").textContent = lemma;
  $("traits").textContent = traits.join(", ");
  $("forms").textContent = forms.slice(0, FORMS_SHOWN).join(", ") + (forms.length > FORMS_SHOWN ? "…" : "");
  $("doubted").hidden = !doubted.length;
  $("doubted").querySelector("span").textContent = doubted.join(" ");
}

function show() {
  const { question, guess } = step;
  const sorting = question && step.cloud.length && !$("one-by-one").checked;
  // What forms cannot tell, such as a noun's gender, is asked in words under the cloud.
  const asking = question && !(sorting && step.cloud.some(({ key }) => key === question.key));
  const views = { sorting, asking, result: !question && guess, "no-fit": !guess };
  for (const [id, shown] of Object.entries(views)) $(id).hidden = !shown;
  const wasAsked = answers.length && answers.at(-1).weight === undefined;
  const view = asking && wasAsked ? "asking" : Object.keys(views).find((id) => views[id]);
  cloud.show(step.cloud);
  for (const box of boxes) {
    const sorted = answers.filter(({ reply, weight }) => weight !== undefined && reply === box.dataset.box);
    box.querySelector("p").textContent = sorted.map(({ text }) => text).join(", ");
  }
  $("question").textContent = question?.text ?? "";
  if (guess) showGuess(guess);
  $("undo").disabled = !answers.length;
  ($(view).querySelector("#cloud button, h2") ?? $(view)).focus();
}

for (const button of document.querySelectorAll("[data-reply]")) {
  button.addEventListener("click", () => answer(step.question, button.dataset.reply));
}
$("wrong").addEventListener("click", () => answer(step.guess, "no"));
$("undo").addEventListener("click", () => !$("interview").ariaBusy && answers.pop() && ask());
$("one-by-one").addEventListener("change", () => step && show());
onSubmit($("result"), async () => {
  await call(`PUT /proposals/${proposal}/paradigm`, body());
  location.reload();
});
ask();
