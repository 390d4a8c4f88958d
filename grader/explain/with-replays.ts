// The steps of explaining that run the program again. None can change a score, and a fault in one costs only what it adds.
import type { Scores } from "../judge/judge.js";
import type { Lab } from "../lab/lab.js";
import type { Program } from "../program.js";
import type { Result } from "../result/result.js";
import { runnerFor } from "../runners/for-language.js";
import type { Execution, RunInput, RunOptions } from "../runners/runner.js";
import { explain, type HandIn } from "./explain.js";
import { withDetails, withRecordings } from "./replay.js";
import { withSmallerInputs } from "./skipped.js";

export interface Scored {
  lab: Lab;
  program: Program;
  inputs: RunInput[];
  handIn: HandIn;
  execution: Execution;
  scores: Scores;
  /** How long building and running took. */
  seconds: number;
}

/** With `record`, each mistake is also recorded step by step, so that it can be drawn. */
export async function explainWithReplays(scored: Scored, options: RunOptions, record = false): Promise<Result> {
  const { lab, program, inputs, handIn, execution, scores, seconds } = scored;
  const { checker } = execution;
  const orElse = async <T>(step: Promise<T>, without: T): Promise<T> => {
    const outcome = await step.catch(() => without);
    options.signal?.throwIfAborted();
    return outcome;
  };
  const run = async (smaller: RunInput[], timeUp: AbortSignal): Promise<Execution> => {
    const signal = options.signal ? AbortSignal.any([options.signal, timeUp]) : timeUp;
    return (await runnerFor(program.language))(program, smaller, { ...options, checker, signal });
  };

  const verdicts = await orElse(withSmallerInputs(lab, inputs, scores.verdicts, seconds, run), scores.verdicts);
  const detailed = await orElse(withDetails({ ...scores, verdicts }, program, options), { ...scores, verdicts });
  let result = explain(lab, handIn, execution, detailed);
  if (execution.built && result.mistakes.length > 0) {
    const { locate } = await import("../localise/locate.js");
    const graded = { lab, program, checker, verdicts: detailed.verdicts };
    const locations = await orElse(locate(result.mistakes, graded, options), []);
    if (locations.length > 0) result = explain(lab, handIn, execution, detailed, locations);
  }
  if (!record) return result;
  return { ...result, mistakes: await orElse(withRecordings(result.mistakes, program, options, lab), result.mistakes) };
}
