// Recordings of runs that need not have gone wrong, for stepping through on a page.
import { type PackedRecording, pack } from "../../heap/core/packed.js";
import { mayReplay } from "../frameworks/run.js";
import type { Verdict } from "../judge/verdict.js";
import type { Lab } from "../lab/lab.js";
import type { Budget } from "../localise/budget.js";
import { type GradedInput, gradedInputOf, replayed } from "../localise/replays.js";
import type { Program } from "../program.js";
import type { CaseResult } from "../result/result.js";
import { groupBy } from "../support/group-by.js";

/** In characters. The longest input within this shows the most, and can still be followed. */
const SHORT_INPUT = 40;

/** Gives each visible case that passed a step-through of one of its inputs. */
export async function withStepThroughs(
  cases: CaseResult[],
  verdicts: Verdict[],
  { lab, program }: { lab: Lab; program: Program },
  budget: Budget,
): Promise<CaseResult[]> {
  const byCase = groupBy(verdicts, ({ labCase }) => labCase.name);
  const chosen = cases.flatMap(({ name, status, hidden }) => {
    const own = status === "passed" && !hidden ? (byCase.get(name) ?? []) : [];
    const verdict = own.findLast(({ evidence }) => evidence.stdin.length <= SHORT_INPUT) ?? own[0];
    return verdict && mayReplay(verdict.evidence.test, lab.cases) ? verdict : [];
  });
  const recordings = await record(chosen.map(gradedInputOf), "recording", program, budget);
  return cases.map((each) => {
    const at = chosen.findIndex(({ labCase }) => labCase.name === each.name);
    const [label, recording] = [chosen[at]?.evidence.label, recordings[at]];
    return label !== undefined && recording ? { ...each, stepThrough: { label, recording } } : each;
  });
}

export async function wholeRun(
  input: GradedInput,
  program: Program,
  budget: Budget,
): Promise<PackedRecording | undefined> {
  return (await record([input], "whole", program, budget))[0];
}

async function record(
  inputs: GradedInput[],
  keep: "recording" | "whole",
  program: Program,
  budget: Budget,
): Promise<(PackedRecording | undefined)[]> {
  const replays = await budget.orElse(replayed(program, inputs, keep, budget), []);
  return replays.map((replay) => (replay?.run.recording?.steps.length ? pack(replay.run.recording) : undefined));
}
