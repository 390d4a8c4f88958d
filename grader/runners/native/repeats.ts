import type { Finding } from "../../../heap/core/findings.js";

/** A checker reports an error once in each process. This makes one finding of what several children repeat. */
export function mergeRepeats(errors: Finding[]): Finding[] {
  const merged = new Map<string, Finding>();
  for (const error of errors) {
    const key = JSON.stringify([error.kind, error.message, error.stack, error.call]);
    const first = merged.get(key);
    merged.set(key, first ? { ...first, count: first.count + error.count } : error);
  }
  return [...merged.values()];
}
