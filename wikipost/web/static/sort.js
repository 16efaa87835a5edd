// Sorts a table when a heading is pressed: by a cell's data-value, or else by its text.

const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });

function compare(a, b) {
  if ("value" in a.dataset) return a.dataset.value - b.dataset.value;
  return collator.compare(a.textContent.trim(), b.textContent.trim());
}

for (const table of document.querySelectorAll("table[data-sortable]")) {
  const headings = table.tHead.querySelectorAll("th");
  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sign = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = sign > 0 ? "ascending" : "descending";
      const column = heading.cellIndex;
      const body = table.tBodies[0];
      body.append(...[...body.rows].sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
    });
  }
}
