// Replays failing inputs on the tracked heap. Runs are deterministic, so only those that need explaining pay for it.
// Whatever goes wrong here, the runs and mistakes come back as they were.

import { isFault } from "../../heap/core/findings.js";
import type { Recording } from "../../heap/core/recording.js";
import type { Scores } from "../judge/judge.js";
import { smallestFirst } from "../judge/smallest.js";
import type { Verdict } from "../judge/verdict.js";
import type { Budget } from "../localise/budget.js";
import { type GradedInput, gradedInputOf, replayed } from "../localise/replays.js";
import type { Program } from "../program.js";
import { startOf } from "../result/bounded.js";
import type { Evidence, Mistake } from "../result/result.js";
import { type Ending, isOutOfTime, type Run, type RunInput } from "../runners/runner.js";
import { groupBy } from "../support/group-by.js";
import { functionIn } from "../support/names.js";
import { recordingOf, withDetailsFrom } from "./recurrence.js";

/** Of a case's inputs that fail alike, the smallest is replayed, and up to this many short ones that may lose a block elsewhere. */
const MAX_ALIKE = 8;
const SHORT_INPUT = 60;
const MAX_DRAWN = 12;
/** The first turns of a loop or recursion that does not end show all that there is to see. */
const MAX_ENDLESS_CHARACTERS = 150_000;

/** The same scores. Findings in C and C++ gain their fields' names, and leaks the line that lost the last pointer. */
export async function withDetails(scores: Scores, program: Program, budget: Budget): Promise<Scores> {
  const failed = smallestFirst(scores.verdicts.filter(({ status, run }) => status !== "passed" && canGain(run)));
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
  const runs = await replayed(program, wanted.map(gradedInputOf), "findings", budget);
  const replays = new Map(wanted.map((verdict, index) => [verdict, runs[index]?.run]));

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
export async function runWithDetails(run: Run, input: RunInput, program: Program, budget: Budget): Promise<Run> {
  const { ending, stdout, findings } = run;
  const isClean = ending.kind === "exited" && !findings.some(isFault);
  const inputs = canGain(run) && !isClean ? [{ ...input, ending, stdout }] : [];
  const [replay] = await budget.orElse(replayed(program, inputs, "findings", budget), []);
  return replay ? withDetailsFrom(replay.run, run) : run;
}

function canGain({ findings, ending }: Run): boolean {
  return findings.length > 0 || ending.kind === "limit";
}

/** Equal for runs that go wrong in the same ways, at the same lines, in calls of the same functions. */
function symptomsKey({ findings, ending, endedIn }: Run): string {
  const keys = findings.map(({ kind, cause, stack, call }) => {
    const line = stack.find(({ file }) => file !== null);
    return `${kind} ${cause} ${line?.file}:${line?.line} ${functionIn(call)}`;
  });
  return [ending.kind, functionIn(endedIn), ...[...new Set(keys)].sort()].join("\n");
}

/** Recordings of failing runs. They give the values on a faulty line, the facts of classic mistakes, and the pictures. */
export class Recordings {
  readonly replays: Map<Run, Run | undefined> = new Map();

  constructor(
    private readonly program: Program,
    private readonly budget: Budget,
  ) {}

  /** Gives whether any of them was new. */
  async add(wanted: [Run, GradedInput][]): Promise<boolean> {
    const isNew = ([run]: [Run, GradedInput]) => !this.replays.has(run) && isWorthRecording(run.ending, this.program);
    const fresh = [...new Map(wanted.slice(0, MAX_DRAWN).filter(isNew))];
    const inputs = fresh.map(([, input]) => input);
    const replays = await this.budget.orElse(replayed(this.program, inputs, "recording", this.budget), []);
    for (const [index, [run]] of fresh.entries()) this.replays.set(run, replays[index]?.run);
    return replays.length > 0;
  }

  /** With the recording of the run that shows it, so that it can be drawn. */
  drawn(mistake: Mistake, run: Run | undefined): Mistake {
    const replay = run && mistake.status !== "compile-error" ? this.replays.get(run) : undefined;
    return run && replay ? withRecording(mistake, recordingOf(mistake, replay, run)) : mistake;
  }
}

/** A TypeScript run that used up its time, or filled memory outside the tracked heap, would only do so again. */
function isWorthRecording(ending: Ending, { language }: Program): boolean {
  if (ending.kind !== "limit" || language !== "ts") return true;
  return !(isOutOfTime(ending) || (ending.limit === "memoryMB" && !ending.allocating));
}

function withRecording(mistake: Mistake, whole: Recording | undefined): Mistake {
  const ending = mistake.evidence?.ending.kind;
  const isEndless = whole?.truncated && mistake.findings.length === 0 && ending !== "exited";
  const start = isEndless ? startOf(whole, MAX_ENDLESS_CHARACTERS) : undefined;
  // After many calls that were fine, the start may not reach the one that does not end.
  const recording = start && start.calls.length === whole?.calls.length ? start : whole;
  return recording ? { ...mistake, recording } : mistake;
}
