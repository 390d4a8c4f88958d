import type { Recording } from "../../../heap/core/recording.js";
import type { Program } from "../../program.js";
import type { RunInput, RunOptions } from "../runner.js";
import { follow, type Plan } from "./session.js";

/** Seconds that the pictures may take, whatever the lab's limits. A replay usually takes a few hundredths. */
const BUDGET = { cpuForEach: 1, cpuForAll: 3, wallForEach: 5 };

/** Replays each input, keeping every step. One that does not fit in the budget keeps its start, which is all that is shown of an endless run. */
export async function recordTypeScript(
  program: Program,
  inputs: RunInput[],
  { limits, signal }: RunOptions,
): Promise<(Recording | undefined)[]> {
  const recordings: (Recording | undefined)[] = inputs.map(() => undefined);
  const ownLimits = { ...limits, cpuSeconds: BUDGET.cpuForEach, wallSeconds: BUDGET.wallForEach };
  await follow(recordingPlan(recordings), { program, inputs, limits: ownLimits, mode: "record" }, signal);
  return recordings;
}

function* recordingPlan(recordings: (Recording | undefined)[]): Plan {
  let used = 0;
  for (let from = 0; from < recordings.length && used + BUDGET.cpuForEach <= BUDGET.cpuForAll; from++) {
    const { runs, last } = yield { from, to: from + 1, cpuSeconds: BUDGET.cpuForEach };
    const { ending, recording } = runs[0] ?? {};
    const isCutOff = !last || (ending?.kind === "limit" && ending.limit.endsWith("Seconds"));
    used += isCutOff ? BUDGET.cpuForEach : last.cpuSeconds;
    if (recording?.steps.length) recordings[from] = { ...recording, truncated: recording.truncated || isCutOff };
  }
}
