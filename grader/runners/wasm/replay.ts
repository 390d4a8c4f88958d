// Replays C and C++ on the tracked heap, with the names of types and variables. It never bears on a score.
import type { Program } from "../../program.js";
import type { RunOptions } from "../runner.js";
import type { TraceRunner } from "../traces.js";
import { withHelper } from "../ts/pool.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";
import { machineRecipe, startMachineAhead } from "./process.js";
import type { Replayed, ReplayInput, ReplayRequest, RunReply } from "./protocol.js";

/** The first build of a lab takes several seconds, and what it has cached by then is kept even if it is stopped. */
const SECONDS_TO_BUILD = 40;
/** The checker allows three times this, for its own slowness. */
const CPU_SECONDS_FOR_EACH = 0.4;
/** For a process that no longer keeps its own limits. */
const SECONDS_TO_ANSWER = 20;

const modules = new WeakMap<Program, Promise<BuiltModule | undefined>>();

/** The heap checker has built the program already. */
export function keepModule(program: Program, module: BuiltModule): void {
  modules.set(program, Promise.resolve(module));
}

/** Built once for each grading. Undefined if the program cannot be built for the tracked heap, or not in time. */
export function moduleOf(program: Program, options: RunOptions): Promise<BuiltModule | undefined> {
  if (!modules.has(program)) {
    startMachineAhead();
    const signal = within(SECONDS_TO_BUILD, options.signal);
    const built = buildModule(program, { ...options, signal }).then(
      ({ module }) => module,
      () => undefined,
    );
    modules.set(program, built);
  }
  return modules.get(program) as Promise<BuiltModule | undefined>;
}

/** Replays the inputs in order. One that is not reached in time gives undefined, and so does any failure of ours. */
export async function replayCompiled(
  program: Program,
  inputs: ReplayInput[],
  options: RunOptions,
  replay: ReplayRequest["replay"],
): Promise<(Replayed | undefined)[]> {
  const module = await moduleOf(program, options);
  const replays: Replayed[] = [];
  if (module) {
    const limits = { ...options.limits, cpuSeconds: Math.min(options.limits.cpuSeconds, CPU_SECONDS_FOR_EACH) };
    const request = { module: { ...module, bytes: module.bytes.toString("base64") }, program, inputs, limits, replay };
    await ask(request, replays, within(SECONDS_TO_ANSWER, options.signal)).catch(() => {});
  }
  options.signal?.throwIfAborted();
  return inputs.map((_, index) => replays[index]);
}

export const traceCompiled: TraceRunner = async (program, inputs, options) => {
  const replays = await replayCompiled(program, inputs, options, { keep: "trace", cpuSeconds: options.cpuSeconds });
  return replays.map((each) => each?.trace && { run: each.run, trace: each.trace });
};

function ask(request: ReplayRequest, into: Replayed[], signal: AbortSignal): Promise<void> {
  return withHelper(machineRecipe, signal, async (machine) => {
    machine.send(`${JSON.stringify(request)}\n`);
    for (let line = await machine.receive(); line !== undefined; line = await machine.receive()) {
      const reply: RunReply = JSON.parse(line);
      if (process.env.RDEBUG && reply.kind === "fault") console.error(reply.message);
      if (reply.kind === "fault" || (reply.kind === "done" && reply.usedMuchMemory)) machine.kill();
      if (reply.kind !== "replayed") return;
      into.push(reply.replayed);
    }
  });
}

function within(seconds: number, signal: AbortSignal | undefined): AbortSignal {
  return AbortSignal.any([AbortSignal.timeout(1000 * seconds), ...(signal ? [signal] : [])]);
}
