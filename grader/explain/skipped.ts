// A family of inputs stops once it can earn nothing, so the smallest input for a second mistake may never be run.

import { sizeOf } from "../judge/smallest.js";
import { judgeRun, type Verdict } from "../judge/verdict.js";
import type { Lab, LabCase, Trial } from "../lab/lab.js";
import type { Budget } from "../localise/budget.js";
import { SLOW_LIMITS } from "../runners/families.js";
import type { Execution, Run, RunInput } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { failureOf } from "./failures.js";

/** The first round is nearly always enough, and a crash under Valgrind costs 0.1 s. */
const INPUTS_IN_A_ROUND = 80;

type Skipped = { labCase: LabCase; trial: Trial };

/**
 * Adds verdicts for skipped inputs that are smaller than some failure's smallest. They serve to explain, and never
 * to score. `inputs` are all the lab's, in order. If running fails or takes too long, nothing more is added.
 */
export async function withSmallerInputs(
  lab: Lab,
  inputs: RunInput[],
  graded: Verdict[],
  budget: Budget,
  run: (inputs: RunInput[]) => Promise<Execution>,
): Promise<Verdict[]> {
  const inputOf = new Map(lab.cases.flatMap(({ trials }) => trials).map((trial, index) => [trial, inputs[index]]));
  const verdicts = [...graded];
  for (;;) {
    const worth = worthRunning(verdicts);
    const wanted = worth.slice(0, budget.take("inputs", Math.min(worth.length, INPUTS_IN_A_ROUND)));
    if (wanted.length === 0) break;
    const alone = wanted.map(({ trial }) => ({ ...(inputOf.get(trial) as RunInput), family: undefined }));
    const runs = (await budget.orElse(run(alone), undefined))?.runs;
    if (!runs) break;
    verdicts.push(
      ...wanted.flatMap(({ labCase, trial }, at) => (runs[at] ? [judgeRun(lab, labCase, trial, runs[at])] : [])),
    );
  }
  return verdicts;
}

export function hasSmallerUntried(shown: Verdict, verdicts: Verdict[]): boolean {
  return skippedIn(verdicts.filter(({ labCase }) => labCase.group === shown.labCase.group)).some((each) =>
    isSmaller(each, shown),
  );
}

/** Smallest first. */
function worthRunning(verdicts: Verdict[]): Skipped[] {
  const visible = verdicts.filter(({ labCase }) => !labCase.hidden);
  const wanted = [...groupBy(visible, ({ labCase }) => labCase.group).values()].flatMap((group) => {
    const skipped = group.some(({ run }) => wasSlow(run)) ? [] : skippedIn(group);
    const failures = skipped.length === 0 ? [] : group.filter(({ status }) => status !== "passed");
    const smallest = Array.from(groupBy(failures, failureOf).values(), (alike) =>
      alike.reduce((least, each) => (isSmaller(each, least) ? each : least)),
    );
    return skipped.filter((each) => smallest.some((failure) => isSmaller(each, failure)));
  });
  return wanted.sort((a, b) => sizeOf(a.trial) - sizeOf(b.trial));
}

function skippedIn(verdicts: Verdict[]): Skipped[] {
  const tried = new Set(verdicts.map(({ trial }) => trial));
  return [...new Set(verdicts.map(({ labCase }) => labCase))]
    .filter(({ hidden }) => !hidden)
    .flatMap((labCase) => labCase.trials.flatMap((trial) => (tried.has(trial) ? [] : [{ labCase, trial }])));
}

/** Within a family, the lab's own order decides. */
function isSmaller(one: Skipped, other: Skipped): boolean {
  const { trials } = one.labCase;
  if (one.labCase === other.labCase) return trials.indexOf(one.trial) < trials.indexOf(other.trial);
  return sizeOf(one.trial) < sizeOf(other.trial);
}

function wasSlow({ ending }: Run): boolean {
  return ending.kind === "limit" && SLOW_LIMITS.includes(ending.limit);
}
