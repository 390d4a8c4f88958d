import { finishesWithin } from "../platform/index.js";

/** For work that a report can do without, such as a picture. Gives undefined if it throws or takes too long. */
export function attempt<T>(seconds: number, work: () => T): T | undefined {
  let result: T | undefined;
  try {
    finishesWithin(seconds * 1000, () => {
      result = work();
    });
  } catch {
    // The caller says what is missing.
  }
  return result;
}
