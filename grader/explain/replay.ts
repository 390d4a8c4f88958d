// Replays failing inputs on the tracked heap. Runs are deterministic, so only those that need explaining pay for it.
// Whatever goes wrong here, the runs and mistakes come back as they were.

import { isFault } from "../../heap/core/findings.js";
import type { Recording } from "../../heap/core/recording.js";
import { mayReplay } from "../frameworks/run.js";
import type { Scores } from "../judge/judge.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import type { Program } from "../program.js";
import { startOf } from "../result/bounded.js";
import type { Evidence, Mistake } from "../result/result.js";
import type { Ending, Run, RunInput, RunOptions } from "../runners/runner.js";
import type { ReplayInput } from "../runners/wasm/replay.js";
import { groupBy } from "../support/group-by.js";
import { recordingOf, withDetailsFrom } from "./recurrence.js";
import { smallestFirst } from "./smallest.js";
import { functionIn } from "./student-code.js";

/** An input, and how its graded run went. */
export type GradedInput = RunInput & Pick<Run, "ending" | "stdout">;

const MAX_RECORDINGS = 10;
/** Of a case's inputs that fail alike, the smallest is replayed, and up to this many short ones that may lose a block elsewhere. */
const MAX_ALIKE = 8;
const SHORT_INPUT = 60;
/** CPU seconds for C and C++, once the program is built. An input usually takes a few thousandths. */
const BUDGET = { findings: 2, recording: 2 };
/** The first turns of a loop or recursion that does not end show all that there is to see. */
const MAX_ENDLESS_CHARACTERS = 150_000;
const MAX_ENDLESS_STEPS = 30_000;

/** The same scores. Findings in C and C++ gain their fields' names, and leaks the line that lost the last pointer. */
export async function withDetails(scores: Scores, program: Program, options: RunOptions): Promise<Scores> {
  const failed = smallestFirst(
    scores.verdicts.filter(({ status, run }) => status !== "passed" && canGain(run, program)),
  );
  const shown = new Set(scores.cases.map(({ evidence }) => evidence));
  const groups = [...groupBy(failed, ({ labCase, run }) => `${labCase.name}\n${symptomsKey(run)}`).values()];
  const chosen = new Set(
    groups.flatMap((alike) =>
      alike.filter(
        ({ evidence }, index) =>
          index === 0 || shown.has(evidence) || (index < MAX_ALIKE && evidence.stdin.length <= SHORT_INPUT),
      ),
    ),
  );
  const wanted = failed.filter((verdict) => chosen.has(verdict));
  const inputs = wanted.map(
    ({ run: { ending, stdout }, evidence: { stdin, args, test }, labCase: { program, flags } }) => ({
      stdin,
      args,
      test,
      program,
      flags,
      ending,
      stdout,
    }),
  );
  const runs = await replayed(inputs, program, options, "findings");
  const replays = new Map(wanted.map((verdict, index) => [verdict, runs[index]]));

  const detailed = new Map<Evidence | undefined, Verdict>();
  for (const alike of groups) {
    for (const verdict of alike) {
      // The rest are never shown, and borrow the smallest's details so that they count as the same mistake.
      const replay = replays.get(chosen.has(verdict) ? verdict : alike[0]);
      const run = replay && withDetailsFrom(replay, verdict.run);
      if (run)
        detailed.set(verdict.evidence, { ...verdict, run, evidence: { ...verdict.evidence, ending: run.ending } });
    }
  }
  return {
    ...scores,
    verdicts: scores.verdicts.map((verdict) => detailed.get(verdict.evidence) ?? verdict),
    cases: scores.cases.map((each) => {
      const verdict = detailed.get(each.evidence);
      return verdict ? { ...each, findings: verdict.run.findings, evidence: verdict.evidence } : each;
    }),
  };
}

/** The same for a run that has no score. */
export async function runWithDetails(run: Run, input: RunInput, program: Program, options: RunOptions): Promise<Run> {
  const { ending, stdout, findings } = run;
  const isClean = ending.kind === "exited" && !findings.some(isFault);
  const inputs = canGain(run, program) && !isClean ? [{ ...input, ending, stdout }] : [];
  const [replay] = await replayed(inputs, program, options, "findings");
  return replay ? withDetailsFrom(replay, run) : run;
}

/** TypeScript's runs have their details already. */
function canGain({ findings, ending }: Run, { language }: Program): boolean {
  return language !== "ts" && (findings.length > 0 || ending.kind === "limit");
}

