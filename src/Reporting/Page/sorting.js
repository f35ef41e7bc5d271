// Sorts a table by the column whose name is pressed.
const words = new Intl.Collator("en", { numeric: true });

function numberIn(cell) {
  const first = cell.textContent.split(" ")[0];
  return Number(cell.dataset.value ?? parseFloat(first) / (first.endsWith("%") ? 100 : 1));
}

function sortBy(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.children) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";

  const isNumeric = heading.classList.contains("n");
  const compare = (a, b) => {
    // Empty cells go last either way.
    if (a.textContent === "" || b.textContent === "") return (a.textContent === "") - (b.textContent === "");
    return sign * (isNumeric ? numberIn(a) - numberIn(b) : words.compare(a.textContent, b.textContent));
  };
  const body = heading.closest("table").tBodies[0];
  body.append(...[...body.rows].sort((a, b) => compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex])));
}

for (const heading of all("thead th"))
  heading.append(element("button", { type: "button", onclick: () => sortBy(heading) }, ...heading.childNodes));
