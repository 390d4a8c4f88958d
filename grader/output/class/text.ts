import { printable } from "../terminal/printable.js";

/** Untrusted text for one cell or one line of a log. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}

/** The first few of a list that may be as long as the class. */
export function someOf(items: string[]): string {
  const shown = items.length > 6 ? items.slice(0, 5) : items;
  return shown.join(", ") + (items.length > shown.length ? ` and ${items.length - shown.length} more` : "");
}
