import { smallestFirst } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import { isOutOfTime } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { buildOf, type Replays } from "./replays.js";
import { Suspects } from "./suspects.js";
import { type TestedMutant, testMutants } from "./test-mutants.js";

/** Each pass costs a build. */
const PASSES = 3;
const MUTANTS = { forNewFailure: 350, forOldFailure: 900, inOnePass: 1200 };
const FAILURES_IN_ONE_PASS = 5;
const TRIES_OF_ONE_FAILURE = 2;

/** Looks for mutants that fix the failures, and then for ones that fix what is left of their groups. Adds to `results`. */
export async function search(replays: Replays, results: TestedMutant[]): Promise<void> {
  const starts = replays.failures;
  const suspects = new Suspects(replays);
  const tries = new Map<Verdict, number>();
  const groups = new Set(starts.map(({ labCase }) => labCase.group));
  // A student whose program hangs has waited long enough already.
  const passes = replays.graded.verdicts.some(({ run }) => isOutOfTime(run.ending)) ? 1 : PASSES;
  for (let pass = 0; pass < passes; pass++) {
    const harmless = results.filter(({ broken }) => broken.length === 0);
    const fixed = new Set(harmless.flatMap((tested) => tested.fixed));
    const left = smallestFirst(
      harmless.flatMap(({ stillFailing }) => stillFailing).filter(({ labCase }) => groups.has(labCase.group)),
    );
    const givenUp = [...tries].flatMap(([failure, count]) =>
      count >= TRIES_OF_ONE_FAILURE && !fixed.has(failure) ? [kindOf(failure)] : [],
    );
    const open = [...starts, ...left].filter((failure) => !fixed.has(failure) && !givenUp.includes(kindOf(failure)));
    const [together = []] = groupBy(open, buildOf).values();
    const firsts = Array.from(groupBy(together, ({ labCase }) => labCase.group).values(), ([first]) => first);
    const failures = firsts.slice(0, FAILURES_IN_ONE_PASS);
    const wanted = failures.reduce(
      (sum, failure) => sum + (tries.has(failure) ? MUTANTS.forOldFailure : MUTANTS.forNewFailure),
      0,
    );
    if (failures.length === 0) return;
    const candidates = await suspects.next(
      failures,
      replays.budget.take("mutants", Math.min(wanted, MUTANTS.inOnePass)),
    );
    for (const failure of failures) tries.set(failure, (tries.get(failure) ?? 0) + 1);
    if (candidates.length > 0) results.push(...(await testMutants(candidates, suspects.functions, replays)));
  }
}

function kindOf({ labCase, status }: Verdict): string {
  return `${status} ${labCase.group}`;
}
