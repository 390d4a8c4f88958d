import type { Frame } from "../../../../heap/core/findings.js";
import { find } from "./dom.js";

const LINES_ABOVE = 7;

export interface CodePane {
  /** Says whether the page holds the line: the lab's own files are not shown. */
  mark(at: Frame, wrong: boolean): boolean;
  holds(file: string | null): boolean;
}

/** Shows the running file, copied from the page's own listing. `onChoose` hears of a line that is clicked or typed. */
export function mountCode(
  pane: HTMLElement,
  page: ParentNode,
  onChoose: (file: string, line: number) => void,
): CodePane {
  const listings = [...page.querySelectorAll<HTMLElement>("[data-file]")];
  const [heading, scroller] = [find(pane, ".file span"), find(pane, ".lines")];
  let shown: string | undefined;

  function open(file: string | null | undefined): boolean {
    const listing = listings.find(({ dataset }) => dataset.file === file);
    if (!listing || !file) return false;
    if (file === shown) return true;
    const copy = listing.cloneNode(true) as HTMLElement;
    copy.removeAttribute("data-file");
    for (const note of copy.querySelectorAll(".note")) note.remove();
    for (const line of copy.children) for (const name of ["id", "class"]) line.removeAttribute(name);
    heading.textContent = shown = file;
    scroller.replaceChildren(copy);
    return true;
  }

  function reveal(number: number): Element | undefined {
    const lines = scroller.querySelectorAll("li");
    const line = lines[number - 1];
    const top = (line?.offsetTop ?? 0) - scroller.scrollTop;
    if (line && (top < 30 || top > scroller.clientHeight - 30))
      scroller.scrollTop = lines[Math.max(0, number - 1 - LINES_ABOVE)]?.offsetTop ?? 0;
    // Lines wrap on a phone, where those above may fill the pane.
    if (line)
      scroller.scrollTop = Math.max(scroller.scrollTop, line.offsetTop + line.offsetHeight - scroller.clientHeight);
    return line;
  }

  if (open(pane.dataset.start)) reveal(Number(pane.dataset.line));
  scroller.addEventListener("click", ({ target }) => {
    const index = [...scroller.querySelectorAll("li")].indexOf((target as Element).closest("li") as HTMLLIElement);
    if (shown && index >= 0 && getSelection()?.isCollapsed !== false) onChoose(shown, index + 1);
  });
  const typed = find<HTMLInputElement>(pane, "input");
  typed.addEventListener("keydown", ({ key }) => {
    if (key === "Enter" && shown && typed.value) onChoose(shown, typed.valueAsNumber);
  });
  return {
    holds: (file) => listings.some(({ dataset }) => dataset.file === file),
    mark(at, wrong) {
      scroller.querySelector("[aria-current]")?.removeAttribute("aria-current");
      scroller.classList.toggle("wrong", wrong);
      if (!open(at.file) || at.line === null) return false;
      reveal(at.line)?.setAttribute("aria-current", "step");
      return true;
    },
  };
}
