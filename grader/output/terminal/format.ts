import type { Lab } from "../../lab/lab.js";
import type { Result } from "../../result/result.js";

/** A value of `--format`. */
export interface Format {
  /** Whether it draws the heap, so that failing runs must be recorded. */
  draws: boolean;
  /** Loads its code only when called. */
  render(result: Result, context: { lab: Lab; showHidden: boolean }): Promise<string>;
}
