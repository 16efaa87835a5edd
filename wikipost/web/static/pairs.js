// Narrows a list of language pairs as its search box is typed in. See templates/pairs.html.

/**
 * @typedef {object} Row
 * @property {HTMLElement} element
 * @property {HTMLInputElement | null} radio
 * @property {string[]} codes
 * @property {string[]} source
 * @property {string[]} target
 */

const LINKING_WORDS = new Set(["from", "into", "to"]);
// Unicode does not take these letters apart into a base and an accent.
const STROKED = new Map([["ø", "o"], ["ł", "l"], ["đ", "d"]]);

/** @param {string} text */
function fold(text) {
  const plain = text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "");
  return [...plain].map((letter) => STROKED.get(letter) ?? letter).join("");
}

/** @param {string} text */
function wordsOf(text) {
  return fold(text).split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

/**
 * @param {HTMLElement} element
 * @returns {Row}
 */
function readRow(element) {
  const { codes = "", source = "", target = "" } = element.dataset;
  const radio = element.querySelector("input");
  return { element, radio, codes: fold(codes).split(" "), source: wordsOf(source), target: wordsOf(target) };
}

/**
 * 2 if `typed` is one of `words`, 1 if it begins one, and otherwise 0.
 * @param {string} typed
 * @param {string[]} words
 */
function fit(typed, words) {
  return words.includes(typed) ? 2 : Number(words.some((word) => word.startsWith(typed)));
}

/**
 * The rows that `query` finds, the likeliest first.
 * @param {Row[]} rows
 * @param {string} query
 */
function find(rows, query) {
  const code = fold(query.trim());
  const byCode = code.includes("-") ? rows.filter((row) => fit(code, row.codes)) : [];
  if (byCode.length) return byCode.sort((a, b) => fit(code, b.codes) - fit(code, a.codes));

  const typed = wordsOf(query).filter((word) => !LINKING_WORDS.has(word));
  const [first, ...others] = typed;
  if (first === undefined) return rows;
  // People name the source first.
  /** @param {Row} row */
  const rank = (row) => others.reduce((sum, word) => sum + fit(word, row.target), fit(first, row.source));
  return rows
    .filter((row) => typed.every((word) => fit(word, row.source) || fit(word, row.target)))
    .sort((a, b) => rank(b) - rank(a));
}

/** @param {Element} box */
function makeSearchable(box) {
  const search = box.querySelector("input");
  const status = box.querySelector("small");
  const list = box.querySelector("ul");
  if (!search || !status || !list) throw new Error("A list of pairs lacks one of its parts.");
  const { found = "", none = "" } = status.dataset;
  const rows = [...list.querySelectorAll("li")].map(readRow);
  let shown = rows;

  const update = () => {
    shown = find(rows, search.value);
    // A choice that is out of sight must not come back unnoticed.
    for (const row of rows) if (row.radio && !shown.includes(row)) row.radio.checked = false;
    list.replaceChildren(...shown.map((row) => row.element));
    list.scrollTop = 0;
    status.textContent = shown.length ? found.replace("{count}", String(shown.length)) : none;
    // With no radio button left, nothing else would hold the form back.
    search.setCustomValidity(shown.length ? "" : none);
  };

  search.addEventListener("input", update);
  search.addEventListener("keydown", (event) => {
    if (event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    const radio = (shown.find((row) => row.radio?.checked) ?? shown[0])?.radio;
    if (!radio) return;
    radio.checked = true;
    radio.focus();
  });
  update();
}

document.querySelectorAll(".pairs").forEach(makeSearchable);
