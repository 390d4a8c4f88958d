// What some versions of a checker call an error and others accept. It costs no points, so that all give one score.
import type { Diagnostic, SourceFile } from "../../program.js";
import type { RunRecord } from "./record.js";
import type { Symbolizer } from "./symbolize.js";

const messages = {
  reallocToZero:
    "realloc is given a size of 0. That frees the block here, but not on every system, and a newer Valgrind calls it an error. Call free instead.",
  wrongDeleteSize:
    "This deletes an object as a type of another size. If that is its base class, the base needs a virtual destructor.",
  badAlignment:
    "An alignment must be a power of two, and aligned_alloc needs a size that is a multiple of it. A newer Valgrind calls this an error.",
};
const kinds = Object.keys(messages) as (keyof typeof messages)[];

export function warningAddresses(record: RunRecord): number[] {
  return kinds.flatMap((kind) => record[kind] ?? []);
}

/** One for each line of the student's that did such a thing. */
export function warningsIn(records: RunRecord[], symbolizer: Symbolizer, submitted: SourceFile[]): Diagnostic[] {
  const warnings = new Map<string, Diagnostic>();
  for (const record of records)
    for (const kind of kinds.filter((one) => record[one])) {
      const stack = symbolizer.stack(record[kind] ?? []);
      const { file, line } = stack.find((frame) => submitted.some(({ name }) => name === frame.file)) ?? {};
      if (file)
        warnings.set(`${kind} ${file}:${line}`, {
          severity: "warning",
          message: messages[kind],
          file,
          line: line ?? null,
        });
    }
  return [...warnings.values()];
}
