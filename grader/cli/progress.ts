import { printable } from "../output/terminal/printable.js";

/** Says on standard error what slow work is filling the cache, so that a first run does not seem stuck. */
export function showProgress(text: string): void {
  process.stderr.write(`${printable(text)} (first time only)\n`);
}
