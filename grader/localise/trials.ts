// Tries edits: each on one failing input, and those that mend it on more and more of the others.
import { withAdapters } from "../frameworks/adapt.js";
import { replayingTests } from "../frameworks/replay.js";
import type { Verdict } from "../judge/verdict.js";
import type { Edit } from "../mutants/edit.js";
import { editAt, editedCopy } from "../mutants/edited-copy.js";
import type { Program } from "../program.js";
import { programFor } from "../runners/builds.js";
import { buildEdited, type EditedBuild } from "../runners/edits.js";
import type { RunOptions } from "../runners/runner.js";
import type { StudentFunction } from "../source/program.js";
import { groupBy } from "../support/group-by.js";
import { inputOf, type Replays } from "./replays.js";
import { checksFor } from "./samples.js";
import type { Attempt } from "./suspects.js";

/** An edit that mends its first failing input, and how it did on the others that were tried. */
export interface Trial extends Attempt {
  mended: Verdict[];
  stillFailing: Verdict[];
  broken: Verdict[];
  stillPassing: number;
}

/** For each failing input: how many of the best edits go on, and how many inputs they have seen by the round's end. */
const ROUNDS = [
  { edits: 60, inputs: 5 },
  { edits: 16, inputs: 24 },
  { edits: 4, inputs: 110 },
];
const EDITS_OF_ONE_LINE = 4;
const MAX_BUILDS = 3;
/** For one run. */
const MAX_STEPS = 300_000;
const MAX_CPU_SECONDS = 0.5;

/** All of the failures must be of one build. */
export async function tryEdits(
  offered: Attempt[],
  functions: StudentFunction[],
  replays: Replays,
  options: RunOptions,
): Promise<Trial[]> {
  const whole = replays.graded.program;
  const adapted = withAdapters(
    whole,
    offered.slice(0, 1).map(({ failure }) => inputOf(failure)),
  );
  const program = programFor(adapted.program, adapted.inputs[0] ?? {});
  const { build, attempts } = await buildWith(offered, functions, program, options);
  if (!build) return [];
  const numbers = new Map(attempts.map(({ edit }, index) => [edit, index + 1]));
  const outcomes = async (runs: { edit?: Edit; verdict: Verdict; turns?: number }[]): Promise<boolean[]> => {
    const inputs = runs.map(({ edit, verdict, turns }) => ({
      ...inputOf(verdict),
      edit: (edit && numbers.get(edit)) ?? 0,
      turns: turns ?? 300 + 30 * (verdict.evidence.stdin.length + verdict.evidence.expected.length),
    }));
    const edited = await replayingTests(whole, inputs, async (_, some) =>
      (await build.run(some)).map((run) => ({ run })),
    );
    return edited.map((each, index) => each !== undefined && replays.passes(runs[index]?.verdict as Verdict, each.run));
  };

  const first = await outcomes(
    attempts.map(({ edit, failure }) => ({ edit, verdict: failure, turns: turnsFor(failure, replays) })),
  );
  const trials = attempts
    .filter((_, index) => first[index])
    .map(
      (attempt): Trial => ({ ...attempt, mended: [attempt.failure], stillFailing: [], broken: [], stillPassing: 0 }),
    );
  const checks = new Map(trials.map(({ failure }) => [failure, [] as Verdict[]]));
  for (const failure of checks.keys()) checks.set(failure, checksFor(failure, replays));

  let racing = trials;
  let seen = 0;
  for (const { edits, inputs } of ROUNDS) {
    racing = [...groupBy(racing, ({ failure }) => failure).values()].flatMap((rivals) => best(rivals, edits));
    const runs = racing.flatMap((trial) =>
      (checks.get(trial.failure) ?? []).slice(seen, inputs).map((verdict) => ({ trial, edit: trial.edit, verdict })),
    );
    if (runs.length === 0) break;
    // An input counts only if the copy, with no edit on, agrees with its grade. It may not under another checker.
    const controls = [...new Set([...(seen === 0 ? checks.keys() : []), ...runs.map(({ verdict }) => verdict)])];
    const passed = await outcomes([...controls.map((verdict) => ({ verdict })), ...runs]);
    const agreeing = new Set(controls.filter(({ status }, index) => passed[index] === (status === "passed")));
    if (seen === 0 && [...checks.keys()].some((failure) => !agreeing.has(failure))) return [];
    for (const [index, { trial, verdict }] of runs.entries()) {
      const passes = passed[controls.length + index];
      if (passes !== undefined && agreeing.has(verdict)) note(trial, verdict, passes);
    }
    seen = inputs;
  }
  return trials;
}

