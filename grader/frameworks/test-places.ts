// Finds a home-made harness's tests in its source.
import type { Frame } from "../../heap/core/findings.js";
import type { SourceFile } from "../program.js";
import { stringsIn } from "../source/lexer.js";
import { functionAround } from "../source/outline.js";
import { withoutCount } from "./result-lines.js";

/** The tests that belong to the harness's function nearest the top of the stack: by its name, or else by its strings. */
export function testsAround(stack: Frame[], names: string[], files: SourceFile[]): string[] {
  const bare = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\W_]/g, "")
      .replace(/^test(?=\D)|test$/, "");
  for (const frame of stack) {
    const found = functionAround(files, frame);
    if (!found) continue;
    const words = (found.text.split("{", 1).join().match(/\w+/g) ?? []).map(bare);
    const byName = names.filter((name) => words.includes(bare(withoutCount(name))));
    const byString = names.filter((name) => stringsIn(found.text).some((text) => holds(text, name)));
    if (byName.length + byString.length > 0) return [...new Set([...byName, ...byString])];
  }
  return [];
}

/** The line with a string that holds the test's name, if there is just one. */
export function placeOfName(name: string, files: SourceFile[]): { file: string; line: number } | undefined {
  const places = files.flatMap(({ name: file, text }) =>
    text
      .split("\n")
      .flatMap((code, at) => (stringsIn(code).some((string) => holds(string, name)) ? { file, line: at + 1 } : [])),
  );
  return places.length === 1 ? places[0] : undefined;
}

function holds(string: string, name: string): boolean {
  const literally = withoutCount(name).replace(/[^\w\s]/g, "\\$&");
  return new RegExp(`^(\\w+ing )?\\W*${literally}(?! ?\\w)`).test(string);
}
