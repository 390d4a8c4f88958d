// What to expect of a test for which the course has no expected output.
import { outputLines } from "../../judge/compare.js";
import type { Run } from "../../runners/runner.js";
import { withoutComments } from "../../source/lexer.js";

export type Expectation =
  | { kind: "output"; stdout: string }
  /** An empty pattern leaves only the exit status. */
  | { kind: "pattern"; pattern: string };

const CHANGES =
  /\b(time|timing|took|elapsed|seed|pid)\b.*\d|\d\s*(ms|[uµn]s|s|secs?|seconds|ticks|cycles|(milli|micro|nano)seconds)\b|\b0x[\da-f]{5,}/i;
const PROGRESS = /pass|\bok(ay)?\b|test|success|done|check|running|finish|complete|^\W*$/i;
const JUDGES_ITSELF =
  /\bassert\s*\(|\babort\s*\(|EXIT_FAILURE|\bexit\s*\(\s*[^0\s]|\breturn\b[^;]*(fail|err|bad|wrong|[!=]=)/i;
const LONGEST_PATTERN = 40;

/** From two runs of the solution. `testCode` is the lab's own part of the program. */
export function expectationFrom(first: Run, second: Run, testCode: string[]): Expectation {
  const [lines, again] = [outputLines(first.stdout), outputLines(second.stdout)];
  // Two runs within a second get the same random numbers from the clock.
  const isRandom = testCode.some((text) => /\bsrand(om)?\s*\([^;]*time\s*\(/.test(withoutComments(text)));
  const isSteady = (line: string, at: number): boolean =>
    line === again[at] && !CHANGES.test(line) && !(isRandom && /\d/.test(line));
  const judgesItself = testCode.some((text) => JUDGES_ITSELF.test(withoutComments(text)));
  // A student's debug prints do not fail such a test in the course, so they must not here.
  const onlyReportsProgress =
    (judgesItself || lines.length === 0) && lines.every((line, at) => PROGRESS.test(line) || !isSteady(line, at));
  if (!onlyReportsProgress && lines.length === again.length) {
    if (lines.every(isSteady)) return { kind: "output", stdout: first.stdout };
    const masked = lines.map((line, at) =>
      isSteady(line, at) ? escaped(line) : withAnyNumbers(line, again[at] ?? ""),
    );
    if (lines.length <= LONGEST_PATTERN) return { kind: "pattern", pattern: `^${masked.join("\\n")}$` };
  }
  const last = lines.findLast((line, at) => /\w/.test(line) && isSteady(line, at));
  return { kind: "pattern", pattern: last === undefined ? "" : escaped(last.trim()) };
}

function withAnyNumbers(line: string, other: string): string {
  const [own, others] = [line, other].map((text) =>
    text
      .split(/ *(?:0x[\da-f]+|-?\d[\d.]*(?:e[-+]\d+)?)/)
      .map(escaped)
      .join(" *\\S+"),
  );
  return own === others ? (own as string) : ".*";
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
