// C and C++ on the tracked heap: compiled to WebAssembly, and run with a check on every access.

import { NotGraded } from "../../errors.js";
import type { Program } from "../../program.js";
import { ask, startAhead, withHelper } from "../pool.js";
import type { Execution, Run, RunInput, Runner, RunOptions } from "../runner.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";
import { CannotRunHere } from "./cannot-run.js";
import { keepModule } from "./modules.js";
import type { MachineReply, MachineRequest } from "./protocol.js";

const UNCHECKED = ["UndefinedBehaviour"];

export const runWasm: Runner = async (program, inputs, options) => {
  startAhead({ name: "machine" });
  const standalone = program.given.length === 0 && inputs.length === 1;
  const { module, diagnostics } = await buildModule(program, { ...options, standalone });
  const common: Pick<Execution, "checker" | "sandbox" | "diagnostics"> = {
    checker: "heap",
    sandbox: "vm",
    diagnostics,
  };
  if (!module) return { ...common, unchecked: [], runs: inputs.map(() => null), built: false };
  keepModule(program, module);
  return { ...common, unchecked: UNCHECKED, runs: await runModule(module, program, inputs, options), built: true };
};

/** A run for each input, or null where its family was skipped. */
export async function runModule(
  module: BuiltModule,
  program: Program,
  inputs: RunInput[],
  { limits, signal }: Pick<RunOptions, "limits" | "signal">,
): Promise<(Run | null)[]> {
  const runs: (Run | null)[] = [];
  await askMachine({ module, program, inputs, limits }, signal, (reply) => {
    if (reply.kind === "runs") runs.push(...reply.runs);
  });
  return runs;
}

/** Throws CannotRunHere, or NotGraded for a fault of ours. */
export async function askMachine(
  request: MachineRequest,
  signal: AbortSignal | undefined,
  onReply: (reply: MachineReply) => void,
): Promise<void> {
  const last = await withHelper({ name: "machine" }, signal, (machine) => {
    // The machine keeps each run's limits itself. This is for one that no longer can.
    const { cpuSeconds, wallSeconds } = request.limits;
    const watch = () => setTimeout(machine.kill, 1000 * (60 + 12 * cpuSeconds + wallSeconds));
    let watchdog = watch();
    return ask(machine, request, (reply: MachineReply) => {
      clearTimeout(watchdog);
      watchdog = watch();
      if (reply.kind === "fault" || (reply.kind === "done" && reply.usedMuchMemory)) machine.kill();
      return reply.kind === "runs" || reply.kind === "replayed" ? void onReply(reply) : reply;
    }).finally(() => clearTimeout(watchdog));
  });
  if (last.kind === "cannot-run") throw new CannotRunHere(last.what);
  if (last.kind === "fault")
    throw new NotGraded(`The heap checker failed, through no fault of the program's. ${last.message}`);
}
