// Reads the lines of a home-made harness, such as "push: PASS", "[FAILED] pop (got 3)" or "not ok 2 - peek".

import type { Verdicts } from "../program.js";
import { withoutEscapes } from "../support/decode.js";

export type LineVerdict = "passed" | "failed";

export interface ResultLine {
  /** Counted from 0 among all the lines. */
  index: number;
  verdict: LineVerdict;
  /** The line without its verdict. */
  name: string;
}

const VERDICT =
  /\b(not (?:ok|pass(?:ed)?|correct)|fail(?:ed|ure|s)?|error|wrong|incorrect|ko)\b|([✗✘❌])|\b(?:pass(?:ed)?|ok|success|correct)\b|[✓✔✅]/giu;
export const TIMING = /[([]?\b\d+(\.\d+)? ?(ms|us|µs|ns|s|sec|seconds)\b[)\]]?/g;
const PUNCTUATION = /^[\s\-:.=*>|!,#]+|[\s\-:.=*<>|!,]+$/g;
const SUMMARY_WORDS =
  /\b(all|some|every(thing)?|of|out|total|summary|results?|score|run|ran|done|tests?|checks?|cases?|assertions?|were|have|s)\b/gi;

export function verdictOf(line: string): LineVerdict | undefined {
  const found = verdictIn(line);
  return found && ((found[1] ?? found[2]) ? "failed" : "passed");
}

/** Lines that sum up, such as "3 of 4 tests passed", are left out. */
export function resultLines(lines: string[], stated?: Verdicts): ResultLine[] {
  if (stated) return statedResults(lines, stated);
  const plain = lines.map((line) => withoutEscapes(line).replace(TIMING, "").trim());
  return plain.flatMap((line, index) => {
    const found = verdictIn(line);
    if (!found || isSummary(line)) return [];
    const rest = `${line.slice(0, found.index).replace(/[[(]\s*$/, "")} ${line.slice(found.index + found[0].length).replace(/^\s*[\])]/, "")}`;
    // A verdict that stands alone is about the line before it.
    const before = plain[index - 1] ?? "";
    const name = tidy(rest) || (verdictIn(before) ? "" : tidy(before)) || "check";
    return { index, verdict: verdictOf(line) as LineVerdict, name };
  });
}

/** Only the lab's patterns decide. The usual words still help to say which test a failure is about. */
function statedResults(lines: string[], { passed, failed }: Verdicts): ResultLine[] {
  const plain = lines.map(plainLine);
  const passes = passed.map((pattern) => new RegExp(pattern));
  const failure = failed === undefined ? undefined : new RegExp(failed);
  const passIn = (line: string) => passes.map((pattern) => pattern.exec(line)).find((match) => match !== null);
  return plain.flatMap((line, index): ResultLine[] => {
    const before = plain[index - 1] ?? "";
    if (failure?.test(line)) {
      const name = resultLines([before, line]).find((each) => each.index === 1)?.name;
      return isSummary(line.replace(TIMING, "")) ? [] : [{ index, verdict: "failed", name: name ?? tidy(line) }];
    }
    const [whole, ...groups] = passIn(line) ?? [];
    if (whole === undefined) return [];
    const isTaken = passIn(before) || failure?.test(before);
    const name = groups.join(" ").replace(/\s+/g, " ").trim() || (isTaken ? "" : tidy(before.replace(TIMING, "")));
    return [{ index, verdict: "passed", name: name || "check" }];
  });
}

/** Without colours, or spaces at either end. */
export function plainLine(line: string): string {
  return withoutEscapes(line).trim();
}

/** A line that decides a test. */
export interface DecidingLine extends Pick<ResultLine, "index" | "verdict"> {
  /** Missing if it is not among the tests that were asked about. */
  test?: string;
  /** It names the test, and was not matched by its place alone. */
  isNamed: boolean;
}

/** The name of each test that these lines pass. A name that comes again is numbered: "push", "push #2". */
export function numberedNames(results: ResultLine[]): string[] {
  const counts = new Map<string, number>();
  return results.map(({ name }) => numbered(name, counts));
}

export function withoutCount(name: string): string {
  return name.replace(/ #\d+$/, "");
}

/** Only a line with a test's very name passes it. A failure, which may say more or less, is also matched by its place. */
export function matchLines(lines: string[], tests: string[], stated?: Verdicts): DecidingLine[] {
  const names = [...new Set([...tests, ...tests.map(withoutCount)])].sort((a, b) => b.length - a.length);
  const counts = new Map<string, number>();
  const matched = resultLines(lines, stated).map(({ index, verdict, name }): DecidingLine => {
    const startsWith = (start: string): boolean =>
      name.startsWith(start) && /^($|[:,;.] |:| [-([<=])/.test(name.slice(start.length));
    const known = verdict === "passed" ? name : names.find(startsWith);
    const test = known === undefined ? undefined : numbered(known, counts);
    if (test !== undefined && tests.includes(test)) return { index, verdict, test, isNamed: true };
    // A failure counts even after a pass.
    return {
      index,
      verdict,
      isNamed: true,
      ...(verdict === "failed" && tests.includes(known ?? "") && { test: known }),
    };
  });
  return matched.flatMap((line, at) => {
    if (line.test !== undefined || line.verdict === "passed") return line;
    const previous = matched.slice(0, at).findLast(({ test }) => test !== undefined);
    const next = matched.slice(at).find(({ test }) => test !== undefined);
    const expected = tests[tests.indexOf(previous?.test ?? "") + 1];
    const isOpen = expected !== undefined && matched.every(({ test }) => test !== expected);
    line.test = isOpen ? expected : next?.verdict === "failed" ? next.test : undefined;
    return line.test === undefined ? [] : { ...line, isNamed: false };
  });
}

function numbered(name: string, counts: Map<string, number>): string {
  const count = (counts.get(name) ?? 0) + 1;
  counts.set(name, count);
  return count === 1 ? name : `${name} #${count}`;
}

/** A test's name may hold such a word too. Capitals count most, then a place at either end, and then being set off there. */
export function verdictIn(line: string): RegExpExecArray | undefined {
  const weight = ({ 0: word, 1: failure, 2: cross, index }: RegExpExecArray): number => {
    const [before, after] = [line.slice(0, index), line.slice(index + word.length)];
    const [isFirst, isLast] = [!/\w/.test(before), !/\w/.test(after)];
    const isSetOff = (isFirst && /^ ?[^\w ]/.test(after)) || (isLast && /[^\w ] *$/.test(before));
    const signs = [word === word.toUpperCase(), isFirst || isLast, isSetOff, Boolean(failure ?? cross)];
    return signs.reduce((sum, sign) => 2 * sum + Number(sign), 0);
  };
  const [best] = [...line.matchAll(VERDICT)].sort((a, b) => weight(b) - weight(a));
  return best;
}

function isSummary(line: string): boolean {
  const rest = line.replace(VERDICT, "");
  if (/^\W*((test|check|case)\W*\d+)?\W*$/i.test(rest) || /^(not )?ok \d+$/.test(line)) return false;
  return !/\p{L}/u.test(rest.replace(/\b(failure|error)s\b/gi, "").replace(SUMMARY_WORDS, ""));
}

function tidy(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(PUNCTUATION, "")
    .replace(/^(\d+ - |(testing|running test|running|checking|test:)[\s:]+)(?=\S)/i, "");
}