/** Equal for runs that go wrong in the same ways, at the same lines, in calls of the same functions. */
function symptomsKey({ findings, ending, endedIn }: Run): string {
  const keys = findings.map(({ kind, cause, stack, call }) => {
    const line = stack.find(({ file }) => file !== null);
    return `${kind} ${cause} ${line?.file}:${line?.line} ${functionIn(call)}`;
  });
  return [ending.kind, functionIn(endedIn), ...[...new Set(keys)].sort()].join("\n");
}

/** Gives each mistake a recording of its smallest input, so that it can be drawn. A program with no lab has one input. */
export async function withRecordings(
  mistakes: Mistake[],
  program: Program,
  options: RunOptions,
  source?: Pick<Lab, "cases"> | GradedInput,
): Promise<Mistake[]> {
  const inputs = mistakes.slice(0, MAX_RECORDINGS).map((mistake, index): GradedInput | undefined => {
    const { evidence, status } = mistake;
    const [cases, onlyInput] = source && "cases" in source ? [source.cases, undefined] : [[], source];
    const input = evidence ? inputOf(evidence, cases) : index === 0 ? onlyInput : undefined;
    return status !== "compile-error" && input && isWorthRecording(input.ending, program) ? input : undefined;
  });
  const keyOf = (input: RunInput | undefined): string =>
    JSON.stringify([input?.stdin, input?.args, input?.program, input?.flags, input?.test]);
  const distinct = new Map(inputs.flatMap((input) => (input ? [[keyOf(input), input]] : [])));
  const isTypeScript = program.language === "ts";
  const runs = isTypeScript ? [] : await replayed([...distinct.values()], program, options, "recording");
  const recordings = isTypeScript ? await recorded([...distinct.values()], program, options) : [];
  return mistakes.map((mistake, index) => {
    const input = inputs[index];
    if (!input) return mistake;
    const place = [...distinct.keys()].indexOf(keyOf(input));
    const run = runs[place];
    return withRecording(mistake, run ? recordingOf(mistake, run, input) : recordings[place]);
  });
}

function inputOf({ stdin, args, ending, actual, test }: Evidence, cases: Lab["cases"]): GradedInput | undefined {
  if (!mayReplay(test, cases)) return undefined;
  const { program, flags } = cases.find(({ trials }) => trials.some((trial) => trial.args === args)) ?? {};
  return { stdin, args, program, flags, test, ending, stdout: actual };
}

async function recorded(graded: RunInput[], program: Program, options: RunOptions): Promise<(Recording | undefined)[]> {
  if (graded.length === 0) return [];
  try {
    const { recordTypeScript } = await import("../runners/ts/record.js");
    return await recordTypeScript(
      program,
      graded.map(({ stdin, args }) => ({ stdin, args })),
      options,
    );
  } catch {
    options.signal?.throwIfAborted();
    return [];
  }
}

async function replayed(
  graded: GradedInput[],
  program: Program,
  options: RunOptions,
  keep: keyof typeof BUDGET,
): Promise<(Run | undefined)[]> {
  if (graded.length === 0) return [];
  const inputs = graded.map(({ stdin, args, program, flags, test, ending }): ReplayInput => {
    const isRunaway = ending.kind === "limit" || ending.kind === "stack-overflow";
    return { stdin, args, program, flags, test, ...(isRunaway && { steps: MAX_ENDLESS_STEPS }) };
  });
  const { replayCompiled } = await import("../runners/wasm/replay.js");
  const replay = (built: Program, some: ReplayInput[]) =>
    replayCompiled(built, some, options, { keep, cpuSeconds: BUDGET[keep] });
  const replays = inputs.some(({ test }) => test)
    ? (await import("../frameworks/replay.js")).replayingTests(program, inputs, replay)
    : replay(program, inputs);
  return (await replays).map((each) => each?.run);
}

/** A TypeScript run that used up its time, or filled memory outside the tracked heap, would only do so again. */
function isWorthRecording(ending: Ending, { language }: Program): boolean {
  if (ending.kind !== "limit" || language !== "ts") return true;
  return (
    !ending.stoppedEarly &&
    !ending.limit.endsWith("Seconds") &&
    (ending.limit !== "memoryMB" || ending.allocating === true)
  );
}

function withRecording(mistake: Mistake, whole: Recording | undefined): Mistake {
  const ending = mistake.evidence?.ending.kind;
  const isEndless = whole?.truncated && mistake.findings.length === 0 && ending !== "exited";
  const start = isEndless ? startOf(whole, MAX_ENDLESS_CHARACTERS) : undefined;
  // After many calls that were fine, the start may not reach the one that does not end.
  const recording = start && start.calls.length === whole?.calls.length ? start : whole;
  return recording ? { ...mistake, recording } : mistake;
}
