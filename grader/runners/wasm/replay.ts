// Replays C and C++ on the tracked heap, with the names of types and variables. It never bears on a score.

import type { MachineInput, Replay, Replayed } from "../../../heap/wasm/types.js";
import type { Program } from "../../program.js";
import { groupBy } from "../../support/group-by.js";
import { programFor } from "../builds.js";
import type { RunInput, RunOptions } from "../runner.js";
import type { TraceRunner } from "../traces.js";
import { moduleOf, within } from "./modules.js";
import { askMachine } from "./run.js";

export type ReplayInput = RunInput & MachineInput;

/** The checker allows three times this, for its own slowness. */
const CPU_SECONDS_FOR_EACH = 0.4;
/** For a process that no longer keeps its own limits. */
const SECONDS_TO_ANSWER = 20;

/** A lab may have many programs, and each takes a second or so to build. */
const MAX_BUILDS = 3;

/** Replays the inputs in order. One that is not reached in time gives undefined, and so does any failure of ours. */
export async function replayCompiled(
  whole: Program,
  inputs: ReplayInput[],
  options: RunOptions,
  replay: Replay,
): Promise<(Replayed | undefined)[]> {
  const limits = { ...options.limits, cpuSeconds: Math.min(options.limits.cpuSeconds, CPU_SECONDS_FOR_EACH) };
  const builds = groupBy(inputs, ({ program, flags = [] }) => JSON.stringify([program, flags]));
  const replays = new Map<ReplayInput, Replayed | undefined>();
  for (const own of [...builds.values()].slice(0, MAX_BUILDS)) {
    const program = programFor(whole, own[0]);
    const module = await moduleOf(program, options);
    const answers: Replayed[] = [];
    if (module) {
      const request = { module, program, inputs: own, limits, replay };
      await within(SECONDS_TO_ANSWER, options.signal, (signal) =>
        askMachine(request, signal, (reply) => reply.kind === "replayed" && answers.push(reply.replayed)),
      ).catch(() => {});
    }
    options.signal?.throwIfAborted();
    for (const [index, input] of own.entries()) replays.set(input, answers[index]);
  }
  return inputs.map((input) => replays.get(input));
}

export const traceCompiled: TraceRunner = async (program, inputs, options) => {
  const replays = await replayCompiled(program, inputs, options, { keep: "trace", cpuSeconds: options.cpuSeconds });
  return replays.map((each) => each?.trace && { run: each.run, trace: each.trace });
};
