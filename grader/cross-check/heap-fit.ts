// A lab whose output depends on x86-64 or on g++'s library cannot be graded on the tracked heap. Its solution shows that.

import type { Doubt } from "../../heap/core/run.js";
import { fromUtf8, toUtf8 } from "../../heap/support/bytes.js";
import manifest from "../../package.json" with { type: "json" };
import { NotGraded } from "../errors.js";
import { withTests } from "../frameworks/run.js";
import { solutionOf } from "../intake/solution.js";
import { inputsOf, judge, type Scores } from "../judge/judge.js";
import { withoutUnrun } from "../judge/unrun.js";
import type { Lab } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import { cacheKey, readCached, storeCached } from "../platform/index.js";
import type { Language, Program } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Execution, RunOptions } from "../runners/runner.js";

/** What the lab's solution shows, by the names of cases. */
interface Fit {
  unfit: string[];
  /** The solution's own size_t runs out of bits in these, so that does not change what they print. */
  unaffected: string[];
}

const UNTRIED: Fit = { unfit: [], unaffected: [] };

/** Why the submission's failure of a case may be the tracked heap's doing, if it may. */
export async function unfairlyFailed(
  lab: Lab,
  program: Program,
  execution: Execution,
  { cases, verdicts }: Scores,
  options: RunOptions,
): Promise<string | undefined> {
  const failed = cases.filter(({ status }) => status !== "passed");
  if (execution.checker !== "heap" || program.language === "ts" || !execution.built || failed.length === 0) return;
  // When the solution itself is graded, its author wants to see how it fails.
  if (JSON.stringify(program.submitted) === JSON.stringify(solutionOf(lab, program.language))) return;
  const { unfit, unaffected } = await trySolution(lab, program.language, options).catch((error: unknown) => {
    // A solution that cannot be run proves nothing.
    if (error instanceof NotGraded) return UNTRIED;
    throw error;
  });
  const nameOf = ({ name, hidden }: { name: string; hidden?: boolean }) => (hidden ? "a hidden case" : `"${name}"`);
  const found = failed.find(({ name }) => unfit.includes(name));
  if (found)
    return `The lab's own solution fails ${nameOf(found)} on the tracked heap, so that checker cannot grade this lab. Its output may depend on the sizes of pointers or on g++'s library.`;
  const doubted = verdicts.find(({ status, labCase, run: { doubt } }) =>
    doubt?.why === "size_t"
      ? status === "wrong-output" && !unaffected.includes(labCase.name)
      : doubt && !["passed", "leak", "compile-error"].includes(status),
  );
  return (
    doubted?.run.doubt &&
    `${describeDoubt(doubted.run.doubt)} That may be why ${nameOf(doubted.labCase)} fails here, so the tracked heap cannot grade this work.`
  );
}

export function describeDoubt({ why, file, line }: Doubt): string {
  const where = `line ${line} of ${file}`;
  return {
    size_t: `On ${where}, a size_t needs more than the 4 bytes that it has on the tracked heap. On a 64-bit machine it has 8, as an unsigned long has on both.`,
    sizeof: `On ${where}, an array of 8-byte numbers is sized with the size of a pointer. That is 4 on the tracked heap, and 8 on a 64-bit machine.`,
    format: "A format for printf or scanf does not fit its argument, which on a 64-bit machine may do no harm.",
  }[why];
}

/**
 * The cases whose expected output the lab's solution does not give on the tracked heap, as when it prints a pointer's
 * size. None if there is no solution to try. The answer is cached.
 */
export async function casesUnfitForHeap(
  lab: Lab,
  language: Language,
  options: Pick<RunOptions, "signal" | "onProgress"> = {},
): Promise<string[]> {
  return (await trySolution(lab, language, options)).unfit;
}

async function trySolution(
  lab: Lab,
  language: Language,
  options: Pick<RunOptions, "signal" | "onProgress">,
): Promise<Fit> {
  const solution = solutionOf(lab, language);
  if (!solution) return UNTRIED;
  const program = programOf(lab, language, solution);
  const key = cacheKey("fit for the heap", manifest.version, program, lab.cases, lab.limits, [
    lab.compare,
    lab.tolerance,
  ]);
  const cached = readCached(key);
  if (cached?.length) return JSON.parse(toUtf8(cached));
  options.onProgress?.("Trying the lab's own solution");
  const run = withTests(await runnerFor(language));
  const execution = await run(program, inputsOf(lab), {
    ...options,
    limits: lab.limits,
    checker: "heap",
    sandbox: "best",
  });
  const runnable = withoutUnrun(lab, execution);
  const { cases = [], verdicts = [] } = execution.built ? judge(runnable.lab, runnable.execution) : {};
  const unfit = cases.filter(({ status }) => status !== "passed" && status !== "leak");
  const unaffected = verdicts.flatMap(({ run, labCase }) => (run.doubt?.why === "size_t" ? labCase.name : []));
  const fit = { unfit: unfit.map(({ name }) => name), unaffected: [...new Set(unaffected)] };
  // A time-out may be the doing of a busy machine.
  if (unfit.every(({ status }) => status !== "timeout")) storeCached(key, fromUtf8(JSON.stringify(fit)));
  return fit;
}
