// The steps of explaining that run the program again. None can change a score, and a fault in one costs only what it adds.

import { mayReplay } from "../frameworks/run.js";
import type { Scores } from "../judge/judge.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import { Budget } from "../localise/budget.js";
import type { Location } from "../localise/location.js";
import { type GradedInput, gradedInputOf } from "../localise/replays.js";
import type { Program } from "../program.js";
import type { Mistake, Result } from "../result/result.js";
import { runnerFor } from "../runners/for-language.js";
import type { Execution, Run, RunInput, RunOptions } from "../runners/runner.js";
import { explain, type HandIn } from "./explain.js";
import { failureOf } from "./failures.js";
import { Recordings, withDetails } from "./replay.js";
import { withSmallerInputs } from "./skipped.js";
import { withStepThroughs } from "./step-throughs.js";

export interface Scored {
  lab: Lab;
  program: Program;
  inputs: RunInput[];
  handIn: HandIn;
  execution: Execution;
  scores: Scores;
}

/** With `record`, each mistake is also recorded step by step, so that it can be drawn. `stepThrough` is for cases that passed. */
export async function explainWithReplays(
  scored: Scored,
  options: RunOptions,
  { record, stepThrough }: { record?: boolean; stepThrough?: boolean },
): Promise<Result> {
  const { lab, program, inputs, handIn, execution, scores } = scored;
  const { checker } = execution;
  const budget = new Budget(options);
  const run = async (smaller: RunInput[]): Promise<Execution> =>
    (await runnerFor(program.language))(program, smaller, { ...budget.options, checker });

  const fuller = { ...scores, verdicts: await withSmallerInputs(lab, inputs, scores.verdicts, budget, run) };
  const detailed = await budget.orElse(withDetails(fuller, program, budget), fuller);
  const recordings = new Recordings(program, budget);
  const verdictOf = ({ evidence }: Mistake) => detailed.verdicts.find((each) => each.evidence === evidence);
  // Which inputs are worth recording is known only once the failures have been grouped.
  const explained = async (locations: Location[]): Promise<Result> => {
    const again = () => explain(lab, handIn, execution, detailed, { locations, replays: recordings.replays });
    const draft = again();
    const wanted = draft.mistakes.flatMap((mistake): [Run, GradedInput][] => {
      const verdict = mistake.status !== "compile-error" && (record || !mistake.untouched) && verdictOf(mistake);
      return verdict && mayReplay(verdict.evidence.test, lab.cases) ? [[verdict.run, gradedInputOf(verdict)]] : [];
    });
    return (await recordings.add(wanted)) ? again() : draft;
  };
  let result = await explained([]);
  if (execution.built && result.mistakes.length > 0) {
    const { locate } = await import("../localise/locate.js");
    const kindOf = (failure: Verdict): string => `${failure.labCase.group} ${failure.status} ${failureOf(failure)}`;
    const graded = { lab, program, checker, verdicts: detailed.verdicts, kindOf };
    const locations = await budget.orElse(locate(result.mistakes, graded, budget), []);
    if (locations.length > 0) result = await explained(locations);
  }
  const mistakes = result.mistakes.map((each) => (record ? recordings.drawn(each, verdictOf(each)?.run) : each));
  const cases = stepThrough ? await withStepThroughs(result.cases, scores.verdicts, scored, budget) : result.cases;
  return { ...result, cases, mistakes, notes: [...result.notes, ...budget.notes] };
}
