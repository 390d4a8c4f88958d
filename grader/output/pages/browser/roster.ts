// Sorts and filters the class page's table. Its markup is in ../roster.ts.
import { find } from "./dom.js";

const table = find<HTMLTableElement>(document, "#roster");
const body = find<HTMLTableSectionElement>(table, "tbody");
const search = find<HTMLInputElement>(document, "#search");
const group = find<HTMLSelectElement>(document, "#group");
const headings = [...table.querySelectorAll<HTMLTableCellElement>("thead th")];
const collator = new Intl.Collator("en", { numeric: true });
const rows = [...body.rows].map((row) => ({
  row,
  text: folded([...row.cells].map((cell) => cell.textContent).join(" ")),
  groups: (row.dataset.groups ?? "").split(" "),
}));

find(document, ".filters").hidden = false;
search.addEventListener("input", filter);
group.addEventListener("change", filter);
for (const heading of headings) {
  heading.querySelector("button")?.addEventListener("click", () => {
    sortBy(heading, heading.ariaSort === "ascending" ? -1 : 1);
    remember();
  });
}
for (const link of document.querySelectorAll<HTMLElement>("[data-group]")) {
  link.addEventListener("click", () => {
    search.value = "";
    group.value = link.dataset.group ?? "";
    filter();
  });
}
addEventListener("pageshow", () => {
  restore();
  filter();
});

function filter(): void {
  const words = folded(search.value).split(/\s+/);
  for (const { row, text, groups } of rows)
    row.hidden = !words.every((word) => text.includes(word)) || (group.value !== "" && !groups.includes(group.value));
  find(document, "#shown").textContent = `${rows.filter(({ row }) => !row.hidden).length} of ${rows.length}`;
  remember();
}

/** The view is kept for when the reader comes back from a student's page. A browser may refuse to store it. */
function remember(): void {
  const sorted = headings.find(({ ariaSort }) => ariaSort);
  // A filter's value means another mistake after a regrade, so its words are kept.
  const view = [sorted?.cellIndex, sorted?.ariaSort, search.value, group.selectedOptions[0]?.text];
  try {
    sessionStorage.setItem(location.pathname, JSON.stringify(view));
  } catch {}
}

function restore(): void {
  try {
    const [column, order, words, label] = JSON.parse(sessionStorage.getItem(location.pathname) ?? "");
    const heading = headings[column];
    if (heading) sortBy(heading, order === "ascending" ? 1 : -1);
    search.value = words;
    group.value = [...group.options].find(({ text }) => text === label)?.value ?? "";
  } catch {}
}

/** Students with no grade stay last whichever way scores are sorted: they are not zeros. */
function sortBy(heading: HTMLTableCellElement, direction: 1 | -1): void {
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
