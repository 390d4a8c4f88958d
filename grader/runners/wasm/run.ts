// C and C++ on the tracked heap: compiled to WebAssembly, and run with a check on every access.

import type { RunReply, RunRequest } from "../../../heap/wasm/protocol.js";
import { NotGraded } from "../../errors.js";
import type { Program } from "../../program.js";
import { withHelper } from "../pool.js";
import type { Execution, Run, RunInput, Runner, RunOptions } from "../runner.js";
import { buildModule } from "./build/build.js";
import type { BuiltModule } from "./build/protocol.js";
import { CannotRunHere } from "./cannot-run.js";
import { keepModule } from "./modules.js";
import { machineRecipe, startMachineAhead } from "./process.js";

const UNCHECKED = ["UndefinedBehaviour"];

export const runWasm: Runner = async (program, inputs, options) => {
  startMachineAhead();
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
  const request: RunRequest = { module, program, inputs, limits };
  const runs: (Run | null)[] = [];
  const last = await withHelper(machineRecipe, signal, async (machine) => {
    // The process keeps each run's limits itself. This is for one that no longer can.
    const watchdog = setTimeout(machine.kill, 1000 * (60 + 12 * limits.cpuSeconds + limits.wallSeconds));
    try {
      machine.send(`${JSON.stringify(request)}\n`);
      for (let line = await machine.receive(); line !== undefined; line = await machine.receive()) {
        watchdog.refresh();
        const reply: RunReply = JSON.parse(line);
        if (reply.kind === "fault" || (reply.kind === "done" && reply.usedMuchMemory)) machine.kill();
        if (reply.kind !== "runs") return reply;
        runs.push(...reply.runs);
      }
    } finally {
      clearTimeout(watchdog);
    }
    signal?.throwIfAborted();
    throw new NotGraded(
      `The process that runs the program ended with ${(await machine.howItEnded()).slice(0, 1000).trim()}`,
    );
  });
  if (last.kind === "cannot-run") throw new CannotRunHere(last.what);
  if (last.kind === "fault")
    throw new NotGraded(`The heap checker failed, through no fault of the program's. ${last.message}`);
  return runs;
}
