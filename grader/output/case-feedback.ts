// What every platform says about a case, and how it is cut to size.
import { fromUtf8 } from "../../heap/support/bytes.js";
import { sumPoints } from "../judge/points.js";
import type { CaseResult, Mistake, Result } from "../result/result.js";
import { statusWords } from "../result/status.js";
import { spaced } from "./terminal/layout.js";
import { mistakeLines } from "./terminal/mistake-text.js";
import { printable } from "./terminal/printable.js";
import { caseValgrindText } from "./terminal/valgrind.js";

export type Points = Pick<Result, "score" | "maxScore">;

const CUT_NOTE = "\n… (cut to fit)";
const DETAIL_BYTES = 16_384;

/** The name of a case's row, with its group where that tells more. */
export function caseTitle({ lab }: Result, { name, group }: CaseResult): string {
  return label(group === lab || group === name ? name : `${group}: ${name}`);
}

/** One line: the titles of the mistakes that cost this case, or else its status. */
export function caseVerdict(result: Result, each: CaseResult): string {
  const titles = mistakesOf(result, each).map(({ title }) => title);
  return label(titles.length === 0 ? statusWords[each.status] : titles.join("; "));
}

/** The mistakes that cost this case, then its Valgrind-style report. Empty when it passed. */
export function caseDetail(result: Result, each: CaseResult): string {
  if (each.status === "passed") return "";
  return spaced([
    ...mistakesOf(result, each).map((mistake) => [label(mistake.title), ...mistakeLines(mistake, result.sources, {})]),
    each.findings.length > 0 ? [caseValgrindText(result, each).trimEnd()] : [],
  ]).join("\n");
}

/** For a row under the whole report. Each mistake is explained in the first row that it cost, and named in the others. */
export function caseFeedback(result: Result, each: CaseResult): string {
  const blocks = mistakesOf(result, each).map((mistake) => {
    // A hidden case's row may not be shown.
    const costs = result.cases.filter(({ name }) => mistake.cases.includes(name));
    const first = costs.find(({ hidden }) => !hidden) ?? costs[0] ?? each;
    if (first === each) return [label(mistake.title), ...mistakeLines(mistake, result.sources, {})];
    return [`${label(mistake.title)}: see "${caseTitle(result, first)}".`];
  });
  return each.status === "passed" ? "" : spaced(blocks).join("\n");
}

/** The submission was empty or did not build. */
export function ranNothing({ cases }: Result): boolean {
  return cases.every(({ trials }) => trials.run === 0);
}

/** Printable, on one line, and short enough for a heading. */
export function label(text: string): string {
  return clip(printable(text.replace(/\s+/g, " ")), 300, "…");
}

/** At most `bytes` of UTF-8, with no character cut in two. */
export function clip(text: string, bytes: number, note = CUT_NOTE): string {
  if (fromUtf8(text).length <= bytes) return text;
  const room = bytes - fromUtf8(note).length;
  if (room <= 0) return "";
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(room)).read) + note;
}

/** Returns a function that gives each name back, with a number added if it was seen before. */
export function nameKeeper(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let turn = 2; taken.has(unique); turn++) unique = `${name} (${turn})`;
    taken.add(unique);
    return unique;
  };
}

/** Renders with ever less room for details, until the whole is no larger than `bytes` or has no details left. */
export function within(bytes: number, render: (room: number) => string): string {
  for (let room = DETAIL_BYTES; ; room = Math.floor(room / 2)) {
    const text = render(room);
    if (room === 0 || fromUtf8(text).length <= bytes) return text;
  }
}

export function jsonWithin(bytes: number, build: (room: number) => object): string {
  return within(bytes, (room) => `${JSON.stringify(build(room))}\n`);
}

export function sumOf(cases: Points[]): Points {
  return { score: sumPoints(cases, "score"), maxScore: sumPoints(cases, "maxScore") };
}

function mistakesOf({ mistakes }: Result, { name }: CaseResult): Mistake[] {
  return mistakes.filter(({ cases }) => cases.includes(name));
}
