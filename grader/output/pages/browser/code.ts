import type { Frame } from "../../../../heap/core/findings.js";
import { find } from "./dom.js";

const LINES_ABOVE = 7;

/**
 * Shows the running file, copied from the page's own listing. The returned function marks a line, and says whether
 * the page holds it: the lab's own files are not shown.
 */
export function mountCode(pane: HTMLElement): (at: Frame, wrong: boolean) => boolean {
  const listings = [...document.querySelectorAll<HTMLElement>("[data-file]")];
  const [heading, scroller] = [find(pane, ".file"), find(pane, ".lines")];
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
  return (at, wrong) => {
    scroller.querySelector("[aria-current]")?.removeAttribute("aria-current");
    scroller.classList.toggle("wrong", wrong);
    if (!open(at.file) || at.line === null) return false;
    reveal(at.line)?.setAttribute("aria-current", "step");
    return true;
  };
}
