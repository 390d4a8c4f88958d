// Completes what a framework says of a failed assertion from the test's source.
import * as posix from "../../heap/support/posix.js";
import type { SourceFile } from "../program.js";
import type { FailedAssertion } from "../runners/runner.js";
import { codeOnly } from "./source.js";

/** Unity, and many a home-made harness, say where in the message: "tests.c:12:test_pop:FAIL: Expected 3 Was 4". */
const PLACE = /([\w./+-]+\.(?:[ch]\w{0,2})):(\d+):?(?:[^:\n]*:+(?:\S{5})?FAIL(?:\S\[0+m)?:?)? */;
const CALL = /\b(\w*(?:assert|expect|check|require|fail|test|verify)\w*)\s*\(/gi;
const MOST_LINES = 6;

export function withSource(failure: FailedAssertion, files: SourceFile[]): FailedAssertion {
  const cited = failure.file === null ? PLACE.exec(failure.values) : null;
  const path = posix.normalize(cited?.[1] ?? failure.file ?? "");
  const source =
    files.find(({ name }) => name === path) ??
    files.find(({ name }) => `/${path}`.endsWith(`/${name}`) || name.endsWith(`/${path}`));
  const line = cited ? Number(cited[2]) : failure.line;
  const values = cited?.[0].includes("FAIL") ? failure.values.slice(cited.index + cited[0].length) : failure.values;
  return {
    file: source && line !== null ? source.name : null,
    line: source ? line : null,
    assertion: failure.assertion || (source && line !== null && !source.vendored ? statementAt(source, line) : ""),
    values: values
      .split("\n")
      .map((part) => part.trim())
      .filter(Boolean)
      .join("\n"),
  };
}

/** The assertion on that line, with any further lines that it runs over. */
function statementAt({ text }: SourceFile, line: number): string {
  const lines = text
    .split("\n")
    .slice(line - 1, line - 1 + MOST_LINES)
    .join("\n");
  const code = codeOnly(lines);
  const [first = ""] = code.split("\n");
  const calls = [...first.matchAll(CALL)].flatMap(({ index }) => {
    const end = closingOf(code, code.indexOf("(", index));
    // What a brace follows is the head of a test.
    return end < 0 || /^\s*\{/.test(code.slice(end)) ? [] : lines.slice(index, end);
  });
  return (calls.length === 1 ? calls.join() : lines.split("\n", 1).join())
    .replace(/\s+/g, " ")
    .trim()
    .replace(/;$/, "");
}

/** The offset just past the bracket that closes the one at `opening`, or -1. `code` is from `codeOnly`. */
export function closingOf(code: string, opening: number): number {
  let depth = 0;
  for (let at = opening; at < code.length; at++) {
    if (code[at] === "(" || code[at] === "{") depth++;
    if ((code[at] === ")" || code[at] === "}") && --depth === 0) return at + 1;
  }
  return -1;
}
