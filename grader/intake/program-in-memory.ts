// A program with no lab, from its files alone.
import * as posix from "../../heap/support/posix.js";
import { NotGraded } from "../errors.js";
import { type Language, languages, type SourceFile } from "../program.js";
import { kindOf } from "../source/files.js";

/** The TypeScript file to start. */
export function entryAmong(files: SourceFile[]): string | undefined {
  const typescript = files.filter(({ name }) => name.endsWith(".ts"));
  return (typescript.find(({ name }) => posix.basename(name) === "main.ts") ?? typescript[0])?.name;
}

export function languageIn(files: string[]): Language {
  const found = new Set(
    languages.filter((language) => files.some((file) => kindOf(file) === language && !file.endsWith(".C"))),
  );
  if (found.has("ts") && found.size > 1) throw new NotGraded("TypeScript cannot be run together with C or C++.");
  const language = found.has("cpp") ? "cpp" : [...found][0];
  if (language) return language;
  throw new NotGraded(
    "A program is built from its source. Name at least one file that ends in .ts, .c or .cpp, or a folder.",
  );
}
