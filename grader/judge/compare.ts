import type { Lab } from "../lab/lab.js";

const NUMBER = /([-+]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?)/;
/** So that 0.3 is within 0.1 of 0.2, although neither is exact in binary. */
const ROUNDING = 1 + 1e-9;

/** The first line that differs, from 1, or undefined when the two outputs match. */
export function firstDifference(
  expected: string,
  actual: string,
  compare: Lab["compare"],
  tolerance?: number,
): number | undefined {
  if (expected === actual) return undefined;
  const split = compare === "exact" ? (text: string) => text.split(/(?<=\n)/) : outputLines;
  const [wanted, got] = [split(expected), split(actual)];
  const index = wanted.findIndex((line, at) => line !== got[at] && !isClose(line, got[at], tolerance));
  if (index >= 0) return index + 1;
  return got.length > wanted.length ? wanted.length + 1 : undefined;
}

/** `^` and `$` match at each line. */
export function matchesPattern(pattern: string, actual: string, compare: Lab["compare"]): boolean {
  if (pattern === "") return true;
  return new RegExp(pattern, "m").test(compare === "exact" ? actual : `${outputLines(actual).join("\n")}\n`);
}

/** Without line ends, trailing spaces and trailing blank lines. */
export function outputLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).map(withoutTrailingSpaces);
  return lines.slice(0, lines.findLastIndex((line) => line !== "") + 1);
}

/** The same text around the numbers, and each number within the tolerance, absolutely or relative to the expected one. */
function isClose(expected: string, actual: string | undefined, tolerance: number | undefined): boolean {
  if (actual === undefined || tolerance === undefined) return false;
  const [wanted, got] = [expected.split(NUMBER), actual.split(NUMBER)];
  const matches = (part: string, at: number): boolean => {
    if (part === got[at]) return true;
    const [want, have] = [Number(part), Number(got[at])];
    const isNumber = at % 2 === 1 && Number.isFinite(want);
    return isNumber && Math.abs(want - have) <= tolerance * Math.max(1, Math.abs(want)) * ROUNDING;
  };
  return wanted.length === got.length && wanted.every(matches);
}

// A regular expression would take quadratic time on a long run of spaces in mid-line.
function withoutTrailingSpaces(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}
