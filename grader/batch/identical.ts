import type { SourceFile } from "../program.js";
import { groupBy } from "../support/group-by.js";
import { digest } from "./digest.js";

export interface Authored {
  id: string;
  /** Shared by those who hand in together. */
  team: string;
  fingerprint: string | undefined;
}

/** A hash of the files that the student wrote in. Undefined where all are empty or still the starter's. */
export function workFingerprint(sources: SourceFile[], starter: SourceFile[]): string | undefined {
  const untouched = new Set(["", ...starter.map(({ text }) => linesOf(text))]);
  const written = sources.map(({ text }) => linesOf(text)).filter((text) => !untouched.has(text));
  return written.length > 0 ? digest(...written) : undefined;
}

/** Sets of ids with the same work, unless all of a set are one team. */
export function identicalSets(students: Authored[]): string[][] {
  const sets = groupBy(
    students.filter(({ fingerprint }) => fingerprint),
    ({ fingerprint }) => fingerprint,
  );
  return [...sets.values()]
    .filter((same) => same.some(({ team }) => team !== same[0].team))
    .map((same) => same.map(({ id }) => id));
}

/** Without indentation, trailing spaces or blank lines, which editors change unasked. */
function linesOf(text: string): string {
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join("\n");
}
