// When explaining fails or takes too long, the report still says what was seen.
import { isFault } from "../../heap/core/findings.js";
import { statusOfEarlyEnding, type Verdict } from "../judge/verdict.js";
import type { Mistake, Status } from "../result/result.js";
import { statusWords } from "../result/status.js";
import type { Run } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";

/** It usually takes a few hundredths of a second. */
export const SECONDS_TO_EXPLAIN = 4;

/** One mistake for each way in which a group of cases failed. */
export function unexplainedMistakes(verdicts: Verdict[]): Mistake[] {
  const failed = verdicts.filter(({ status }) => status !== "passed");
  const groups = groupBy(failed, ({ status, labCase }) => `${status} ${labCase.hidden} ${labCase.group}`);
  return Array.from(groups.values(), (alike) => {
    const [{ status, run, labCase, evidence }] = alike;
    return {
      ...unexplained(status, run),
      title: `${statusWords[status]} in ${labCase.group}`,
      cases: [...new Set(alike.map((each) => each.labCase.name))],
      hidden: labCase.hidden,
      evidence,
    };
  });
}

/** For a program that was run with no lab. */
export function unexplainedRun(run: Run): Mistake[] {
  if (run.ending.kind !== "exited") return [unexplained(statusOfEarlyEnding(run.ending), run)];
  const faults = run.findings.filter(isFault);
  if (faults.length === 0) return [];
  return [unexplained(faults.every(({ cause }) => cause === "leak") ? "leak" : "memory-error", run)];
}

function unexplained(status: Status, { findings }: Run): Mistake {
  return {
    title: statusWords[status],
    status,
    explanation: "heapgrade could not work out the cause, so it shows only what it saw. The verdict is not affected.",
    places: [],
    cases: [],
    hidden: false,
    findings: findings.filter(isFault),
  };
}
