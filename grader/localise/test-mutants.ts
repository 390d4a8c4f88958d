// Tries mutants: each on one failing input, and those that fix it on more and more of the others.

import { withAdapters } from "../frameworks/adapt.js";
import { replayingTests } from "../frameworks/replay.js";
import type { Verdict } from "../judge/verdict.js";
import type { Mutant } from "../mutants/mutant.js";
import { mutantAt, mutatedCopy } from "../mutants/mutated-copy.js";
import type { Program } from "../program.js";
import { programFor } from "../runners/builds.js";
import { buildMutated, type MutatedBuild } from "../runners/mutants.js";
import { isRunaway } from "../runners/runner.js";
import type { StudentFunction } from "../source/program.js";
import { groupBy } from "../support/group-by.js";
import type { Budget } from "./budget.js";
import { inputOf, type Replays } from "./replays.js";
import { checksFor } from "./samples.js";
import type { Candidate } from "./suspects.js";

/** A mutant that fixes its first failing input, and how it did on the others that were tried. */
export interface TestedMutant extends Candidate {
  fixed: Verdict[];
  stillFailing: Verdict[];
  broken: Verdict[];
  stillPassing: number;
}

/** For each failing input: how many of the best mutants go on, and how many inputs they have seen by the round's end. */
const ROUNDS = [
  { mutants: 60, inputs: 5 },
  { mutants: 16, inputs: 24 },
  { mutants: 4, inputs: 110 },
];
const MUTANTS_OF_ONE_LINE = 4;
/** For one run. */
const MAX_STEPS = 300_000;
const MAX_CPU_SECONDS = 0.5;

/** All of the failures must be of one build. */
export async function testMutants(
  offered: Candidate[],
  functions: StudentFunction[],
  replays: Replays,
): Promise<TestedMutant[]> {
  const whole = replays.graded.program;
  const adapted = withAdapters(
    whole,
    offered.slice(0, 1).map(({ failure }) => inputOf(failure)),
  );
  const program = programFor(adapted.program, adapted.inputs[0] ?? {});
  const { build, candidates } = await buildWith(offered, functions, program, replays.budget);
  if (!build) return [];
  const numbers = new Map(candidates.map(({ mutant }, index) => [mutant, index + 1]));
  const outcomes = async (runs: { mutant?: Mutant; verdict: Verdict; turns?: number }[]): Promise<boolean[]> => {
    const inputs = runs.map(({ mutant, verdict, turns }) => ({
      ...inputOf(verdict),
      mutant: (mutant && numbers.get(mutant)) ?? 0,
      turns: turns ?? 300 + 30 * (verdict.evidence.stdin.length + verdict.evidence.expected.length),
    }));
    const mutated = await replayingTests(whole, inputs, async (_, some) =>
      (await build.run(some)).map((run) => ({ run })),
    );
    if (mutated.length < inputs.length) replays.budget.cutShort();
    return mutated.map(
      (each, index) => each !== undefined && replays.passes(runs[index]?.verdict as Verdict, each.run),
    );
  };

  const first = await outcomes(
    candidates.map(({ mutant, failure }) => ({ mutant, verdict: failure, turns: turnsFor(failure, replays) })),
  );
  const results = candidates
    .filter((_, index) => first[index])
    .map(
      (candidate): TestedMutant => ({
        ...candidate,
        fixed: [candidate.failure],
        stillFailing: [],
        broken: [],
        stillPassing: 0,
      }),
    );
  const checks = new Map(results.map(({ failure }) => [failure, [] as Verdict[]]));
  for (const failure of checks.keys()) checks.set(failure, checksFor(failure, replays));

  let remaining = results;
  let seen = 0;
  for (const { mutants, inputs } of ROUNDS) {
    remaining = [...groupBy(remaining, ({ failure }) => failure).values()].flatMap((competing) =>
      best(competing, mutants),
    );
    const runs = remaining.flatMap((tested) =>
      (checks.get(tested.failure) ?? [])
        .slice(seen, inputs)
        .map((verdict) => ({ tested, mutant: tested.mutant, verdict })),
    );
    if (runs.length === 0) break;
    // An input counts only if the copy, with no mutant on, agrees with its grade. It may not under another checker.
    const controls = [...new Set([...(seen === 0 ? checks.keys() : []), ...runs.map(({ verdict }) => verdict)])];
    const passed = await outcomes([...controls.map((verdict) => ({ verdict })), ...runs]);
    const agreeing = new Set(controls.filter(({ status }, index) => passed[index] === (status === "passed")));
    if (seen === 0 && [...checks.keys()].some((failure) => !agreeing.has(failure))) return [];
    for (const [index, { tested, verdict }] of runs.entries()) {
      const passes = passed[controls.length + index];
      if (passes !== undefined && agreeing.has(verdict)) note(tested, verdict, passes);
    }
    seen = inputs;
  }
  return results;
}

