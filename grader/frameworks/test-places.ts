// Finds a home-made harness's tests in its source.
import type { Frame } from "../../heap/core/findings.js";
import type { SourceFile } from "../program.js";
import { closingOf } from "./assertions.js";
import { withoutCount } from "./result-lines.js";
import { codeOnly, literally, stringsIn } from "./source.js";

/** The tests that belong to the harness's function nearest the top of the stack: by its name, or else by its strings. */
export function testsAround(stack: Frame[], names: string[], files: SourceFile[]): string[] {
  const bare = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[\W_]/g, "")
      .replace(/^test(?=\D)|test$/, "");
  for (const { file, line } of stack) {
    const source = files.find(({ name }) => name === file);
    const found = source && line !== null ? functionAt(source.text, line) : undefined;
    if (!found) continue;
    const words = (found.head.match(/\w+/g) ?? []).map(bare);
    const byName = names.filter((name) => words.includes(bare(withoutCount(name))));
    const byString = names.filter((name) => stringsIn(found.body).some((text) => holds(text, name)));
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
  return new RegExp(`^(\\w+ing )?\\W*${literally(withoutCount(name))}(?! ?\\w)`).test(string);
}

function functionAt(text: string, line: number): { head: string; body: string } | undefined {
  const code = codeOnly(text).replace(/^[ \t]*#(.*\\\n)*.*/gm, (directive) => directive.replace(/[^\n]/g, " "));
  const endOfLine = code.split("\n", line).join("\n").length;
  for (
    let from = 0, opening = code.indexOf("{");
    opening >= 0 && opening <= endOfLine;
    opening = code.indexOf("{", from)
  ) {
    const head = code.slice(from, opening).split(/[;}]/).at(-1) ?? "";
    const end = /\bnamespace\b/.test(head) ? opening + 1 : closingOf(code, opening);
    if (end < 0) return undefined;
    if (code.slice(0, end).split("\n").length >= line && end > opening + 1)
      return { head, body: text.slice(opening, end) };
    from = end;
  }
  return undefined;
}
