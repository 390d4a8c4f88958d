// The points that a course prints as its tests run, such as "trace-01  6/6" or "push: PASS (5 points)".

import { plainLine } from "../../frameworks/result-lines.js";
import { groupBy } from "../../support/group-by.js";
import type { CaseDraft } from "./draft.js";
import { escaped } from "./recorded.js";

const NUMBER = String.raw`(?<![\w.])(\d{1,3}(?:\.\d\d?)?)(?!\.?\d)`;
const FRACTION = new RegExp(`(?<!/)${NUMBER} ?(?:/|out of) ?${NUMBER}(?!/| ?(?:test|check|assert|case|pass))`, "i");
const STATED = new RegExp(String.raw`${NUMBER} ?(?:points?|pts?|marks?)\b`, "i");
const SCORE = /\b(score|grade|points?|pts?|marks?)\b/i;

/** `own` has the lines that a case's own test printed, and `report` is all that the course's commands did. */
export function printedPoints(
  cases: CaseDraft[],
  own: Map<CaseDraft, string[]>,
  report: string,
): Map<CaseDraft, number> {
  const lines = report.split("\n").map(plainLine).filter(pointsIn);
  const lineOf = (labCase: CaseDraft): string | undefined => {
    // A plain program's "12 points" may be the result of a game.
    const isScore = (line: string): boolean => Boolean(labCase.framework) || (SCORE.test(line) && FRACTION.test(line));
    const name = nameIn(labCase.test ?? labCase.name);
    const printed = own.get(labCase)?.map(plainLine).filter(pointsIn);
    return printed?.findLast(isScore) ?? lines.find((line) => name.test(line) && pointsIn(line.replace(name, " ")));
  };
  const found = [...groupBy(cases, ({ program }) => program).values()].flatMap((alike) => {
    const scored = alike.map((labCase) => ({ labCase, line: lineOf(labCase) ?? "" })).filter(({ line }) => line);
    // A bare fraction on some lines only is a count, as in "test 3/3".
    return scored.filter(({ line }) => scored.length === alike.length || SCORE.test(line));
  });
  const values = found.map(({ line }) => pointsIn(line) ?? 0);
  // A running total ends at the course's own total.
  const total = pointsIn(lines.findLast((line) => /\b(total|final)\b/i.test(line)) ?? "");
  const isRunning = total === values.at(-1) && values.every((value, at) => value > (values[at - 1] ?? 0));
  return new Map(
    found.map(({ labCase }, at) => [labCase, (values[at] ?? 0) - (isRunning ? (values[at - 1] ?? 0) : 0)]),
  );
}

/** The solution earns them all, so a fraction that is not whole is something else. */
function pointsIn(line: string): number | undefined {
  const [, earned, possible] = FRACTION.exec(line) ?? [];
  const points = Number(earned !== undefined && Number(earned) === Number(possible) ? earned : STATED.exec(line)?.[1]);
  return points > 0 ? points : undefined;
}

function nameIn(name: string): RegExp {
  const lead = /^\d+$/.test(name) ? String.raw`(?:test|trace|part|case)[\W_]*` : "";
  return new RegExp(String.raw`(?<![\w-])${lead}${escaped(name)}(?![\w-])`, "i");
}
