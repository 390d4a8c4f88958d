// A lab whose output depends on x86-64 or on g++'s library cannot be graded on the tracked heap. Its solution shows that.
import { fromUtf8, toUtf8 } from "../../heap/support/bytes.js";
import manifest from "../../package.json" with { type: "json" };
import { NotGraded } from "../errors.js";
import { withTests } from "../frameworks/run.js";
import { solutionOf } from "../intake/solution.js";
import { inputsOf, judge, type Scores } from "../judge/judge.js";
import type { Lab } from "../lab/lab.js";
import { programOf } from "../lab/to-program.js";
import { cacheKey, readCached, storeCached } from "../platform/index.js";
import type { Language, Program } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { Execution, RunOptions } from "../runners/runner.js";

/** A case that the submission fails on the tracked heap only as the lab's own solution does. */
export async function unfairlyFailed(
  lab: Lab,
  program: Program,
  execution: Execution,
  { cases }: Scores,
  options: RunOptions,
): Promise<string | undefined> {
  const failed = cases.filter(({ status }) => status !== "passed");
  if (execution.checker !== "heap" || program.language === "ts" || !execution.built || failed.length === 0) return;
  // When the solution itself is graded, its author wants to see how it fails.
  if (JSON.stringify(program.submitted) === JSON.stringify(solutionOf(lab, program.language))) return;
  const unfit = await casesUnfitForHeap(lab, program.language, options).catch((error: unknown): string[] => {
    // A solution that cannot be run proves nothing.
    if (error instanceof NotGraded) return [];
    throw error;
  });
  const found = failed.find(({ name }) => unfit.includes(name));
  return found && (found.hidden ? "a hidden case" : `"${found.name}"`);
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
  const solution = solutionOf(lab, language);
  if (!solution) return [];
  const program = programOf(lab, language, solution);
  const key = cacheKey("unfit for the heap", manifest.version, program, lab.cases, lab.limits, [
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
  const cases = execution.built ? judge(lab, execution).cases : [];
  const unfit = cases.filter(({ status }) => status !== "passed" && status !== "leak");
  // A time-out may be the doing of a busy machine.
  if (unfit.every(({ status }) => status !== "timeout"))
    storeCached(key, fromUtf8(JSON.stringify(unfit.map(({ name }) => name))));
  return unfit.map(({ name }) => name);
}
