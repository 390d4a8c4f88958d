// Works out from a solution's output how a home-made harness words its verdicts, for lab.yaml to state.
import type { SourceFile, Verdicts } from "../program.js";
import { verdictWordsIn } from "./home-made.js";
import { plainLine, TIMING, verdictIn } from "./result-lines.js";

/** Stands for each character that is no part of a test's name. */
const SKIPPED = "\0";
const NUMBER = /\d+(?:\.\d+)?/g;
/** Such as (5/5) or +2 points. Points in square brackets stay, as they do in a framework's names. */
const SCORE =
  /(?<!\[ *)(?:\b\d+(?:\.\d+)? ?\/ ?\d+(?:\.\d+)?(?: ?(?:points?|pts?|marks?))?|\+?\b\d+(?:\.\d+)? ?(?:points?|pts?|marks?)\b)/gi;
const BRACKETED = /\[[^[\]]*\]|\([^()]*\)/g;
const OPENING = /^[\0\s\-:.=*>|!,#]*(?:\d+ - |(?:testing|running test|running|checking|test:)[\s:]+(?=\S))?/i;
const CLOSING = /[\0\s\-:.=*<>|!,]*$/;

/** `passes` are lines that pass a test, each with the same line from other runs, where it may show other times. */
export function guessVerdicts(passes: string[][], files: SourceFile[]): Verdicts {
  const lines = passes.map((versions) => versions.map(plainLine));
  // In "test 2/5" the fraction is a count, and part of the name.
  const counts = lines.some(([line = ""]) =>
    [...line.matchAll(/(\d+) ?\/ ?(\d+)\b(?!\.)/g)].some(([, a, b]) => a !== b),
  );
  const passed = [...new Set(lines.map((versions) => patternFor(versions, !counts)))].sort(
    (a, b) => b.length - a.length,
  );
  const words = verdictWordsIn(files, "failed").map((word) => (/\w/.test(word) ? `\\b${word}\\b` : word));
  if (words.length === 0) return { passed };
  // A test's name may hold such a word too.
  const clashes = lines.flatMap(([line = ""]) => (new RegExp(words.join("|")).test(line) ? line : []));
  const passWords = [...new Set(clashes.map((line) => verdictIn(line)?.[0]))];
  const failed = clashes.length > 0 ? `^(?!.*(?:${passWords.join("|")})).*(?:${words.join("|")})` : words.join("|");
  return { passed, failed };
}

function patternFor([line = "", ...others]: string[], hasScore: boolean): string {
  const { 0: word, index } = verdictIn(line) as RegExpExecArray;
  const marked = withVaryingSkipped(line, others, index + word.length, hasScore);
  const start = marked.slice(0, index).search(/(?:[[(]\s*)?$/);
  const end = index + word.length + (/^\s*[\])]/.exec(marked.slice(index + word.length))?.[0].length ?? 0);
  const side = (from: number, to: number): string => {
    const text = marked.slice(from, to);
    const first = OPENING.exec(text)?.[0].length ?? 0;
    const name = (text.slice(first).split(SKIPPED)[0] ?? "").replace(CLOSING, "");
    if (name === "") return loosely(line.slice(from, to));
    return `${loosely(line.slice(from, from + first))}(.+?)${loosely(line.slice(from + first + name.length, to))}`;
  };
  return `^${side(0, start)}${loosely(line.slice(start, end))}${side(end, line.length)}$`;
}

/** Times, scores and other numbers that change, with any brackets around them. */
function withVaryingSkipped(line: string, others: string[], verdictEnd: number, hasScore: boolean): string {
  const skip = (text: string): string => SKIPPED.repeat(text.length);
  const numbers = others.map((other): string[] => other.match(NUMBER) ?? []);
  let count = 0;
  const varies = line.replace(NUMBER, (number) => {
    const at = count++;
    return numbers.some((other) => other[at] !== number) ? skip(number) : number;
  });
  const measured = line
    .replace(TIMING, skip)
    .replace(SCORE, (text) => (hasScore ? skip(text) : text))
    .replace(BRACKETED, (text) => (/\d\.\d{3}/.test(text) ? skip(text) : text));
  return [...Array(line.length).keys()]
    .map((at) => (measured[at] === SKIPPED ? SKIPPED : varies[at]))
    .join("")
    .replace(BRACKETED, (text, at: number) =>
      text.includes(SKIPPED) && !(at < verdictEnd && verdictEnd <= at + text.length) ? skip(text) : text,
    );
}

/** Padding may be of any length, and a number or its unit of time may be any other. */
function loosely(text: string): string {
  return text.replace(
    /(\d[\d.]*)( ?[mµun]?s\b)?|(\s+)|(\.{2,})|[\\^$.*+?()[\]{}|]/g,
    (sign, number, unit, spaces, dots) => {
      if (number) return unit ? "[\\d.e+-]+ ?[mµun]?s" : "\\d[\\d.e+-]*";
      return spaces ? "\\s+" : dots ? "\\.+" : `\\${sign}`;
    },
  );
}
