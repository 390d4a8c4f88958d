// What to expect of a test for which the course has no expected output.

import { plainLine, verdictOf } from "../../frameworks/result-lines.js";
import { outputLines } from "../../judge/compare.js";
import type { SourceFile } from "../../program.js";
import { codeOnly, stringsIn } from "../../source/lexer.js";

export type Expectation =
  | { kind: "output"; stdout: string }
  /** An empty pattern leaves only the exit status. */
  | { kind: "pattern"; pattern: string };

/** A line in which a test says that it failed, and the word that says so, if one does. */
export interface PrintedFailure {
  line: string;
  word?: string;
}

const NUMBER = /( *(?:0x[\da-f]+|-?\d+(?:\.\d+)?(?:e[-+]\d+)?))/;
export const READS_CLOCK = /\b(u?alarm|setitimer|timer_create|clock|clock_gettime|gettimeofday|getrusage|now)\s*\(/;
const NAMES_TIME = /\b(time|timing|took|elapsed)\b[^\d,;]*$/i;
const TIME_UNIT = /^ ?([mµun]?s|secs?|ticks|cycles|(milli|micro|nano)?seconds?)\b/i;
const PROGRESS = /pass|\bok(ay)?\b|test|success|done|check|running|finish|complete|^\W*$/i;
const COUNTS =
  /\b(tests?|part|case|check|step)[\W_]*\d+|\d+ ?(of|\/) ?\d+|\d+ (tests?|checks?|assertions?|passed|failed)/gi;
const JUDGES_ITSELF =
  /\bassert\s*\(|\babort\s*\(|EXIT_FAILURE|\bexit\s*\(\s*[^0\s]|\breturn\b[^;]*(fail|err|bad|wrong|[!=]=)/i;
/** A regular expression may not be much longer. */
const LONGEST_PATTERN = 20_000;

const SHOUTED_FAILURE = /\b(KO|FAIL(?:ED|URE|S)?|WRONG|INCORRECT|MISMATCH|NOT OK)\b|[✗✘❌]/;
const QUIET_FAILURE = /\b(fail(?:ed|ure|s)?|wrong|incorrect|mismatch|not ok|error)\b/i;
const ABOUT_A_TEST = /test|check|expect|assert|^not ok/i;
const NO_FAILURE =
  /\b(0|no|zero) (\w+ )?(fail|error|wrong|mismatch)\w*|\b(fail|error|wrong|mismatch)\w*[\s:=]*0\b|\b(should|must|to|expect\w*:?) (\w+ )?(fail|error)\w*|.*\bas expected\b.*/gi;
const EXPECTED_AND_FOUND =
  /\b(?:expect\w*|should be)\W+(-?\d[\d.]*?)[\s,;.]+(?:and |but )?(?:got|is|was|actual\w*|found)\W+?(-?\d+(?:\.\d+)?)/i;
const SHORT_SCORE =
  /\b(\d+) ?(?:\/|of|out of) ?(\d+) (?:\w+ )?(?:passed|points)|\b(?:score|passed)\W+(\d+) ?(?:\/|of|out of) ?(\d+)/i;

/** All that is printed, but for what differs among these `outputs` of the solution. `code` is the whole program's. */
export function wholeOutput(outputs: string[], code: SourceFile[]): Expectation {
  const [lines = [], ...others] = outputs.map(outputLines);
  const mask = maskerFor(code);
  const isAligned = others.every(({ length }) => length === lines.length);
  const patterns = lines.map((line, at) => mask([line, ...(isAligned ? others.map((other) => other[at] ?? "") : [])]));
  if (isAligned && patterns.every((pattern, at) => pattern === escaped(lines[at] ?? "")))
    return { kind: "output", stdout: outputs[0] ?? "" };
  if (isAligned && patterns.join("").length <= LONGEST_PATTERN)
    return { kind: "pattern", pattern: `^${patterns.join("\\n")}$` };
  // What lies between the two ends is left free.
  const endOf = (order: (lines: string[]) => string[]): string[] => {
    const all = others.map(order);
    const own = order(lines);
    let length = 0;
    const masked = own.map((line, at) => mask([line, ...all.map((other) => other[at] ?? "")]));
    const kept = masked.findIndex((pattern, at) => {
      length += pattern.length;
      return length > LONGEST_PATTERN / 2 || (!isAligned && pattern !== mask([own[at] ?? ""]));
    });
    return masked.slice(0, kept < 0 ? undefined : kept);
  };
  const start = endOf((some) => some);
  const shortest = Math.min(lines.length, ...others.map(({ length }) => length));
  const end = endOf((some) => some.toReversed()).slice(0, Math.max(0, shortest - start.length));
  const parts = [start, end.toReversed()].flatMap((some) => (some.length > 0 ? `^${some.join("\\n")}$` : []));
  return { kind: "pattern", pattern: parts.join("[\\s\\S]*") };
}

/**
 * For a test that judges for itself and only reports its progress: its last line. A student's debug prints do not fail
 * such a test in the course, so they must not here. `testCode` is the lab's own part of the program.
 */
export function lastLineOnly(outputs: string[], testCode: SourceFile[]): Expectation | undefined {
  const [lines = [], ...others] = outputs.map(outputLines);
  const mask = maskerFor(testCode);
  const steady = lines.filter((line, at) => mask([line, ...others.map((other) => other[at] ?? "")]) === escaped(line));
  const judgesItself = testCode.some((file) => JUDGES_ITSELF.test(codeOnly(file)));
  if (lines.length > 0 && !(judgesItself && steady.every(isProgress))) return undefined;
  return { kind: "pattern", pattern: escaped(steady.findLast((line) => /\w/.test(line))?.trim() ?? "") };
}

/** It says how far the tests have come, and shows no result. */
export function isProgress(line: string): boolean {
  return PROGRESS.test(line) && !/\d/.test(plainLine(line).replace(COUNTS, ""));
}

/** With `testCode`, only its own words count: a solution may well have to print "push FAILED". */
export function failuresIn(output: string, testCode?: SourceFile[]): PrintedFailure[] {
  const strings = testCode?.flatMap(stringsIn).join("\n");
  return outputLines(output).flatMap((printed): PrintedFailure[] => {
    const line = plainLine(printed);
    const [, wanted, found] = EXPECTED_AND_FOUND.exec(line) ?? [];
    const [earned, possible] = SHORT_SCORE.exec(line)?.slice(1).filter(Boolean) ?? [];
    if ((found && Number(wanted) !== Number(found)) || Number(earned) < Number(possible)) return [{ line }];
    const rest = line.replace(NO_FAILURE, "");
    const isQuietFailure =
      ABOUT_A_TEST.test(rest) &&
      verdictOf(rest) !== "passed" &&
      !/^\W*(testing|checking|running)|\btests? (of|for|that)\b/i.test(rest);
    const word = SHOUTED_FAILURE.exec(rest)?.[0] ?? (isQuietFailure ? QUIET_FAILURE.exec(rest)?.[0] : undefined);
    const isHeading = word?.toLowerCase() === "error" && !/^\W*error:/i.test(rest);
    return word && !isHeading && (strings?.includes(word) ?? true) ? [{ line, word }] : [];
  });
}

/** Any output that does not tell of this failure. */
export function withoutFailure({ line, word }: PrintedFailure): Expectation {
  return { kind: "pattern", pattern: `^(?<![\\s\\S])(?![\\s\\S]*${escaped(word ?? line)})\\s*\\S` };
}

/** Gives the pattern for a line, from what several runs printed there. A time or an address may repeat only by luck. */
function maskerFor(code: SourceFile[]): (versions: string[]) => string {
  const isTimed = code.some((file) => READS_CLOCK.test(codeOnly(file)) || /\b(diff)?time\s*\(/.test(codeOnly(file)));
  const showsAddresses = code.some((file) => stringsIn(file).some((text) => text.includes("%p")));
  const showsProcess = code.some((file) => /\bgetpid\s*\(/.test(codeOnly(file)));
  return (versions) => {
    const [parts = [], ...others] = versions.map((line) => line.split(NUMBER));
    const isAlike = (other: string[]): boolean =>
      other.length === parts.length && other.every((part, at) => at % 2 === 1 || part === parts[at]);
    if (!others.every(isAlike)) return sharedEnds(versions);
    const varies = (number: string, at: number): boolean => {
      const [before = "", after = ""] = [parts[at - 1], parts[at + 1]];
      return (
        others.some((other) => other[at] !== number) ||
        (isTimed && (NAMES_TIME.test(before) || TIME_UNIT.test(after))) ||
        (showsAddresses && /0x[\da-f]{4}/.test(number)) ||
        (showsProcess && /\bpid\W*$/i.test(before))
      );
    };
    return parts.map((part, at) => (at % 2 === 1 && varies(part, at) ? " *\\S+" : escaped(part))).join("");
  };
}

/** The words that all these lines begin with, and those that they end with. */
function sharedEnds(lines: string[]): string {
  const split = lines.map((line) => line.split(/(?<=\s)|(?=\s)/));
  const shared = ([first = [], ...rest]: string[][]): string[] => {
    const differs = first.findIndex((word, at) => rest.some((other) => other[at] !== word));
    return first.slice(0, differs < 0 ? undefined : differs);
  };
  const start = shared(split);
  const end = shared(split.map((words) => words.slice(start.length).toReversed())).toReversed();
  return `${escaped(start.join("").trimEnd())}.*${escaped(end.join(""))}`;
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
