// What the student's and the lab's files include, as far as their text shows.
import * as posix from "../../../heap/support/posix.js";
import type { Language, SourceFile } from "../../program.js";
import { includesIn, withIncluded } from "../../source/directives.js";
import { kindOf } from "../../source/files.js";

export interface Files {
  language: Language;
  sources: SourceFile[];
  given: SourceFile[];
}

export function headersOf(files: SourceFile[]): SourceFile[] {
  return files.filter(({ name }) => kindOf(name) === "header");
}

/** The names of the headers that a file includes, also by way of the lab's and the student's own headers. */
export function includedBy(file: string | null, { sources, given }: Files): Set<string> {
  const files = [...sources, ...given];
  const reached = withIncluded(
    files.filter(({ name }) => posix.basename(name) === posix.basename(file ?? "")),
    files,
  );
  return new Set(
    [file ?? "", ...reached.flatMap(includesIn).map(({ path }) => path)].map((path) => posix.basename(path)),
  );
}
