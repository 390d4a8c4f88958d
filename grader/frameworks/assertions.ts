// Completes what a framework says of a failed assertion from the test's source.
import * as posix from "../../heap/support/posix.js";
import type { SourceFile } from "../program.js";
import type { FailedAssertion } from "../runners/runner.js";
import { Tokens } from "../source/tokens.js";

/** Unity, and many a home-made harness, say where in the message: "tests.c:12:test_pop:FAIL: Expected 3 Was 4". */
const PLACE = /([\w./+-]+\.(?:[ch]\w{0,2})):(\d+):?(?:[^:\n]*:+(?:\S{5})?FAIL(?:\S\[0+m)?:?)? */;
const ASSERTS = /assert|expect|check|require|fail|test|verify/i;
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
    ...(/^\s*it threw|C\+\+ exception/.test(values) && { threw: true }),
  };
}

/** The assertion on that line, with any further lines that it runs over. */
function statementAt({ name, text }: SourceFile, line: number): string {
  const lines = text.split("\n").slice(line - 1, line - 1 + MOST_LINES);
  const tokens = new Tokens({ name, text: lines.join("\n") }, "cpp");
  const calls = tokens.all.flatMap(({ text: word, start, line: own }, at) => {
    const past = tokens.after(at + 1);
    // What a brace follows is the head of a test.
    const isCall = tokens.at(at + 1) === "(" && tokens.at(past - 1) === ")" && tokens.at(past) !== "{";
    return own === 1 && isCall && /^\w+$/.test(word) && ASSERTS.test(word)
      ? tokens.file.text.slice(start, tokens.all[past - 1]?.end)
      : [];
  });
  return (calls.length === 1 ? calls.join() : (lines[0] ?? "")).replace(/\s+/g, " ").trim().replace(/;$/, "");
}
