// Sorts and filters the class page's table. Its markup is in ../roster.ts.
import { find } from "./dom.js";

const table = find<HTMLTableElement>(document, "#roster");
const body = find<HTMLTableSectionElement>(table, "tbody");
const search = find<HTMLInputElement>(document, "#search");
const group = find<HTMLSelectElement>(document, "#group");
const collator = new Intl.Collator("en", { numeric: true });
const rows = [...body.rows].map((row) => ({
  row,
  text: folded([...row.cells].map((cell) => cell.textContent).join(" ")),
  groups: (row.dataset.groups ?? "").split(" "),
}));

find(document, ".filters").hidden = false;
search.addEventListener("input", filter);
group.addEventListener("change", filter);
for (const heading of table.querySelectorAll<HTMLTableCellElement>("thead th"))
  heading.querySelector("button")?.addEventListener("click", () => sortBy(heading));
for (const link of document.querySelectorAll<HTMLElement>("[data-group]")) {
  link.addEventListener("click", () => {
    search.value = "";
    group.value = link.dataset.group ?? "";
    filter();
  });
}
// A browser refills the controls when the reader comes back from a student's page.
addEventListener("pageshow", filter);

function filter(): void {
  const words = folded(search.value).split(/\s+/);
  for (const { row, text, groups } of rows)
    row.hidden = !words.every((word) => text.includes(word)) || (group.value !== "" && !groups.includes(group.value));
  find(document, "#shown").textContent = `${rows.filter(({ row }) => !row.hidden).length} of ${rows.length}`;
}

/** Students with no grade stay last whichever way scores are sorted: they are not zeros. */
function sortBy(heading: HTMLTableCellElement): void {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.ariaSort = direction === 1 ? "ascending" : "descending";

  const keyed = rows.map(({ row }) => {
    const cell = row.cells[heading.cellIndex];
    return { row, key: cell?.dataset.sort ?? cell?.textContent ?? "" };
  });
  const compare =
    "numeric" in heading.dataset ? (a: string, b: string): number => Number(a) - Number(b) : collator.compare;
  keyed.sort((a, b) => Number(a.key === "") - Number(b.key === "") || direction * compare(a.key, b.key));
  body.replaceChildren(...keyed.map(({ row }) => row));
}

/** Without case or accents. */
function folded(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}
