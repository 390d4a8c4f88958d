// Undefined behaviour that a run showed and that costs no points, as warnings.
import { siteOf } from "../../heap/core/findings.js";
import type { Diagnostic } from "../program.js";
import type { Mistake } from "../result/result.js";
import type { Run } from "../runners/runner.js";
import type { StudentCode } from "./student-code.js";

const MOST_BESIDE_A_MISTAKE = 2;
const MEANING = "This is undefined behaviour: the program may do anything here, and something else on another machine.";

/** The first for each of the student's lines. */
export function warningsOfRuns(runs: Run[], code: StudentCode): Diagnostic[] {
  const byLine = new Map<string | undefined, Diagnostic>();
  for (const { message, stack } of runs.flatMap(({ warnings = [] }) => warnings)) {
    const [place] = code.linesIn(stack);
    if (place && !byLine.has(siteOf(place)))
      byLine.set(siteOf(place), {
        severity: "warning",
        message,
        file: place.file,
        line: place.line,
        meaning: MEANING,
        risk: "undefined-behaviour",
      });
  }
  return [...byLine.values()];
}

/** What the run that shows a mistake did before it failed. That cannot account for a leak. */
export function withRunWarnings(mistake: Mistake, run: Run, code: StudentCode): Mistake {
  const own = mistake.status === "leak" || mistake.untouched ? [] : warningsOfRuns([run], code);
  if (own.length === 0) return mistake;
  return { ...mistake, warnings: [...own.slice(0, MOST_BESIDE_A_MISTAKE), ...(mistake.warnings ?? [])] };
}
