// Sorts and filters the table, which reads well enough without this.

const body = document.querySelector("tbody");
const rows = [...body.rows];
const headings = [...document.querySelectorAll("thead th")];
const announcement = document.querySelector("[role=status]");
const collator = new Intl.Collator();

function sortBy(heading) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending";
  const sign = direction === "ascending" ? 1 : -1;
  const compare = heading.classList.contains("number") ? (a, b) => a - b : collator.compare;
  const entries = rows.map((row) => ({ row, value: row.cells[heading.cellIndex].dataset.value }));
  // A row without the value goes last in both directions.
  entries.sort((a, b) => !a.value - !b.value || sign * compare(a.value, b.value));
  // Emptying the body first is far quicker than moving thousands of rows within it.
  body.replaceChildren();
  for (const { row } of entries) body.append(row);
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction);
  announcement.textContent = `Sorted by ${heading.textContent}, ${direction}.`;
}

function withoutAccents(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

function filterBy(text) {
  const wanted = withoutAccents(text.trim());
  for (const row of rows) {
    const titles = [...row.querySelectorAll(".title")];
    row.hidden = !titles.some((cell) => withoutAccents(cell.dataset.value).includes(wanted));
  }
  announcement.textContent = `Showing ${rows.filter((row) => !row.hidden).length} of ${rows.length}.`;
}

for (const heading of headings) {
  heading.querySelector("button").addEventListener("click", () => sortBy(heading));
}
document.querySelector("input").addEventListener("input", (event) => filterBy(event.target.value));
document.querySelector(".tools").hidden = false;