function note(trial: Trial, verdict: Verdict, passes: boolean): void {
  if (verdict.status !== "passed") (passes ? trial.mended : trial.stillFailing).push(verdict);
  else if (passes) trial.stillPassing++;
  else trial.broken.push(verdict);
}

/** Those that break nothing, or else the nearest misses. Many edits to one line must not crowd out the other lines. */
function best(rivals: Trial[], most: number): Trial[] {
  const sorted = rivals.sort(
    (a, b) => a.broken.length - b.broken.length || a.stillFailing.length - b.stillFailing.length || a.cost - b.cost,
  );
  const harmless = sorted.filter(({ broken }) => broken.length === 0);
  const flawless = harmless.filter(({ stillFailing }) => stillFailing.length === harmless[0]?.stillFailing.length);
  const kept =
    harmless.length === 0 ? sorted.slice(0, 2) : [...flawless, ...harmless.slice(flawless.length, flawless.length + 2)];
  const lines = groupBy(kept, ({ edit }) => edit.line);
  const rank = (trial: Trial) =>
    Math.floor((lines.get(trial.edit.line)?.indexOf(trial) ?? 0) / Math.ceil(most / EDITS_OF_ONE_LINE));
  return kept.toSorted((a, b) => rank(a) - rank(b)).slice(0, most);
}

/** A run that is mended has about as much to do as the one that was traced, or as its input and output are long. */
function turnsFor(failure: Verdict, replays: Replays): number | undefined {
  const { stdin, expected, ending } = failure.evidence;
  const trace = replays.traceOf(failure);
  const isEndless = ending.kind === "limit" || ending.kind === "stack-overflow";
  if (!trace || (trace.truncated && !isEndless)) return undefined;
  return (ending.kind === "exited" ? 30 : 120) + stdin.length + expected.length + (isEndless ? 0 : trace.steps.length);
}

/** Types are only guessed, so the compiler may refuse some edits. Those go, with others that say the same. */
async function buildWith(
  offered: Attempt[],
  functions: StudentFunction[],
  program: Program,
  options: RunOptions,
): Promise<{ build?: EditedBuild; attempts: Attempt[] }> {
  const limits = {
    ...options.limits,
    steps: Math.min(options.limits.steps, MAX_STEPS),
    cpuSeconds: Math.min(options.limits.cpuSeconds, MAX_CPU_SECONDS),
  };
  const wording = ({ changes }: Edit) => changes.at(-1)?.text;
  let attempts = offered;
  for (let builds = 0; builds < MAX_BUILDS && attempts.length > 0; builds++) {
    const edits = attempts.map(({ edit }) => edit);
    const submitted = editedCopy(program.submitted, functions, edits);
    const build = await buildEdited({ ...program, submitted }, { ...options, limits });
    if (build.errors.length === 0) return { build, attempts };
    const refused = build.errors.flatMap((error) => editAt(error, submitted, edits) ?? []);
    if (refused.length === 0) break;
    // A compiler stops after some twenty errors, so the rest of their kind must be guessed.
    const isAlike = (edit: Edit, other: Edit) =>
      wording(edit) === wording(other) ||
      ((builds > 0 || refused.length > 15) && edit.within === other.within && edit.kind === other.kind);
    attempts = attempts.filter(({ edit }) => !refused.some((other) => isAlike(edit, other)));
  }
  return { attempts: [] };
}
