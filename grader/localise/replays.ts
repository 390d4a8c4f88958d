import type { Trace } from "../../heap/core/trace.js";
import { judgeRun, type Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import type { Checker, Program } from "../program.js";
import { type Keep, type Replayed, type ReplayInput, replay } from "../runners/replay.js";
import { isOutOfTime, isRunaway, type Run, type RunInput } from "../runners/runner.js";
import type { Budget } from "./budget.js";

/** A submission, and how each of the lab's inputs went. */
export interface Graded {
  lab: Lab;
  program: Program;
  checker: Checker;
  verdicts: Verdict[];
  /** The same for failures of one group that look alike. */
  kindOf(failure: Verdict): string;
}

/** An input, and how its graded run went. */
export type GradedInput = RunInput & Pick<Run, "ending" | "stdout">;

/** The first turns of a loop or recursion that does not end show all that there is to see. */
const STEPS_OF_A_RUNAWAY = 30_000;

/** Runs the inputs again on the tracked heap. For one that names a test, it gives that test's share of the run. */
export async function replayed(
  program: Program,
  graded: GradedInput[],
  keep: Keep,
  budget: Budget,
): Promise<(Replayed | undefined)[]> {
  const inputs = graded.slice(0, budget.take(keep === "recording" ? "recordings" : "replays", graded.length)).map(
    ({ ending, stdout, ...input }): ReplayInput => ({
      ...input,
      ...(isRunaway(ending) && { steps: STEPS_OF_A_RUNAWAY }),
    }),
  );
  if (inputs.length === 0) return [];
  const run = (built: Program, some: ReplayInput[]) => replay(built, some, keep, budget.options);
  const replays = await (inputs.some(({ test }) => test)
    ? (await import("../frameworks/replay.js")).replayingTests(program, inputs, run)
    : run(program, inputs));
  if (
    replays.some((each, at) => each && isOutOfTime(each.run.ending) && !isRunaway((graded[at] as GradedInput).ending))
  )
    budget.cutShort();
  return replays;
}

/** Traces each input at most once. */
export class Replays {
  readonly #traces = new Map<Verdict, Trace | undefined>();
  readonly #leakingGroups: Set<string>;

  constructor(
    readonly graded: Graded,
    /** The failures that are to be explained: one for each mistake that the runs alone show. */
    readonly failures: Verdict[],
    readonly budget: Budget,
  ) {
    this.#leakingGroups = new Set(
      graded.verdicts.flatMap(({ status, labCase }) => (status === "leak" ? labCase.group : [])),
    );
  }

  async trace(verdicts: Verdict[]): Promise<void> {
    const wanted = [...new Set(verdicts)].filter((verdict) => !this.#traces.has(verdict));
    if (wanted.length === 0) return;
    const traced = await replayed(this.graded.program, wanted.map(gradedInputOf), "trace", this.budget);
    for (const [index, verdict] of wanted.entries()) {
      const { run, trace } = traced[index] ?? {};
      // Under another checker, a program that uses garbage can do something else.
      const agrees = run && (trace?.truncated || this.passes(verdict, run) === (verdict.status === "passed"));
      this.#traces.set(verdict, agrees ? trace : undefined);
    }
  }

  traceOf(verdict: Verdict): Trace | undefined {
    return this.#traces.get(verdict);
  }

  /** Whether another run of a verdict's input would pass, or be left with only a leak that is a mistake of its own. */
  passes(verdict: Verdict, run: Run): boolean {
    const { labCase, trial } = verdict;
    const status = run.ending.kind === "exited" && judgeRun(this.graded.lab, labCase, trial, run).status;
    return status === "passed" || (status === "leak" && this.mayStillLeak(verdict));
  }

  mayStillLeak({ status, labCase }: Verdict): boolean {
    return (status === "wrong-output" || status === "crashed") && this.#leakingGroups.has(labCase.group);
  }
}

export function inputOf(verdict: Verdict): RunInput {
  const { program, flags } = verdict.labCase;
  const { stdin, args, test } = verdict.evidence;
  return { stdin, args, program, flags, test, files: verdict.trial.files?.map(({ name }) => name) };
}

export function gradedInputOf(verdict: Verdict): GradedInput {
  return { ...inputOf(verdict), ending: verdict.run.ending, stdout: verdict.run.stdout };
}

/** The same for inputs that run the same executable. */
export function buildOf({ labCase: { program, flags = [], checker }, evidence }: Verdict): string {
  return JSON.stringify([program, flags, checker, evidence.test?.framework]);
}

/** As `file:line`. */
export function linesRun(trace: Trace | undefined): Set<string> {
  return new Set(trace?.steps.flatMap(({ at }) => (at ? [`${at.file}:${at.line}`] : [])));
}