function note(tested: TestedMutant, verdict: Verdict, passes: boolean): void {
  if (verdict.status !== "passed") (passes ? tested.fixed : tested.stillFailing).push(verdict);
  else if (passes) tested.stillPassing++;
  else tested.broken.push(verdict);
}

/** Those that break nothing, or else the nearest misses. Many mutants of one line must not crowd out the other lines. */
function best(competing: TestedMutant[], most: number): TestedMutant[] {
  const sorted = competing.sort(
    (a, b) => a.broken.length - b.broken.length || a.stillFailing.length - b.stillFailing.length || a.cost - b.cost,
  );
  const harmless = sorted.filter(({ broken }) => broken.length === 0);
  const flawless = harmless.filter(({ stillFailing }) => stillFailing.length === harmless[0]?.stillFailing.length);
  const kept =
    harmless.length === 0 ? sorted.slice(0, 2) : [...flawless, ...harmless.slice(flawless.length, flawless.length + 2)];
  const lines = groupBy(kept, ({ mutant }) => mutant.line);
  const rank = (tested: TestedMutant) =>
    Math.floor((lines.get(tested.mutant.line)?.indexOf(tested) ?? 0) / Math.ceil(most / MUTANTS_OF_ONE_LINE));
  return kept.toSorted((a, b) => rank(a) - rank(b)).slice(0, most);
}

/** A run that is fixed has about as much to do as the one that was traced, or as its input and output are long. */
function turnsFor(failure: Verdict, replays: Replays): number | undefined {
  const { stdin, expected, ending } = failure.evidence;
  const trace = replays.traceOf(failure);
  const isEndless = isRunaway(ending);
  if (!trace || (trace.truncated && !isEndless)) return undefined;
  return (ending.kind === "exited" ? 30 : 120) + stdin.length + expected.length + (isEndless ? 0 : trace.steps.length);
}

/** Types are only guessed, so the compiler may refuse some mutants. Those go, with others that say the same. */
async function buildWith(
  offered: Candidate[],
  functions: StudentFunction[],
  program: Program,
  budget: Budget,
): Promise<{ build?: MutatedBuild; candidates: Candidate[] }> {
  const { options } = budget;
  const limits = {
    ...options.limits,
    steps: Math.min(options.limits.steps, MAX_STEPS),
    cpuSeconds: Math.min(options.limits.cpuSeconds, MAX_CPU_SECONDS),
  };
  const wording = ({ changes }: Mutant) => changes.at(-1)?.text;
  let candidates = offered;
  for (let builds = 0; candidates.length > 0 && budget.take("builds", 1) > 0; builds++) {
    const mutants = candidates.map(({ mutant }) => mutant);
    const submitted = mutatedCopy(program.submitted, functions, mutants);
    const build = await buildMutated({ ...program, submitted }, { ...options, limits });
    if (build.errors.length === 0) return { build, candidates };
    const refused = build.errors.flatMap((error) => mutantAt(error, submitted, mutants) ?? []);
    if (refused.length === 0) break;
    // A compiler stops after some twenty errors, so the rest of their kind must be guessed.
    const isAlike = (mutant: Mutant, other: Mutant) =>
      wording(mutant) === wording(other) ||
      ((builds > 0 || refused.length > 15) && mutant.within === other.within && mutant.kind === other.kind);
    candidates = candidates.filter(({ mutant }) => !refused.some((other) => isAlike(mutant, other)));
  }
  return { candidates: [] };
}
