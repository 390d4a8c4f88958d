import { smallestFirst } from "../explain/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { RunOptions } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { buildOf, type Replays } from "./replays.js";
import { Suspects } from "./suspects.js";
import { type Trial, tryMutants } from "./trials.js";

/** Each pass costs a build. The work is counted and not timed, so that every machine gives the same report. */
const PASSES = 3;
const MUTANTS = { forNewFailure: 350, forOldFailure: 900, inOnePass: 1200, inAll: 1900, whenBrief: 500 };
const FAILURES_IN_ONE_PASS = 5;
const TRIES_OF_ONE_FAILURE = 2;

/** Looks for mutants that mend the failures, and then for ones that mend what is left of their groups. Adds to `trials`. */
export async function search(replays: Replays, trials: Trial[], isBrief: boolean, options: RunOptions): Promise<void> {
  const starts = replays.failures;
  const suspects = new Suspects(replays);
  const tries = new Map<Verdict, number>();
  const groups = new Set(starts.map(({ labCase }) => labCase.group));
  const passes = isBrief ? 1 : PASSES;
  let mutantsLeft = isBrief ? MUTANTS.whenBrief : MUTANTS.inAll;
  for (let pass = 0; pass < passes && mutantsLeft > 0; pass++) {
    const harmless = trials.filter(({ broken }) => broken.length === 0);
    const mended = new Set(harmless.flatMap((trial) => trial.mended));
    const left = smallestFirst(
      harmless.flatMap(({ stillFailing }) => stillFailing).filter(({ labCase }) => groups.has(labCase.group)),
    );
    const givenUp = [...tries].flatMap(([failure, count]) =>
      count >= TRIES_OF_ONE_FAILURE && !mended.has(failure) ? [kindOf(failure)] : [],
    );
    const open = [...starts, ...left].filter((failure) => !mended.has(failure) && !givenUp.includes(kindOf(failure)));
    const [together = []] = groupBy(open, buildOf).values();
    const firsts = Array.from(groupBy(together, ({ labCase }) => labCase.group).values(), ([first]) => first);
    const failures = firsts.slice(0, FAILURES_IN_ONE_PASS);
    const wanted = failures.reduce(
      (sum, failure) => sum + (tries.has(failure) ? MUTANTS.forOldFailure : MUTANTS.forNewFailure),
      0,
    );
    if (failures.length === 0) return;
    const attempts = await suspects.next(failures, Math.min(wanted, MUTANTS.inOnePass, mutantsLeft));
    mutantsLeft -= attempts.length;
    for (const failure of failures) tries.set(failure, (tries.get(failure) ?? 0) + 1);
    if (attempts.length > 0) trials.push(...(await tryMutants(attempts, suspects.functions, replays, options)));
  }
}

function kindOf({ labCase, status }: Verdict): string {
  return `${status} ${labCase.group}`;
}
