// Replays C and C++ on the tracked heap, with the names of types and variables. It never bears on a score.

import type { Program } from "../../program.js";
import { groupBy } from "../../support/group-by.js";
import { programFor } from "../builds.js";
import type { Keep, Replayed, ReplayInput } from "../replayer.js";
import type { RunOptions } from "../runner.js";
import { moduleOf } from "./modules.js";
import { withMachine } from "./run.js";

/** A lab may have many programs, and each takes a second or so to build. */
const MAX_BUILDS = 3;

/** Replays the inputs in order. One that the limit on work leaves out gives undefined, and so does any failure of ours. */
export async function replayCompiled(
  whole: Program,
  inputs: ReplayInput[],
  keep: Keep,
  options: RunOptions,
): Promise<(Replayed | undefined)[]> {
  const builds = groupBy(inputs, ({ program, flags = [] }) => JSON.stringify([program, flags]));
  const replays = new Map<ReplayInput, Replayed | undefined>();
  for (const own of [...builds.values()].slice(0, MAX_BUILDS)) {
    const program = programFor(whole, own[0]);
    const module = await moduleOf(program, options);
    const answers: Replayed[] = [];
    if (module) {
      const job = { module, program, inputs: own, limits: options.limits };
      await withMachine(options.limits, options.signal, (ask) =>
        ask({ job, replay: keep }, (reply) => reply.kind === "replayed" && answers.push(reply.replayed)),
      ).catch(() => {});
    }
    options.signal?.throwIfAborted();
    for (const [index, input] of own.entries()) replays.set(input, answers[index]);
  }
  return inputs.map((input) => replays.get(input));
}
