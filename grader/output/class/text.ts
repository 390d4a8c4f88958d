import { printable } from "../terminal/printable.js";

/** Untrusted text for one cell or one line of a log. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}
