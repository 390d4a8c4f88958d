// A solution with bugs planted in it, ready to run with any one of them on.
import { NotGraded } from "../errors.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import type { Program } from "../program.js";
import type { RunOptions } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { type Bug, withBug } from "./bugs.js";
import { type LabInput, limitsFor, runAndJudge, stepsNeeded } from "./lab-inputs.js";
import { mutantAt, mutatedCopy } from "./mutated-copy.js";

export interface Attempt {
  bug: Bug;
  on: LabInput;
}

export interface Planted {
  /** Those that the compiler has not refused. */
  bugs: Set<Bug>;
  /** The inputs that the solution passes, with the steps that it needs. */
  steps: Map<LabInput, number>;
  /** Each bug has its own build, so it is best given all its inputs at once. */
  isBuiltApart: boolean;
  run(attempts: Attempt[]): Promise<Map<Attempt, Verdict>>;
}

/** A bug that takes this many times the solution's steps is taken to be endless. */
const ENDLESS = 10;
const FEWEST_ALLOWED = 100_000;
/** Asking which mutant is on takes steps too. */
const COPY_OVERHEAD = 4;
const MOST_BUILDS = 8;

/** All the bugs go into one build, if that passes with none of them on. Otherwise each is built by itself. */
export async function plant(
  lab: Lab,
  solution: Program,
  bugs: Bug[],
  inputs: LabInput[],
  options: RunOptions,
): Promise<Planted> {
  const together = await plantTogether(lab, solution, bugs, inputs, options).catch((error: unknown) => {
    // If the copy is not the cause, the solution meets the same fault below.
    if (error instanceof NotGraded) return undefined;
    throw error;
  });
  if (together?.steps.size === inputs.length) return together;
  const apart = await plantApart(lab, solution, bugs, inputs, options);
  return together && [...apart.steps.keys()].every((input) => together.steps.has(input)) ? together : apart;
}

async function plantTogether(
  lab: Lab,
  solution: Program,
  wanted: Bug[],
  inputs: LabInput[],
  given: RunOptions,
): Promise<Planted | undefined> {
  const options = { ...given, limits: { ...given.limits, steps: COPY_OVERHEAD * given.limits.steps } };
  const functions = [...new Set(wanted.map(({ mutant }) => mutant.within))];
  const flags = [...solution.flags, ...(solution.flags.some((flag) => flag.startsWith("-Werror")) ? ["-w"] : [])];
  let bugs = wanted;
  for (let builds = 0; builds < MOST_BUILDS; builds++) {
    const mutants = bugs.map(({ mutant }) => mutant);
    const copy = { ...solution, flags, submitted: mutatedCopy(solution.submitted, functions, mutants) };
    const { errors, steps } = await stepsNeeded(lab, copy, inputs, options, 0);
    if (errors.length > 0) {
      // Types are only guessed, so the compiler may refuse some.
      const refused = errors.flatMap((error) => mutantAt(error, copy.submitted, mutants) ?? []);
      if (refused.length === 0) return undefined;
      bugs = bugs.filter(({ mutant }) => !refused.includes(mutant));
      continue;
    }
    const run: Planted["run"] = async (attempts) => {
      const results = new Map<Attempt, Verdict>();
      for (const [count, alike] of groupBy(attempts, ({ on }) => allowedFor(steps.get(on)))) {
        const some = alike.map(({ bug, on }) => {
          const mutant = bugs.indexOf(bug) + 1;
          return { ...on, input: { ...on.input, mutant, family: String(mutant) } };
        });
        keep(results, alike, (await runAndJudge(lab, copy, some, allowing(count, options))).verdicts);
      }
      return results;
    };
    return { bugs: new Set(bugs), steps, isBuiltApart: false, run };
  }
  return undefined;
}

async function plantApart(
  lab: Lab,
  solution: Program,
  wanted: Bug[],
  inputs: LabInput[],
  options: RunOptions,
): Promise<Planted> {
  const { steps } = await stepsNeeded(lab, solution, inputs, options);
  const bugs = new Set(wanted);
  const run: Planted["run"] = async (attempts) => {
    const results = new Map<Attempt, Verdict>();
    for (const [bug, own] of groupBy(attempts, (attempt) => attempt.bug)) {
      const { errors, verdicts } = await runAndJudge(
        lab,
        { ...solution, submitted: withBug(solution.submitted, bug) },
        own.map(({ on }) => ({ ...on, input: { ...on.input, family: "bug" } })),
        allowing(Math.max(...new Set(own.map(({ on }) => allowedFor(steps.get(on))))), options),
      );
      if (errors.length > 0) bugs.delete(bug);
      keep(results, own, verdicts);
    }
    return results;
  };
  return { bugs, steps, isBuiltApart: true, run };
}

function allowedFor(needed = 0): number {
  return Math.max(ENDLESS * needed, FEWEST_ALLOWED);
}

function allowing(steps: number, options: RunOptions): RunOptions {
  return { ...options, limits: limitsFor(steps, options.limits) };
}

function keep(results: Map<Attempt, Verdict>, attempts: Attempt[], verdicts: (Verdict | undefined)[]): void {
  for (const [at, verdict] of verdicts.entries()) if (verdict) results.set(attempts[at] as Attempt, verdict);
}
