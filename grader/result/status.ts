import type { Status } from "./result.js";

/** A status as reports spell it. */
export const statusWords: Record<Status, string> = {
  passed: "passed",
  "wrong-output": "wrong output",
  "memory-error": "memory error",
  leak: "leak",
  crashed: "crashed",
  timeout: "timed out",
  limit: "over a limit",
  "compile-error": "not built",
};
