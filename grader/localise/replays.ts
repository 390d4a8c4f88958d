import type { Trace } from "../../heap/core/trace.js";
import { replayingTests } from "../frameworks/replay.js";
import { judgeRun, type Verdict } from "../judge/verdict.js";
import type { Lab, Trial } from "../lab/lab.js";
import type { Checker, Program } from "../program.js";
import type { Run, RunInput, RunOptions } from "../runners/runner.js";
import { tracesOf } from "../runners/traces.js";

/** A submission, and how each of the lab's inputs went. */
export interface Graded {
  lab: Lab;
  program: Program;
  checker: Checker;
  verdicts: Verdict[];
}

const SECONDS_TO_TRACE = 1;

/** Traces each input at most once. */
export class Replays {
  readonly #traces = new Map<Verdict, Trace | undefined>();

  constructor(
    readonly graded: Graded,
    /** The failures that are to be explained: one for each mistake that the runs alone show. */
    readonly failures: Verdict[],
    readonly options: RunOptions,
  ) {}

  async trace(verdicts: Verdict[]): Promise<void> {
    const wanted = [...new Set(verdicts)].filter((verdict) => !this.#traces.has(verdict));
    if (wanted.length === 0) return;
    const inputs = wanted.map(inputOf);
    const traced = await replayingTests(this.graded.program, inputs, (program, some) =>
      tracesOf(program, some, { ...this.options, cpuSeconds: SECONDS_TO_TRACE }),
    );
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

  /** Whether another run of a verdict's input would pass. */
  passes(verdict: Verdict, run: Run): boolean {
    const trial = run.ending.kind === "exited" ? trialOf(verdict) : undefined;
    return trial !== undefined && judgeRun(this.graded.lab, verdict.labCase, trial, run).status === "passed";
  }
}

export function inputOf(verdict: Verdict): RunInput {
  const { program, flags } = verdict.labCase;
  const { stdin, args, test } = verdict.evidence;
  return { stdin, args, program, flags, test, files: trialOf(verdict)?.files?.map(({ name }) => name) };
}

/** The same for inputs that run the same executable. */
export function buildOf({ labCase: { program, flags = [], checker }, evidence }: Verdict): string {
  return JSON.stringify([program, flags, checker, evidence.test?.framework]);
}

function trialOf({ labCase, evidence }: Verdict): Trial | undefined {
  return labCase.trials.find(({ stdin, args }) => stdin === evidence.stdin && args === evidence.args);
}

/** As `file:line`. */
export function linesRun(trace: Trace | undefined): Set<string> {
  return new Set(trace?.steps.flatMap(({ at }) => (at ? [`${at.file}:${at.line}`] : [])));
}
