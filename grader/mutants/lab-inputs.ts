// Runs some of a lab's inputs on a program, and judges each run as grading would.
import { withTests } from "../frameworks/run.js";
import { inputsOf } from "../judge/judge.js";
import { judgeRun, type Verdict } from "../judge/verdict.js";
import type { Lab, LabCase, Trial } from "../lab/lab.js";
import type { Limits } from "../limits.js";
import type { Diagnostic, Program } from "../program.js";
import { runnerFor } from "../runners/for-language.js";
import type { RunInput, RunOptions } from "../runners/runner.js";

export interface LabInput {
  labCase: LabCase;
  trial: Trial;
  input: RunInput;
}

export interface Judged {
  /** If there are any, nothing ran. */
  errors: Diagnostic[];
  /** For each input, unless it was skipped because others of its family had failed. */
  verdicts: (Verdict | undefined)[];
}

const FEWEST_STEPS = 1000;

export function labInputsOf(lab: Lab): LabInput[] {
  const inputs = inputsOf(lab);
  return lab.cases
    .flatMap((labCase) => labCase.trials.map((trial) => ({ labCase, trial })))
    .map((each, at) => ({ ...each, input: inputs[at] as RunInput }));
}

/** `some`, and those of `all` that a harness tests in the same run. Its findings are shared out rightly only among all. */
export function withRunMates(some: LabInput[], all: LabInput[]): LabInput[] {
  const sharesRun = ({ input }: LabInput): boolean => input.test?.framework === "lines";
  const programs = new Set(some.filter(sharesRun).map(({ input }) => input.program));
  if (programs.size === 0) return some;
  return all.filter((each) => some.includes(each) || (sharesRun(each) && programs.has(each.input.program)));
}

export async function runAndJudge(lab: Lab, program: Program, some: LabInput[], options: RunOptions): Promise<Judged> {
  const run = withTests(await runnerFor(program.language));
  const { built, unbuilt, diagnostics, runs } = await run(
    program,
    some.map(({ input }) => input),
    options,
  );
  if (!built || unbuilt) return { errors: diagnostics.filter(({ severity }) => severity === "error"), verdicts: [] };
  return {
    errors: [],
    verdicts: some.map(({ labCase, trial }, at) => (runs[at] ? judgeRun(lab, labCase, trial, runs[at]) : undefined)),
  };
}

/** For each input that the program passes within `options.limits`, a power of ten of steps that is enough. */
export async function stepsNeeded(
  lab: Lab,
  program: Program,
  inputs: LabInput[],
  options: RunOptions,
  mutant?: number,
): Promise<{ errors: Diagnostic[]; steps: Map<LabInput, number> }> {
  const steps = new Map<LabInput, number>();
  let waiting = inputs;
  for (let power = FEWEST_STEPS; waiting.length > 0; power *= 10) {
    const limits = limitsFor(power, options.limits);
    const some = waiting.map((each) => ({ ...each, input: { ...each.input, mutant } }));
    const { errors, verdicts } = await runAndJudge(lab, program, some, { ...options, limits });
    if (errors.length > 0) return { errors, steps };
    for (const [at, each] of waiting.entries()) if (verdicts[at]?.credit === 1) steps.set(each, power);
    const failing = waiting.filter((_, at) => verdicts[at]?.credit !== 1);
    const canRise = limits.steps < options.limits.steps || limits.cpuSeconds < options.limits.cpuSeconds;
    waiting = canRise ? withRunMates(failing, waiting) : [];
  }
  return { errors: [], steps };
}

/** A loop in the lab's own code takes no steps, so time must be short too: a quarter of a second for 10,000. */
export function limitsFor(steps: number, most: Limits): Limits {
  const seconds = 0.25 * 4 ** Math.max(0, Math.log10(steps) - 4);
  return { ...most, steps: Math.min(steps, most.steps), cpuSeconds: Math.min(seconds, most.cpuSeconds) };
}
